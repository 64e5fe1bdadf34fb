/** Picks what a page begins with, by what the gem's own README, guides and comments use. */
import { type PageHighlights, placeKey, type Start } from '../../src/model/highlights.ts'
import { dedent, type Html, joinHtml, splitHtml } from '../../src/model/html.ts'
import { ancestorPaths, callOrder } from '../../src/model/inheritance.ts'
import { detailsOf, type Member, nameWithSigil, type Outline, shownVisibility } from '../../src/model/members.ts'
import type { Namespace, Registry } from '../../src/model/registry.ts'
import { isRuby } from '../../src/model/ruby.ts'
import { memoised } from '../base/memoised.ts'
import { squashed } from '../describe/names.ts'
import { usageOf } from './search/usage.ts'

/** A class with fewer public methods than this is taken in at a glance. */
const LARGE_CLASS = 40
const MOST_USED = { least: 3, most: 12 }
/** What every object has says nothing of one class. */
const ROOTS = new Set(['Object', 'Kernel', 'BasicObject', 'Module', 'Class'])

const SHORT_SOURCE_LINES = 16
/** The characters of source that one page may hold. Later methods open theirs on request. */
const SOURCE_BUDGET = 60_000

const START_NAMESPACES = 5
const FEW_METHODS = 3
/** The start is in the record that every request reads. */
const START_SUMMARY = 120

/** A public method, by its name with its `#` or `.`. */
interface Used {
  name: string
  member: Member
  uses: number
}

/** Gives the highlights of each of a release's namespaces. */
export function pageHighlighter(registry: Registry, outlines: Map<string, Outline>): (of: Namespace) => PageHighlights {
  const usage = usageOf(registry)
  const known = new WeakMap<Member[], Used[]>()
  const usedAmong = (members: Member[]): Used[] => {
    const used =
      known.get(members) ??
      members
        .filter(isPublicMethod)
        .map((member) => ({ name: nameWithSigil(member), member, uses: usage.usesOf(member) }))
    known.set(members, used)
    return used
  }
  const files = new Map(registry.sources.map(({ file, html }) => [file, html]))
  const linesOf = memoised((file) => splitHtml(files.get(file) ?? '', '\n'))
  return (namespace) =>
    namespace.nodoc
      ? {}
      : {
          mostUsed: mostUsed(namespace, outlines, usedAmong),
          shortSources: isRuby(registry.gem) ? undefined : shortSources(namespace, linesOf),
        }
}

function isPublicMethod({ section, labels }: Member): boolean {
  return (
    section !== 'constant' && !labels.some((label) => ['private', 'protected', 'nodoc', 'deprecated'].includes(label))
  )
}

function mostUsed(
  namespace: Namespace,
  outlines: Map<string, Outline>,
  usedAmong: (members: Member[]) => Used[],
): PageHighlights['mostUsed'] {
  const owners = ancestorPaths(namespace).filter((path) => path === namespace.path || !ROOTS.has(path))
  const own = new Map(owners.flatMap((path) => outlines.get(path) ?? []).map((outline) => [outline.path, outline]))
  if ([...own.values()].reduce((sum, { members }) => sum + members.length, 0) < LARGE_CLASS) return undefined

  // Of the methods of one name, the first that Ruby calls and that has text stands for them all.
  const byName = new Map<string, Used>()
  for (const { members } of callOrder(namespace, own)) {
    for (const used of usedAmong(members)) {
      const earlier = byName.get(used.name)
      const member = earlier && (earlier.member.summary || !used.member.summary) ? earlier.member : used.member
      byName.set(used.name, earlier ? { name: used.name, member, uses: Math.max(earlier.uses, used.uses) } : used)
    }
  }
  const used = [...byName.values()]
    .filter(({ name, uses }) => uses >= 1 && name[1] !== '_')
    .sort((a, b) => b.uses - a.uses)
  if (byName.size < LARGE_CLASS || used.length < MOST_USED.least) return undefined
  return used.slice(0, MOST_USED.most).map(({ name, member }) => ({ name, address: member.address }))
}

/** The place of a generated method is the call that made it, which tells little. */
function shortSources(namespace: Namespace, linesOf: (file: string) => Html[]): PageHighlights['shortSources'] {
  const sources: Record<string, Html> = {}
  let budget = SOURCE_BUDGET
  for (const { member, object } of detailsOf(namespace)) {
    if (object.kind !== 'method' || !isPublicMethod(member) || member.summary || object.doc.tags.length > 0) continue
    const { place, madeBy, attribute, synthetic } = object
    if (madeBy || attribute || synthetic || place.endLine - place.line >= SHORT_SOURCE_LINES) continue
    const code = joinHtml(dedent(linesOf(place.file).slice(place.line - 1, place.endLine)), '\n')
    if (code === '' || code.length > budget) continue
    sources[placeKey(place)] = code
    budget -= code.length
  }
  return budget < SOURCE_BUDGET ? sources : undefined
}

export function startOf(registry: Registry): Start {
  const usage = usageOf(registry)
  const methodCounts = new Map(registry.namespaces.map(({ path, methods }) => [path, methods.length]))
  const sizeOf = (namespace: Namespace): number =>
    ancestorPaths(namespace).reduce((sum, path) => sum + (ROOTS.has(path) ? 0 : (methodCounts.get(path) ?? 0)), 0)
  const isNamesake = ({ path, doc }: Namespace): boolean =>
    squashed(path) === squashed(registry.gem.name) && doc.summary !== ''
  // A class that the gem only reopens has neither text nor much of an API, and one that is made of mixins has a large one.
  const candidates = registry.namespaces
    .filter((one) => !one.nodoc && !one.exception && shownVisibility(one) === 'public' && !ROOTS.has(one.path))
    .map((namespace) => ({ namespace, size: sizeOf(namespace) }))
    .filter(({ namespace, size }) => namespace.doc.summary || size >= FEW_METHODS)
    .map(({ namespace, size }) => ({ namespace, weight: usage.ofNamespace(namespace.path) + Math.log2(1 + size) / 2 }))
    .sort((a, b) => Number(isNamesake(b.namespace)) - Number(isNamesake(a.namespace)) || b.weight - a.weight)
    .map(({ namespace }) => namespace)

  // A mixin is much used because its includer is, and is shown on that one's page.
  const chosen: Namespace[] = []
  const covered = new Set<string>()
  for (const namespace of candidates) {
    if (chosen.length === START_NAMESPACES) break
    if (covered.has(namespace.path)) continue
    chosen.push(namespace)
    for (const path of ancestorPaths(namespace)) covered.add(path)
  }

  const [method] = candidates
    .filter(({ path }) => covered.has(path))
    .flatMap((namespace) => detailsOf(namespace).map(({ member }) => member))
    .filter((member) => isPublicMethod(member) && member.summary && /^(?!new$)\w/.test(member.name))
    .map((member) => ({ path: member.path, uses: usage.usesOf(member) }))
    .sort((a, b) => b.uses - a.uses)
  const namespaces = chosen.map(({ path, doc }) => ({ path, summary: shortened(doc.summary) }))
  return { namespaces, method: method?.path }
}

function shortened(text: string): string {
  return text.length <= START_SUMMARY ? text : `${text.slice(0, START_SUMMARY).replace(/\s+\S*$/, '')} …`
}
