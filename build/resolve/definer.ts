/** Every change to a class or module goes through here, which records where it came from. */
import type { MixinKind, Visibility } from '../../src/model/registry.ts'
import type { Comment } from '../languages/comments/comment.ts'
import type { TypeSignature } from '../languages/declaration.ts'
import { C_FILE } from '../languages/extensions.ts'
import { inlineSignatures } from '../languages/rbs/inline.ts'
import type { Subject } from '../languages/rbs/signature.ts'
import { sorbetSignature } from '../languages/sorbet/types.ts'
import type { CallSite } from './call-site.ts'
import { findCoreMethod } from './core-members.ts'
import type { ConstantEntry, MethodEntry, MethodTraits, Notes } from './entries.ts'
import type { Machine } from './machine.ts'
import { RubyModule } from './objects.ts'
import { HOLE, type Value } from './values.ts'

const ALWAYS_PRIVATE = /^(initialize(_copy|_dup|_clone)?|respond_to_missing\?)$/
const MAX_NAME = 200

export class Definer {
  /** While a hook is tried out on a stand-in, only modules made since then may change. */
  frozen: ReadonlySet<RubyModule> = new Set()

  /** Counts the changes made, so that a caller can tell whether some code defined anything. */
  changes = 0

  constructor(private readonly machine: Machine) {}

  /** `fallback` documents it if the statement that is running has no comment. */
  method(owner: RubyModule, name: string, traits: MethodTraits, fallback: Comment[] = []): void {
    if (!name || name.length > MAX_NAME || name.includes(HOLE) || !this.#touch(owner)) return
    this.machine.spendDefinition('member')
    const { site, via, branch } = this.machine.state
    const earlier = owner.methods.get(name)
    if (earlier && this.#isUsual(earlier)) return
    const inherited = earlier?.notes?.comments ?? owner.leftComments.get(name)
    const notes = this.notes(owner, fallback.length > 0 ? fallback : inherited)
    if (notes && earlier && (notes.synthetic || this.#isStandInFor(earlier))) {
      describeAgain(earlier, notes, traits, site)
      site?.made.push(earlier)
      return
    }
    // What the author declared of this very method says more than a remark above the call that makes it.
    if (notes && site?.madeBy && earlier?.notes?.synthetic && inherited?.length) notes.comments = inherited
    if (notes && site && isMachinery(owner, name, site)) Object.assign(notes, { nodoc: true, comments: [] })
    const entry: MethodEntry = {
      notes,
      ...traits,
      visibility: !owner.attached && ALWAYS_PRIVATE.test(name) ? 'private' : (traits.visibility ?? 'public'),
      types: traits.types ?? this.#inlineTypes(subjectOf(name, traits)),
      via,
      madeBy: site?.madeBy ?? null,
      branch,
    }
    owner.methods.set(name, entry)
    owner.undefines.delete(name)
    site?.made.push(entry)
  }

  alias(owner: RubyModule, name: string, original: string): void {
    const found = this.#find(owner, original)
    const core = found?.entry ? null : this.#findInCore(owner, original)
    const { params, attribute, yields, aliasOf } = found?.entry ?? {}
    const visibility = core?.visibility ?? found?.entry?.visibility ?? 'public'
    const target = aliasOf ?? { owner: core?.owner ?? found?.owner ?? owner, name: original, entry: found?.entry }
    const traits = { params, visibility, attribute, yields, handler: found?.handler }
    if (name !== original) this.method(owner, name, { ...traits, aliasOf: target })
  }

  /** Changing the visibility of an inherited method gives the module an entry of its own for it. */
  restrict(owner: RubyModule, name: string, visibility: Visibility): void {
    if (!this.#touch(owner)) return
    const own = owner.methods.get(name)
    const found = this.#find(owner, name)
    if (own && this.#isUsual(own)) return
    if (own) own.visibility = visibility
    else if (found?.entry && found.entry.visibility !== visibility) this.copy(found.entry, owner, name, { visibility })
    else if (!found?.entry && visibility !== 'public') this.method(owner, name, { visibility })
  }

  copy(entry: MethodEntry, owner: RubyModule, name: string, changes: Partial<MethodEntry>): void {
    if (!this.#touch(owner)) return
    const notes = entry.notes ? { ...entry.notes } : this.notes(owner)
    owner.methods.set(name, { ...entry, notes, via: this.machine.state.via, ...changes })
  }

  /** A method that is removed on some platforms only is still there on the others. */
  remove(owner: RubyModule, name: string, undefine: boolean): void {
    const { branch } = this.machine.state
    if (this.frozen.has(owner.namespace) || (branch && owner.methods.get(name)?.branch !== branch)) return
    owner.leftComments.set(name, owner.methods.get(name)?.notes?.comments)
    owner.methods.delete(name)
    if (undefine) owner.undefines.add(name)
  }

  constant(owner: RubyModule, name: string, value: Value, written: string): ConstantEntry | undefined {
    const { site, branch } = this.machine.state
    const isNew = value instanceof RubyModule && value.path === null
    if (!/^\p{Lu}[\p{L}\p{N}\p{M}_]*$/u.test(name) || name.includes(HOLE) || !this.#touch(owner, !isNew))
      return undefined
    this.machine.spendDefinition(isNew ? 'namespace' : 'member')
    const earlier = this.machine.world.own(owner, name)
    if (earlier && this.#isFirm(earlier)) return earlier
    const notes = this.notes(owner, earlier?.notes?.comments)
    if (earlier && !earlier.core && (notes?.synthetic || (branch && earlier.notes))) {
      // Each platform gives it a value of its own. A class is better known by one of them than not at all.
      if (branch && !(earlier.value instanceof RubyModule)) earlier.value = undefined
      if (!isNew || earlier.value instanceof RubyModule) return earlier
    }
    const isForSubclass = site?.opened && this.machine.state.via
    if (isNew && site?.inDependency && (isForSubclass || site.hides === 'members')) {
      value.isMachinery = true
    } else if (isNew && notes && isForSubclass) {
      // What `inherited` makes for each subclass is hidden, and gives a dependency's class no page here.
      if (owner.openings.length > 0) value.openings.push({ ...notes, nodoc: true, role: 'body' })
    } else if (isNew && site && notes) {
      value.openings.splice(0, value.openings.length, { ...notes, role: 'body' })
      site.opened = value
      if (owner !== this.machine.world.object) this.#touch(owner)
    }
    const visibility = earlier?.visibility ?? 'public'
    return this.machine.world.bind(owner, name, {
      value,
      notes,
      visibility,
      written,
      file: this.machine.loader.current,
      types: this.#inlineTypes({ kind: 'constant' }),
    })
  }

  /** A constant that is removed on some platforms only is still there on the others. */
  removeConstant(owner: RubyModule, name: string): void {
    const entry = owner.constants.get(name)
    if (entry && !this.machine.state.branch && !this.frozen.has(owner) && !this.#isFirm(entry))
      owner.constants.delete(name)
  }

  /** Puts a module into a chain, with none of its hooks. */
  mixIn(host: RubyModule, module: RubyModule, how: 'included' | 'prepended'): void {
    const { fallbackIn, isOff } = this.machine.state.branch ?? {}
    const isFallback = fallbackIn?.definee.namespace === host.namespace
    if (module.kind === 'module' && !isFallback && !isOff && this.#touch(host)) host.mixIn(module, how)
  }

  /** Records a mixin for the reader, who is told of it even where a concern puts it off. */
  noteMixin(host: RubyModule, module: RubyModule, kind: MixinKind): void {
    const { site, via } = this.machine.state
    if (!site || !this.#touch(host)) return
    const { mixins } = host.namespace
    const asSeen = host.attached ? 'extended' : kind
    if (!mixins.some((mixin) => mixin.module === module && mixin.kind === asSeen))
      mixins.push({ kind: asSeen, module, via })
  }

  /** What the running statement says of a member of `owner`; null in the code of a dependency. */
  notes(owner: RubyModule, fallback: Comment[] = []): Notes | null {
    const { site, synthetic, via } = this.machine.state
    if (!site) return null
    const { body } = site
    // The comment above a subclass is not about what `inherited` gives it.
    const comments = via && site.opened ? [] : commentsOf(site)
    const group = site.group ?? (body.definee.namespace === owner.namespace ? body.group : null)
    return {
      place: site.place,
      comments: comments.length > 0 ? comments : fallback,
      nodoc: site.hides ? site.hides !== 'none' : body.hidden !== undefined || isHidden(site.outer),
      ...(site.hides === 'none' && { shown: true }),
      group: via ? null : group,
      documentedAs: site.documentedAs ?? body.documentedAs,
      synthetic,
    }
  }

  /** A gem with a C extension often repeats it in Ruby for other engines, in a file that CRuby never loads. */
  #isStandInFor({ notes }: MethodEntry): boolean {
    const { state, loader } = this.machine
    const compiled = notes !== null && !notes.synthetic && C_FILE.test(notes.place.file)
    return compiled && !C_FILE.test(state.site?.place.file ?? '') && (state.branch !== null || !loader.underEntry)
  }

  /** True in the code of another platform, for a method that the usual one has. That stays as it is. */
  #isUsual(entry: MethodEntry): boolean {
    const fallbackIn = this.machine.state.branch?.fallbackIn
    return fallbackIn !== undefined && entry.branch?.fallbackIn !== fallbackIn
  }

  /** A file that the gem never requires does not overrule those that it does. */
  #isFirm({ file }: ConstantEntry): boolean {
    const { loader } = this.machine
    return loader.isReached(file) && loader.isOptional(loader.current)
  }

  #inlineTypes(subject: Subject): TypeSignature[] | undefined {
    const { warn, state } = this.machine
    const types = state.site?.written?.flatMap((comment) => inlineSignatures(comment, subject, warn))
    return types?.length ? types : state.site?.typings?.map((typing) => sorbetSignature(typing, subject))
  }

  /** A module looks in Object as well, for the method that `alias` or `private` names. */
  #find(owner: RubyModule, name: string): ReturnType<RubyModule['findMethod']> {
    return owner.findMethod(name) ?? (owner.kind === 'module' ? this.machine.world.object.findMethod(name) : null)
  }

  #findInCore(owner: RubyModule, name: string): ReturnType<typeof findCoreMethod> {
    const isRead = owner.kind === 'module' && owner.ancestors.every(({ origin }) => origin !== 'assumed')
    return findCoreMethod(owner, name) ?? (isRead ? findCoreMethod(this.machine.world.object, name) : null)
  }

  #touch(module: RubyModule, mention = true): boolean {
    if (this.frozen.has(module.namespace)) return false
    const { site } = this.machine.state
    if (site && mention) module.namespace.mention(site.place)
    this.changes++
    return true
  }
}

function subjectOf(name: string, { attribute, params = [] }: MethodTraits): Subject {
  return attribute ? { kind: name.endsWith('=') ? 'writer' : 'reader' } : { kind: 'method', params }
}

/** A generated method with no comment of its own takes that of the loop that it is made in. */
function commentsOf(site: CallSite): Comment[] {
  if (site.madeBy && site.bare) return []
  let from: CallSite | null = site
  while (from && site.madeBy && (from.comments.length === 0 || (from !== site && !from.loops))) from = from.outer
  return from?.comments ?? []
}

/**
 * What a dependency's code defines for its own use: a name with an underscore first, or a class's own copy of an
 * inherited setting, which a writer or `inherited` makes.
 */
function isMachinery(owner: RubyModule, name: string, { inDependency, madeBy }: CallSite): boolean {
  const isSetting = owner.attached && madeBy === null && owner.parent?.findMethod(name)?.entry
  return Boolean(inDependency && (name.startsWith('_') || isSetting))
}

function isHidden(site: CallSite | null): boolean {
  return site !== null && (site.hides ? site.hides !== 'none' : isHidden(site.outer))
}

/** A comment or a signature declares a method that the code defines too. The code says what it is. */
function describeAgain(entry: MethodEntry, notes: Notes, traits: MethodTraits, site: CallSite | null): void {
  if (!entry.notes) return
  const { comments } = entry.notes
  const generated = entry.madeBy !== null && !entry.attribute
  if (site?.made.includes(entry) && !generated) {
    entry.notes = { ...entry.notes, comments: [...new Set([...notes.comments, ...comments])] }
  } else if (comments.length === 0 || (generated && !traits.types)) {
    entry.notes = { ...entry.notes, comments: notes.comments }
  }
  if (generated) entry.aliasOf ??= traits.aliasOf
  if ((generated || !entry.params) && traits.params) entry.params = traits.params
  entry.attribute ||= traits.attribute
  entry.types ??= traits.types
}
