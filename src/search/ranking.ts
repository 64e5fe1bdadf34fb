/** The order of the rows that a name finds. Rows are stored by weight, so this only sorts them into a few classes. */
import {
  isNamespace,
  isPublicIn,
  kindIn,
  kindTest,
  listOf,
  type NameIndex,
  releaseIn,
  weightAt,
} from '../model/name-index.ts'
import type { ListName } from '../model/stored.ts'
import { EXACT, FITS, NO_FIT, PREFIX, TIERS, WHOLE } from './matching.ts'
import type { Pattern } from './query.ts'
import type { Matches } from './scan.ts'

interface Wanted {
  pattern: Pattern
  list: ListName | null
  /** How each owner fits the query's namespace, if it has one. */
  fits?: Uint8Array | null
  hasArguments?: boolean
  /** True to keep all that is inherited from other gems, as a receiver may have it. */
  borrowed?: boolean
}

const SUITS = 3

/** Keeps what is in the list. By tier; then by the namespace's fit, by how the query's case suits it, and by row. */
export function rank(index: NameIndex, { rows, tiers }: Matches, wanted: Wanted): Matches {
  const { pattern, fits } = wanted
  const buckets = Array.from({ length: TIERS * FITS * SUITS }, (): number[] => [])
  const inList = listTest(wanted)
  const lastTiers = lastTiersOf(index, wanted)
  const suitOf = suitTest(index, wanted, { rows, tiers })
  const isDocument = kindTest((kind) => kind === 'document')
  for (let at = 0; at < rows.length; at++) {
    const row = rows[at] ?? 0
    const traits = index.traits[row] ?? 0
    const tier = tiers[at] ?? EXACT
    const fit = fits ? (fits[index.owners[row] ?? 0] ?? NO_FIT) : WHOLE
    if (fit === NO_FIT || !inList(traits) || tier > (lastTiers[releaseIn(traits)] ?? TIERS)) continue
    buckets[(tier * FITS + fit) * SUITS + (tier === EXACT && pattern.needle ? suitOf(row) : 0)]?.push(row)
  }

  const ranked: Matches = { rows: [], tiers: [] }
  // A document may match by its title and by its file.
  const files = new Set<number | undefined>()
  buckets.forEach((bucket, number) => {
    const tier = Math.floor(number / (FITS * SUITS))
    for (const row of bucket) {
      if (isDocument(index.traits[row] ?? 0) && files.size === files.add(index.owners[row]).size) continue
      ranked.rows.push(row)
      ranked.tiers.push(tier)
    }
  })
  return ranked
}

/** Only a method has a scope, and a document is in no namespace. */
function listTest({ list, pattern: { scope }, fits }: Wanted): (traits: number) => boolean {
  return kindTest((kind) => {
    if (scope !== null && !kind.startsWith(`${scope}-`)) return false
    if (fits && kind === 'document') return false
    return list === null || listOf(kind) === list
  })
}

const isRuby = (release = ''): boolean => release.startsWith('gem:ruby/')

/** The worst tier that counts, by release. Another gem's name is found by its start, and Ruby's own only in full. */
function lastTiersOf({ releases }: NameIndex, { pattern, borrowed }: Wanted): number[] {
  return releases.map((release, number) => {
    if (number === 0 || borrowed) return TIERS
    return pattern.needle === '' ? -1 : isRuby(release) ? EXACT : PREFIX
  })
}

/** `base` means a method, or else the class, before a constant; `Base` means the class before either. */
function suitTest(
  index: NameIndex,
  { pattern, hasArguments }: Wanted,
  { rows, tiers }: Matches,
): (row: number) => number {
  const namesake = rows.find((row, at) => tiers[at] === EXACT && isNamespace(kindIn(index.traits[row] ?? 0)))
  const best = namesake === undefined || hasArguments ? 0 : weightAt(index, namesake)
  return (row) => {
    const traits = index.traits[row] ?? 0
    const kind = kindIn(traits)
    if (isRuby(index.releases[releaseIn(traits)])) return 2
    if (kind === 'constant') return pattern.anchored ? 1 : 2
    if (pattern.anchored) return listOf(kind) === 'methods' ? 2 : Number(!isPublicIn(traits))
    // An attribute or a private method that is named after a class may only hold one, so their weights decide.
    const isCalled = kind.endsWith('-method') && isPublicIn(traits)
    return isCalled || (listOf(kind) === 'methods' && weightAt(index, row) >= best) ? 0 : 1
  }
}
