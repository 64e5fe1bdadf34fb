/** Turns the drafts of a program into the objects of a registry. */
import { namespaceAddress } from '../../src/model/addresses.ts'
import { type Docstring, findTag, type Reference } from '../../src/model/docstring.ts'
import { escapeHtml, textOf } from '../../src/model/html.ts'
import { splitConstantPath } from '../../src/model/paths.ts'
import type { Constant, Method, Namespace, Signature } from '../../src/model/registry.ts'
import type { Context } from '../languages/markup/context.ts'
import type { TagSettings } from '../read/settings/settings.ts'
import type { DraftConstant, DraftMethod, DraftNamespace } from '../resolve/program.ts'
import { contextOf, type DescribeContext } from './context.ts'
import { copyOfDoc, copyOfHtml, mapHtml } from './description.ts'
import type { Descriptions } from './descriptions.ts'
import type { Draft, LinkTargets } from './link-targets.ts'
import type { Query } from './queries.ts'
import { linkTypeText, signaturesOf } from './signatures.ts'

/** What a namespace passes on to all that is inside it. */
interface Legacy {
  tags: Docstring['tags']
  hidden: boolean
}

type Shown = TagSettings & { isWanted: Query }

const NO_LEGACY: Legacy = { tags: [], hidden: false }

/** How many methods in a row may hand a signature on. They may also go round in a ring. */
const MAX_SIGNERS = 10

export class Namespaces {
  readonly #release: DescribeContext
  readonly #targets: LinkTargets
  readonly #descriptions: Descriptions
  readonly #settings: Shown
  readonly #references = new Map<string, Reference>()

  constructor(release: DescribeContext, targets: LinkTargets, descriptions: Descriptions, settings: Shown) {
    this.#release = release
    this.#targets = targets
    this.#descriptions = descriptions
    this.#settings = settings
  }

  describe(draft: DraftNamespace, groups: Namespace['groups']): Namespace {
    const { comments, ...rest } = draft
    const context = this.#contextOf(draft)
    const legacy = this.#legacyOf(draft.path)
    const addressed = <T extends { path: string }>(link: T): T & Reference => ({
      address: this.#reference(link.path).address,
      ...link,
    })
    return {
      ...rest,
      ...this.#documented(draft, draft, this.#legacyOf(splitConstantPath(draft.path).owner)),
      superclass: draft.superclass === null ? null : this.#reference(draft.superclass),
      instanceChain: draft.instanceChain.map(addressed),
      classChain: draft.classChain.map(addressed),
      mixins: draft.mixins.map(addressed),
      gives: draft.gives.map(addressed),
      groups: groups.map(({ name, doc }) => ({ name: this.#release.translate(name), doc: this.#mended(doc) })),
      methods: draft.methods.map((method) => this.#method(method, draft, legacy, context)),
      constants: draft.constants.map((constant) => this.#constant(constant, draft, legacy, context)),
    }
  }

  #method(draft: DraftMethod, owner: DraftNamespace, legacy: Legacy, context: Context): Method {
    const { comments, yields, types, aliasOf, delegation, forwards, ...rest } = draft
    const { target } = this.#descriptions.of(draft, owner)
    const call = delegation ?? (target && forwards)
    const reached = target?.object.path ?? delegation?.target
    const signatures = this.#signatures(draft, owner, context)
    // The spreads come last: V8 gives an object that begins with one, and then gains a key, a shape of its own.
    return {
      signatures: signatures.map((each) => (each.doc ? { ...each, doc: this.#mended(each.doc) } : each)),
      aliasOf: aliasOf === null ? null : this.#reference(aliasOf),
      delegation: call ? { ...call, target: reached ? this.#reference(reached) : null } : null,
      ...rest,
      ...this.#documented(draft, owner, legacy),
    }
  }

  /** A `call-seq` spells out its method's name, so another method can take only the lines that spell its own. */
  #signatures(draft: DraftMethod, owner: DraftNamespace, context: Context, depth = 0): Signature[] {
    const description = this.#descriptions.of(draft, owner)
    const { signedAs: model } = description
    let taken: Signature[] = []
    if (model?.release && model.object.kind === 'method') taken = model.object.signatures
    else if (model?.release === null && model.object.kind === 'method' && depth < MAX_SIGNERS) {
      taken = this.#signatures(model.object, model.owner, this.#contextOf(model.owner), depth + 1)
    }
    const release = model?.release ?? null
    const fitting = taken
      .filter(
        ({ origin, html }) =>
          origin !== 'call-seq' ||
          textOf(html)
            .split(/[^\w?!]+/)
            .includes(draft.name),
      )
      .map(({ html, doc, ...rest }) => ({
        html: copyOfHtml(html, release),
        ...(doc && description.doc.inheritedFrom && { doc: copyOfDoc(doc, release) }),
        ...rest,
      }))
    return fitting.length > 0 ? fitting : signaturesOf(draft, description, context)
  }

  #contextOf({ path, places }: DraftNamespace): Context {
    const page = namespaceAddress(path)
    const anchors = this.#release.pages.anchorsOf(page)
    return contextOf({ file: places[0]?.file ?? '', lines: [], namespace: path, page, anchors }, this.#release)
  }

  #constant(draft: DraftConstant, owner: DraftNamespace, legacy: Legacy, context: Context): Constant {
    const { comments, types, aliasOf, ...rest } = draft
    const { value, place } = draft
    const isRuby = value !== '' && place.file.endsWith('.rb')
    return {
      valueHtml: (isRuby && this.#release.highlight(value, true)) || escapeHtml(value),
      typeHtml: types[0] ? linkTypeText(types[0].text, context) : null,
      aliasOf: aliasOf === null ? null : this.#reference(aliasOf),
      ...rest,
      ...this.#documented(draft, owner, legacy),
    }
  }

  #documented(draft: Draft, owner: DraftNamespace, legacy: Legacy): Pick<Method, 'doc' | 'nodoc' | 'group'> {
    const own = this.#descriptions.of(draft, owner).doc
    const passed = legacy.tags.filter(({ tag }) => !findTag(own, tag))
    const doc = this.#mended(passed.length > 0 ? { ...own, tags: [...own.tags, ...passed] } : own)
    const { hiddenApis, shownApis, isWanted } = this.#settings
    const api = findTag(doc, 'api')?.text ?? ''
    // A namespace with no `@api` of its own may hold objects that are shown.
    const unlisted = shownApis.length > 0 && !shownApis.includes(api) && (api !== '' || draft !== owner)
    const hidden = legacy.hidden || findTag(doc, 'private') !== undefined || hiddenApis.includes(api) || unlisted
    return {
      doc,
      nodoc: draft.nodoc || hidden || !isWanted(draft, doc),
      group: draft.group && this.#release.translate(draft.group),
    }
  }

  #legacyOf(path: string | null): Legacy {
    if (path === null) return NO_LEGACY
    const outer = this.#legacyOf(splitConstantPath(path).owner)
    const entry = this.#targets.get(path)
    if (!entry || entry.release) return outer
    const { doc } = this.#descriptions.of(entry.object, entry.owner)
    const own = doc.tags.filter(({ tag }) => this.#settings.transitive.includes(tag))
    return {
      tags: [...own, ...outer.tags.filter(({ tag }) => !findTag(doc, tag))],
      hidden: outer.hidden || (this.#settings.hidePrivate && findTag(doc, 'private') !== undefined),
    }
  }

  #reference(path: string): Reference {
    const reference = this.#references.get(path) ?? { path, address: this.#release.names.addressOf(path) }
    this.#references.set(path, reference)
    return reference
  }

  #mended(doc: Docstring): Docstring {
    return this.#release.pages.hasPromises ? mapHtml(doc, (html) => this.#release.pages.mend(html)) : doc
  }
}
