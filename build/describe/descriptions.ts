/** Finds each object's description on demand, since one comment may take over another's from anywhere in the gem. */
import { namespaceAddress } from '../../src/model/addresses.ts'
import type { Tag } from '../../src/model/docstring.ts'
import type { Comment } from '../languages/comments/comment.ts'
import type { DraftMethod, DraftNamespace } from '../resolve/program.ts'
import { bareName, type CommentReader, type Subject } from './comments.ts'
import type { DescribeContext } from './context.ts'
import { copyOf, type Description, merge, NO_DESCRIPTION, saysNothing, summarised } from './description.ts'
import type { Draft, LinkTarget, LinkTargets } from './link-targets.ts'

const MAX_CHAIN = 50

/** These are true of the method that has them, and not of one that overrides it. */
const NOT_INHERITED = new Set([
  'abstract',
  'api',
  'author',
  'deprecated',
  'overload',
  'private',
  'since',
  'todo',
  'version',
])

export class Descriptions {
  readonly #release: DescribeContext
  readonly #targets: LinkTargets
  readonly #reader: CommentReader
  readonly #done = new Map<Draft, Description>()
  readonly #read = new Map<Comment, { namespace: string; description: Description }>()
  readonly #underWay = new Set<Draft>()

  constructor(release: DescribeContext, targets: LinkTargets, reader: CommentReader) {
    this.#release = release
    this.#targets = targets
    this.#reader = reader
  }

  of(object: Draft, owner: DraftNamespace): Description {
    const known = this.#done.get(object)
    if (known) return known
    this.#underWay.add(object)
    const own = this.read(object.comments, owner, object.kind === 'method' ? object : null)
    const inherited = object.kind === 'method' && saysNothing(own) ? this.#inherited(object, owner) : null
    const description = inherited ? { ...own, doc: inherited } : own
    this.#underWay.delete(object)
    this.#done.set(object, description)
    return description
  }

  read(comments: Comment[], owner: DraftNamespace, method: DraftMethod | null = null): Description {
    if (comments.length === 0) return NO_DESCRIPTION
    const page = namespaceAddress(owner.path)
    const subject: Subject = {
      namespace: method?.via ?? owner.path,
      page,
      anchors: this.#release.pages.anchorsOf(page),
      params: method && paramNames(method),
      borrow: (name, at) => {
        const resolution = this.#release.names.resolve(name, subject.namespace)
        const entry = resolution.kind === 'found' ? resolution.entry : null
        const description = entry && this.copy(entry)
        const problem = entry ? 'leads back here, or is too far or too long' : 'cannot be resolved'
        if (!description && (entry || resolution.kind === 'dead')) {
          this.#release.warn({ ...at, kind: 'reference', message: `(see ${name}) ${problem}` })
        }
        return description
      },
    }
    // Each file that reopens a namespace may repeat its comment.
    const distinct = new Map(comments.toReversed().map((comment) => [comment.text.trim(), comment]))
    const parts = comments.filter((comment) => distinct.get(comment.text.trim()) === comment)
    return summarised(merge(parts.map((comment) => this.#readOnce(comment, subject))))
  }

  /** An accessor's comment describes two methods, and one in a hook as many as there are includers. */
  #readOnce(comment: Comment, subject: Subject): Description {
    const { file, line, text } = comment
    const earlier = this.#read.get(comment)
    if (earlier && !this.#release.repeats.spend(text.length)) {
      this.#release.warn({
        file,
        line,
        kind: 'limit',
        message: 'this comment describes too many objects to show on all',
      })
      return NO_DESCRIPTION
    }
    if (earlier?.namespace === subject.namespace) return copyOf(earlier.description, null)
    const description = this.#reader.read(comment, subject)
    this.#read.set(comment, { namespace: subject.namespace, description })
    return description
  }

  /** A description to show in a second place. Null in a cycle, or past the limit on such copies. */
  copy(entry: LinkTarget): Description | null {
    if (!entry.release && (this.#underWay.has(entry.object) || this.#underWay.size > MAX_CHAIN)) return null
    const description = entry.release
      ? { ...NO_DESCRIPTION, doc: entry.object.doc }
      : this.of(entry.object, entry.owner)
    if (saysNothing(description)) return description
    const { html, tags } = description.doc
    const size = tags.reduce((sum, tag) => sum + tag.html.length + 100, html.length)
    return this.#release.repeats.spend(size) ? copyOf(description, entry.release) : null
  }

  /** The docstring of the nearest documented method that this one overrides. */
  #inherited(method: DraftMethod, owner: DraftNamespace): Description['doc'] | null {
    if (method.aliasOf || method.refines) return null
    const chain = method.scope === 'class' ? owner.classChain : owner.instanceChain
    const above = chain.slice(chain.findIndex(({ relation }) => relation === 'self') + 1)
    for (const entry of this.#targets.methodsAlong(above, method.name)) {
      if (entry.object === method) continue
      const doc = this.copy(entry)?.doc
      const tags = doc?.tags.filter((tag) => !NOT_INHERITED.has(tag.tag) && fits(tag, method)) ?? []
      if (!doc || (!doc.html && tags.length === 0)) continue
      const origin = (doc.inheritedFrom && this.#targets.get(doc.inheritedFrom.path)) ?? entry
      return { ...doc, tags, inheritedFrom: { path: origin.object.path, address: this.#targets.addressOf(origin) } }
    }
    return null
  }
}

function fits({ tag, name }: Tag, method: DraftMethod): boolean {
  return tag !== 'param' || (paramNames(method)?.includes(bareName(name)) ?? true)
}

/** Null where the definition does not settle them: it is generated, is in C, or takes whatever it is given. */
function paramNames({ params, madeBy, attribute, aliasOf, synthetic, place }: DraftMethod): string[] | null {
  const open = params.some(({ kind, name }) => kind === 'keyrest' || !name || /^[*&]/.test(name))
  if (open || madeBy || attribute || aliasOf || (synthetic && params.length === 0) || !place.file.endsWith('.rb'))
    return null
  return params.map(({ name }) => name ?? '')
}
