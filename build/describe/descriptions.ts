/** Finds each object's description on demand, since one comment may take over another's from anywhere in the gem. */
import { namespaceAddress } from '../../src/model/addresses.ts'
import { NO_DOCSTRING } from '../../src/model/docstring.ts'
import type { Comment } from '../languages/comments/comment.ts'
import type { DraftConstant, DraftMethod, DraftNamespace } from '../resolve/program.ts'
import type { CommentReader, Subject } from './comments.ts'
import type { DescribeContext } from './context.ts'
import {
  copyOf,
  type Description,
  merge,
  mergeOpenings,
  NO_DESCRIPTION,
  saysNothing,
  summarised,
} from './description.ts'
import type { Draft, LinkTarget, LinkTargets } from './link-targets.ts'
import { Receivers } from './receivers.ts'
import { hasText, misdeclared, overridden, remarkedOn, takesAnything, withTextOf } from './stand-ins.ts'

const MAX_CHAIN = 50

export class Descriptions {
  readonly #release: DescribeContext
  readonly #targets: LinkTargets
  readonly #reader: CommentReader
  readonly #receivers: Receivers
  readonly #remarked = new Map<DraftNamespace, Set<DraftMethod>>()
  readonly #done = new Map<Draft, Description>()
  readonly #read = new Map<Comment, { namespace: string; description: Description }>()
  readonly #underWay = new Set<Draft>()

  constructor(release: DescribeContext, targets: LinkTargets, reader: CommentReader) {
    this.#release = release
    this.#targets = targets
    this.#reader = reader
    this.#receivers = new Receivers(targets, release.files)
  }

  of(object: Draft, owner: DraftNamespace): Description {
    const known = this.#done.get(object)
    if (known) return known
    this.#underWay.add(object)
    const description =
      object.kind === 'method'
        ? this.#ofMethod(object, owner)
        : this.read(object.comments, owner, object.kind === 'constant' ? object : undefined)
    this.#underWay.delete(object)
    this.#done.set(object, description)
    return description
  }

  read(comments: Comment[], owner: DraftNamespace, member?: DraftMethod | DraftConstant): Description {
    if (comments.length === 0) return NO_DESCRIPTION
    const page = namespaceAddress(owner.path)
    const method = member?.kind === 'method' ? member : null
    const subject: Subject = {
      namespace: method?.via ?? owner.path,
      page,
      member: member?.path,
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
    const read = parts.map((comment) => this.#readOnce(comment, subject))
    return summarised(member ? merge(read) : mergeOpenings(read))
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
    const description = this.#peek(entry)
    if (!description || saysNothing(description)) return description
    const { html, tags } = description.doc
    const size = tags.reduce((sum, tag) => sum + tag.html.length + 100, html.length)
    return this.#release.repeats.spend(size) ? copyOf(description, entry.release) : null
  }

  /** Null in a cycle, or at the end of too long a chain. */
  #peek(entry: LinkTarget): Description | null {
    if (entry.release) return { ...NO_DESCRIPTION, doc: entry.object.doc }
    const isTooFar = this.#underWay.size > MAX_CHAIN && !this.#done.has(entry.object)
    return this.#underWay.has(entry.object) || isTooFar ? null : this.of(entry.object, entry.owner)
  }

  #ofMethod(method: DraftMethod, owner: DraftNamespace): Description {
    const remarked = this.#remarked.get(owner) ?? remarkedOn(owner, (each) => this.#leadsToText(each, owner))
    this.#remarked.set(owner, remarked)
    const own = remarked.has(method) ? NO_DESCRIPTION : this.read(method.comments, owner, method)
    const isBlank = !hasText(own.doc) && own.callSeq.length === 0
    const target = method.delegation || isBlank ? this.#receivers.targetOf(method, owner) : undefined
    const same = method.aliasOf ? this.#targets.get(method.aliasOf) : target
    const speaks = (entry: LinkTarget | undefined): boolean =>
      hasText((entry && this.#peek(entry)?.doc) ?? NO_DOCSTRING)
    const origin = isBlank
      ? ([same, misdeclared(method, owner, this.#targets)].find(speaks) ??
        overridden(method, owner, this.#targets, speaks))
      : undefined
    if (!origin && !same) return own

    const isSigned = method.types.length > 0 || own.overloads.length > 0 || own.callSeq.length > 0 || own.args !== null
    const isOpen = takesAnything(method) || (method.aliasOf !== null && isBlank)
    const signedAs = isOpen && !isSigned ? (origin ?? same) : undefined
    const other = origin && this.copy(origin)?.doc
    if (!origin || !other) return { ...own, target, signedAs }
    const first = (other.inheritedFrom && this.#targets.get(other.inheritedFrom.path)) ?? origin
    const inheritedFrom = { path: first.object.path, address: this.#targets.addressOf(first) }
    const doc = withTextOf(other, own, signedAs ? null : paramNames(method))
    return { ...own, doc: { ...doc, inheritedFrom }, target, signedAs }
  }

  #leadsToText(method: DraftMethod, owner: DraftNamespace): boolean {
    const target = this.#receivers.targetOf(method, owner)
    return target !== undefined && (target.release ? hasText(target.object.doc) : target.object.comments.length > 0)
  }
}

/** Null where the definition does not settle them: it is generated, is in C, or takes whatever it is given. */
function paramNames({ params, madeBy, attribute, aliasOf, synthetic, place }: DraftMethod): string[] | null {
  const open = params.some(({ kind, name }) => kind === 'keyrest' || !name || /^[*&]/.test(name))
  if (open || madeBy || attribute || aliasOf || (synthetic && params.length === 0) || !place.file.endsWith('.rb'))
    return null
  return params.map(({ name }) => name ?? '')
}
