/** Finds what a name means in a release. */
import { ancestorPaths, callOrder } from '../../../src/model/inheritance.ts'
import { type Member, scopeOf } from '../../../src/model/members.ts'
import { splitConstantPath, splitMethodPath } from '../../../src/model/paths.ts'
import type { Release } from '../../../src/store/index.ts'

export interface Match {
  release: Release
  /** The namespace that is meant, or the one through which the member was reached. */
  namespace: string
  member?: Member
}

interface Wanted {
  owner: string
  /** `#`, `.`, `::`, or empty for a bare name. */
  separator: string
  name: string
}

/** A name may leave out the front of its path, as `Request#params` does. Those that it spells in full come alone. */
export async function find(releases: Release[], query: string): Promise<Match[]> {
  const wanted = parse(query)
  const matches = (await Promise.all(releases.map((release) => findIn(release, wanted)))).flat()
  const exact = matches.filter(({ namespace, member }) => namespace === (member ? wanted.owner : pathOf(wanted)))
  return exact.length > 0 ? exact : matches
}

/** True if the release has what a name means, or the namespace that the name is looked up in. */
export async function concerns(release: Release, query: string): Promise<boolean> {
  return (await find([release], parse(query).owner || query)).length > 0
}

async function namespacesOf(release: Release): Promise<string[]> {
  return (await release.read('contents'))?.namespaces.map(({ path }) => path) ?? []
}

/** The members of a namespace and its ancestors, in call order. */
async function reachable(release: Release, path: string): Promise<Member[]> {
  const page = await release.read('namespace', path)
  if (!page) return []
  const outlines = await release.outlines(ancestorPaths(page.namespace))
  return callOrder(page.namespace, outlines).flatMap(({ members }) => members)
}

/** The members that a release defines itself, by the path of their namespace. */
async function nativeMembers(release: Release): Promise<[namespace: string, member: Member][]> {
  const outlines = await release.outlines(await namespacesOf(release))
  return [...outlines.values()].flatMap(({ path, members }) =>
    members.filter(({ address }) => address.startsWith('/')).map((member): [string, Member] => [path, member]),
  )
}

function parse(query: string): Wanted {
  const path = query.trim().replace(/^::|\(\)$/g, '')
  const method = splitMethodPath(path)
  if (method) return { owner: method.owner, separator: method.scope === 'class' ? '.' : '#', name: method.name }
  const { owner, name } = splitConstantPath(path)
  return { owner: owner ?? '', separator: owner ? '::' : '', name }
}

function endsWithPath(path: string, tail: string): boolean {
  return path === tail || path.endsWith(`::${tail}`)
}

async function findIn(release: Release, wanted: Wanted): Promise<Match[]> {
  const paths = await namespacesOf(release)
  const matches: Match[] = paths
    .filter((path) => endsWithPath(path, pathOf(wanted)))
    .map((namespace) => ({ release, namespace }))
  if (wanted.owner === '') {
    const named = (await nativeMembers(release)).filter(([, member]) => answers(member, wanted))
    return [...matches, ...named.map(([namespace, member]) => ({ release, namespace, member }))]
  }
  for (const namespace of paths.filter((path) => endsWithPath(path, wanted.owner))) {
    const members = await reachable(release, namespace)
    // As in ri, a dot means an instance method where there is no class method of that name.
    const member =
      members.find((member) => answers(member, wanted)) ??
      members.find((member) => wanted.separator === '.' && answers(member, { ...wanted, separator: '#' }))
    if (member) matches.push({ release, namespace, member })
  }
  return matches
}

/** A constructor is both `.new` and `#initialize`, a module function both `.f` and `#f`, an attribute both `a` and `a=`. */
function answers(member: Member, { separator, name }: Wanted): boolean {
  if (member.section === 'constant') return member.name === name && (separator === '::' || separator === '')
  const onClass = scopeOf(member.section) === 'class'
  if (name === 'initialize' && member.path.endsWith('#initialize')) return separator === '#' || separator === ''
  if (name !== member.name && !(member.labels.includes('rw') && name === `${member.name}=`)) return false
  return separator === '' || member.labels.includes('mod_func') || onClass === (separator !== '#')
}

function pathOf({ owner, separator, name }: Wanted): string {
  return owner + separator + name
}
