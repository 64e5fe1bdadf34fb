import { constantPath, isGlobal, methodPath, type Scope } from '../../src/model/paths.ts'
import type { Param } from '../../src/model/registry.ts'
import type { MethodEntry, Notes } from './entries.ts'
import { RubyModule } from './objects.ts'
import type { DraftConstant, DraftMethod } from './program.ts'
import { Unresolved } from './values.ts'

/** What a method is shown to take where that is not known. */
const UNKNOWN_PARAMS: Param[] = [{ kind: 'rest', name: null }]
/** Calls that are the plain way to define a method, of which the reader need not be told. */
const PLAIN =
  /^(?:attr(?:_reader|_writer|_accessor)?|alias_method|module_function|(?:private|protected|public)(?:_class_method)?)$/

const scopeOf = (holder: RubyModule): Scope => (holder.attached ? 'class' : 'instance')

/** `includer` is the stand-in that the module's hooks were tried on. */
export function draftMethods(module: RubyModule, includer: RubyModule | undefined): DraftMethod[] {
  const drafts = new Map<string, DraftMethod>()
  const add = (holder: RubyModule, scope: Scope, changes: Partial<DraftMethod>, via?: RubyModule): void => {
    for (const [name, entry] of holder.methods) {
      const key = `${scope} ${name} ${changes.refines}`
      if (!entry.notes || drafts.has(key) || (via && entry.via !== via)) continue
      drafts.set(key, { ...draftMethod(module, scope, name, entry, entry.notes), ...changes })
    }
  }

  for (const side of [module, module.singleton]) {
    add(side, scopeOf(side), {})
    for (const holder of anonymousAncestors(side)) add(holder, scopeOf(side), { synthetic: true })
  }
  for (const side of includer ? [includer, includer.singleton] : []) {
    for (const holder of [side, ...anonymousAncestors(side)]) add(holder, scopeOf(side), { synthetic: true }, module)
  }
  for (const [refined, refinement] of module.refinements) {
    add(refinement, scopeOf(refined), { synthetic: true, refines: refined.namespace.path ?? 'Object' })
  }
  return [...drafts.values()]
}

/** What has no name has no page, so its methods show on the class that has them, as in `class A < Struct.new(:b)`. */
function anonymousAncestors(side: RubyModule): RubyModule[] {
  const { lineage } = side
  const end = lineage.findIndex((holder) => holder !== side && holder.namespace.path !== null)
  const near = lineage.slice(0, end < 0 ? undefined : end).flatMap(({ segment }) => segment)
  return near.filter((holder) => holder !== side && holder.namespace.path === null)
}

function draftMethod(module: RubyModule, scope: Scope, name: string, entry: MethodEntry, notes: Notes): DraftMethod {
  const owner = module.path ?? ''
  const pathIn = (holder: RubyModule, method: string): string =>
    holder.namespace.path === null || holder.namespace === module
      ? methodPath(owner, scope, method)
      : methodPath(holder.namespace.path, scopeOf(holder), method)
  const { aliasOf, delegation } = entry
  // An alias keeps the body that it was given. If the original is then redefined, the two have parted.
  const parted = aliasOf?.entry !== undefined && aliasOf.owner.methods.get(aliasOf.name) !== aliasOf.entry
  const target = delegation?.holder?.findMethod(delegation.name)
  const comments = parted && notes.comments.length === 0 ? (aliasOf.entry?.notes?.comments ?? []) : notes.comments

  return {
    kind: 'method',
    path: methodPath(owner, scope, name),
    name,
    scope,
    place: notes.place,
    comments,
    visibility: (notes.synthetic && notes.documentedAs) || entry.visibility,
    documentedAs: notes.documentedAs ?? null,
    nodoc: notes.nodoc ?? false,
    ...(notes.shown && { shown: true }),
    group: notes.group ?? null,
    synthetic: notes.synthetic ?? false,
    params: entry.params ?? (notes.synthetic && !aliasOf ? [] : UNKNOWN_PARAMS),
    yields: entry.yields ?? null,
    forwards: entry.forwards ?? null,
    types: entry.types ?? [],
    attribute: entry.attribute ?? false,
    moduleFunction: entry.moduleFunction ?? false,
    aliasOf: aliasOf && !parted ? pathIn(aliasOf.owner, aliasOf.name) : null,
    via: entry.via?.path ?? null,
    refines: null,
    madeBy: entry.madeBy === null || PLAIN.test(entry.madeBy) ? null : entry.madeBy,
    delegation: delegation?.receiver
      ? {
          receiver: delegation.receiver,
          name: delegation.name,
          target:
            target?.entry && target.owner.namespace.path
              ? methodPath(target.owner.namespace.path, scopeOf(target.owner), delegation.name)
              : null,
        }
      : null,
  }
}

export function draftConstants(module: RubyModule): DraftConstant[] {
  return [...module.constants].flatMap(([name, { value, notes, visibility, written, types = [] }]): DraftConstant[] => {
    const isNamespace = value instanceof RubyModule && value.home?.owner === module && value.home.name === name
    if (!notes || (isNamespace && value.origin !== 'assumed')) return []
    const { place, comments, nodoc = false, group = null, documentedAs = null, synthetic = false } = notes
    const isAlias = (value instanceof RubyModule && !isNamespace) || (value instanceof Unresolved && isGlobal(name))
    const aliasOf = isAlias ? value.path : null
    const path = constantPath(module.path ?? '', name)
    return [
      {
        kind: 'constant',
        path,
        name,
        place,
        comments,
        visibility,
        documentedAs,
        nodoc,
        group,
        synthetic,
        value: written,
        aliasOf,
        types,
      },
    ]
  })
}
