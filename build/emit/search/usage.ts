/** How much a release makes of each of its parts. Weights are logarithms, so that they add. */
import { namespaceAddress } from '../../../src/model/addresses.ts'
import type { Docstring } from '../../../src/model/docstring.ts'
import { ancestorPaths } from '../../../src/model/inheritance.ts'
import type { Member } from '../../../src/model/members.ts'
import { methodPath, splitConstantPath } from '../../../src/model/paths.ts'
import type { Namespace, Registry } from '../../../src/model/registry.ts'
import { type MentionedCall, mentionsOf } from './mentions.ts'
import { sidelinesOf } from './sidelines.ts'

type Used = Pick<Member, 'name' | 'path' | 'address'>

export interface Usage {
  /** How often the README, the guides and the comments call a member or link to it. It may be another gem's. */
  usesOf(member: Used): number
  ofNamespace(path: string): number
  /** Within its namespace. */
  ofMember(member: Used, doc: Docstring): number
}

/** The namespaces that a constant or a variable may stand for. */
type Meanings = (receiver: string) => Namespace[]

/** The share of a class's weight that goes to what it inherits from. */
const INHERITED_SHARE = 0.9
/** A name that fits more namespaces than this tells nothing of any. */
const MAX_MEANINGS = 4

/** A cache that is bounded by the life of each registry. Pages and search both ask. */
const known = new WeakMap<Registry, Usage>()

export function usageOf(registry: Registry): Usage {
  const usage = known.get(registry) ?? measure(registry)
  known.set(registry, usage)
  return usage
}

function measure(registry: Registry): Usage {
  const { links, constants, calls } = mentionsOf(registry)
  const meanings = meaningsIn(registry.namespaces)
  const named = new Map<string, number>()
  for (const [constant, count] of constants) {
    const meant = meanings(constant)
    for (const { path } of meant) add(named, path, count / meant.length)
  }
  const mentionsOfNamespace = (path: string) => (links.get(namespaceAddress(path)) ?? 0) + (named.get(path) ?? 0)
  const weights = namespaceWeights(registry, mentionsOfNamespace)

  const callsOf = callCounter(registry, calls, meanings)
  const targets = delegationsIn(registry.namespaces)
  const ownUses = (member: Used): number => (links.get(member.address) ?? 0) + callsOf(member)
  const usesOf = (member: Used): number => Math.max(ownUses(member), ownUses(targets.get(member.path) ?? member))
  return {
    usesOf,
    ofNamespace: (path) => weights.get(path) ?? 0,
    ofMember: (member, doc) => Math.log2(1 + usesOf(member)) + proseWeight(doc),
  }
}

/** What each delegating method calls, by its path. */
function delegationsIn(namespaces: Namespace[]): Map<string, Used> {
  const targets = new Map<string, Used>()
  for (const { path, delegation } of namespaces.flatMap(({ methods }) => methods)) {
    const target = delegation?.target
    if (target) targets.set(path, { name: delegation.name, path: target.path, address: target.address ?? '' })
  }
  return targets
}

function namespaceWeights({ gem, namespaces }: Registry, mentions: (path: string) => number): Map<string, number> {
  const sidelined = sidelinesOf(gem.name)
  const ownWeight = ({ path, doc, methods }: Namespace): number =>
    Math.log2(1 + mentions(path)) + proseWeight(doc) + Math.log2(1 + methods.length) / 2 - path.split('::').length / 2
  const own = new Map(namespaces.map((namespace) => [namespace.path, ownWeight(namespace)]))

  // Few speak of FinderMethods, but its methods are called on Relation, of which many do.
  const weights = new Map(own)
  for (const namespace of namespaces) {
    const share = INHERITED_SHARE * (own.get(namespace.path) ?? 0) - sidelined(namespace.path)
    for (const path of ancestorPaths(namespace)) weights.set(path, Math.max(weights.get(path) ?? 0, share))
  }
  return new Map([...weights].map(([path, weight]) => [path, weight - sidelined(path)]))
}

const proseWeight = ({ text }: Docstring): number => Math.log2(1 + text.length / 200)

function add(counts: Map<string, number>, key: string, count: number): void {
  counts.set(key, (counts.get(key) ?? 0) + count)
}

/** `Client` stands for each namespace whose path ends so, and `http_client` for each `HTTPClient`. */
function meaningsIn(namespaces: Namespace[]): Meanings {
  const keyOf = (path: string): string => splitConstantPath(path).name.replaceAll('_', '').toLowerCase()
  const byName = new Map<string, Namespace[]>()
  for (const namespace of namespaces) {
    const key = keyOf(namespace.path)
    if (!byName.get(key)?.push(namespace)) byName.set(key, [namespace])
  }
  return (receiver) => {
    const alike = byName.get(keyOf(receiver)) ?? []
    const whole = alike.find(({ path }) => path === receiver)
    const meant = whole
      ? [whole]
      : /^[A-Z]/.test(receiver)
        ? alike.filter(({ path }) => path.endsWith(receiver))
        : alike
    return meant.length <= MAX_MEANINGS ? meant : []
  }
}

/**
 * A call counts for what its receiver has of that name, or else for what the namespace has in whose comment it stands.
 * Failing both, all methods of the name share it.
 */
function callCounter(registry: Registry, calls: MentionedCall[], meanings: Meanings): (member: Used) => number {
  const ownersByName = new Map<string, Set<string>>()
  const note = (name: string, owner: string) => ownersByName.set(name, (ownersByName.get(name) ?? new Set()).add(owner))
  for (const { path, methods } of registry.namespaces) for (const { name } of methods) note(name, path)
  for (const { path, members } of registry.borrowed) for (const { name } of members) note(name, path)

  const ancestors = new Map(registry.namespaces.map((namespace) => [namespace.path, ancestorPaths(namespace)]))
  const certain = new Map<string, number>()
  const shared = new Map<string, number>()
  for (const { receiver, name, context, count } of calls) {
    const owners = ownersByName.get(name === 'new' ? 'initialize' : name)
    if (!owners) continue
    const reachedFrom = (path: string): string[] => ancestors.get(path)?.filter((owner) => owners.has(owner)) ?? []
    const received = new Set(meanings(receiver).flatMap(({ path }) => reachedFrom(path)))
    const reached = received.size > 0 || name === 'new' ? [...received] : reachedFrom(context)
    for (const owner of reached) add(certain, methodPath(owner, 'instance', name), count)
    if (reached.length === 0 && name !== 'new') add(shared, name, count / owners.size)
  }
  return ({ path, name }) => (certain.get(path.replace(/[#.].*/, `#${name}`)) ?? 0) + (shared.get(name) ?? 0)
}
