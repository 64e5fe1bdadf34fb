/** Turns the world's modules into the plain data of a Program. */

import { compareText } from '../../src/model/paths.ts'
import type { Ancestor } from '../../src/model/registry.ts'
import { RBI_FILE, RBS_FILE } from '../languages/extensions.ts'
import { draftConstants, draftMethods } from './draft-members.ts'
import type { Opening } from './entries.ts'
import type { HookEffects } from './hook-effects.ts'
import { distanceFromHome } from './loader.ts'
import type { RubyModule } from './objects.ts'
import type { DraftNamespace } from './program.ts'
import type { World } from './world.ts'

/** The modules that have a page: those that the gem opens or adds to, and those around them. */
export function documentedModules(world: World): RubyModule[] {
  const isCurrent = (module: RubyModule): boolean => {
    const { owner, name = '' } = module.home ?? {}
    if (!owner) return module === world.object
    const entry = owner.constants.get(name)
    // A deprecated class is often taken out of its namespace, so that `const_missing` can give it with a warning.
    const isHeld = entry ? entry.value === module : owner.singleton.findMethod('const_missing')?.entry !== undefined
    return isHeld && !module.isMachinery && isCurrent(owner)
  }
  for (const module of world.modules.filter(isCurrent)) {
    const place = module.openings[0]?.place
    for (let outer = module.home?.owner; place && outer && outer !== world.object; outer = outer.home?.owner)
      outer.mention(place)
  }
  const documented = world.modules.filter((module) => module.openings.length > 0 && isCurrent(module))
  return documented.sort((a, b) => compareText(a.path ?? '', b.path ?? ''))
}

/** A signature file most often has a copy of the code's comment, so its own count only where the code has none. */
function commentsOf(openings: Opening[]): DraftNamespace['comments'] {
  const commented = openings.filter(({ comments }) => comments.length > 0)
  const inCode = commented.filter(({ place }) => !RBS_FILE.test(place.file) && !RBI_FILE.test(place.file))
  return [...new Set((inCode.length > 0 ? inCode : commented).flatMap(({ comments }) => comments))]
}

export function draftNamespace(module: RubyModule, effects: HookEffects | undefined): DraftNamespace {
  const path = module.path ?? ''
  const openings = mainFirst(module.openings, path)
  const methods = draftMethods(module, effects?.includer)
  const constants = draftConstants(module)
  const { lineage } = module
  const named = (mixins: HookEffects['mixins']): DraftNamespace['mixins'] =>
    mixins.flatMap(({ kind, module: { path, isMachinery } }) => (path === null || isMachinery ? [] : { kind, path }))
  const groups = new Set([...module.groups.keys(), ...[...constants, ...methods].flatMap(({ group }) => group ?? [])])

  return {
    kind: module.kind,
    path,
    places: openings.map(({ place }) => place),
    comments: commentsOf(openings),
    visibility: module.home?.owner?.constants.get(module.home.name)?.visibility ?? 'public',
    documentedAs: openings[0]?.documentedAs ?? null,
    nodoc: isHidden(openings),
    group: openings.find(({ group }) => group)?.group ?? null,
    synthetic: openings.every(({ synthetic }) => synthetic),
    superclass:
      knownPart(lineage)
        .slice(1)
        .find((parent) => parent.path !== null)?.path ?? null,
    exception: lineage.some(isException),
    instanceChain: chainOf(module),
    classChain: chainOf(module.singleton),
    mixins: named(module.mixins),
    gives: named(effects?.mixins ?? []),
    undefines: [
      ...[...module.undefines].map((name) => ({ scope: 'instance' as const, name })),
      ...[...module.singleton.undefines].map((name) => ({ scope: 'class' as const, name })),
    ],
    groups: [...groups].map((name) => ({ name, comments: module.groups.get(name) ?? [] })),
    methods,
    constants,
  }
}

/** The main place is the file named after it, else the one with the most to say. A loop opens one place many times. */
function mainFirst(openings: Opening[], path: string): Opening[] {
  const distinct = new Map(openings.map((opening) => [`${opening.place.file}:${opening.place.line}`, opening]))
  const rank = ({ place, comments, role, synthetic }: Opening): number =>
    12 * Number(synthetic ?? false) +
    4 * distanceFromHome(place.file, path) +
    2 * Number(role !== 'body') +
    Number(!comments.length)
  return [...distinct.values()].sort((a, b) => rank(a) - rank(b))
}

/** A mark on one opening does not hide what another documents, and a bare wrapper has no say against a mark. */
function isHidden(openings: Opening[]): boolean {
  const shown = openings.filter(({ nodoc, synthetic }) => !nodoc && !synthetic)
  const marked = openings.some(({ nodoc, swept, role }) => nodoc && !swept && (role === 'body' || shown.length === 0))
  if (shown.some(({ comments }) => comments.length > 0)) return false
  return marked ? !shown.some(({ role }) => role === 'body') : shown.length === 0 && openings.some(({ nodoc }) => nodoc)
}

/** Nothing is known of what lies beyond an assumed class, so one is taken for an exception by its name. */
function isException({ path, origin }: RubyModule): boolean {
  return path === 'Exception' || (origin === 'assumed' && /(?:Error|Exception)s?(?:$|::)|^Errno::/.test(path ?? ''))
}

function knownPart(lineage: RubyModule[]): RubyModule[] {
  const last = lineage.findIndex(({ namespace }) => namespace.origin === 'assumed')
  return last < 0 ? lineage : lineage.slice(0, last + 1)
}

/** A class chain stops where the singleton classes do. Anonymous modules have no path, and are left out. */
function chainOf(start: RubyModule): DraftNamespace['instanceChain'] {
  const lineage = knownPart(start.lineage).filter(({ attached }) => (attached === null) === (start.attached === null))
  return lineage.flatMap((holder) => {
    const own = holder.segment.indexOf(holder)
    return holder.segment.flatMap(({ namespace: { path }, attached }, index) => {
      const mixed = index < own ? 'prepended' : start.attached ? 'extended' : 'included'
      const relation: Ancestor['relation'] = index !== own ? mixed : holder === start ? 'self' : 'inherited'
      return path === null ? [] : { path, relation, singleton: attached !== null }
    })
  })
}
