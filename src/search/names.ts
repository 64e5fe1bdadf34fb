/** Search by name: which rows a query finds in a list, and in what order. */
import { isPublicIn, type NameIndex, namedAt } from '../model/name-index.ts'
import type { ListName } from '../model/stored.ts'
import { findCall } from './calls.ts'
import { type Found, markedHit } from './found.ts'
import { EXACT, fitOf, NO_FIT } from './matching.ts'
import { optionIn, rowsTaking } from './options.ts'
import { type Call, type Pattern, patternOf, type Query } from './query.ts'
import { rank } from './ranking.ts'
import type { Hit } from './results.ts'
import { type Matches, scanNames, withTypes } from './scan.ts'

/** Among the names that a word finds, only so many methods stand for having it as an option. */
const MAX_OPTIONS = 5

export function findNames(index: NameIndex, query: Query, list: ListName | null): Found {
  const amongMethods = list === 'methods' || list === null
  const option = amongMethods && query.namespace === null ? optionIn(query.name) : undefined
  if (option) return { rows: rowsTaking(index, option), hitOf: (row) => optionHit(index, row, option) }

  const pattern = patternOf(query.name, amongMethods, query.whole)
  const matches = listedMatches(index, query, pattern, list)
  // `README.md` reads as a call too, but is a name.
  if (amongMethods && query.call && matches.rows.length === 0) {
    return findCall(index, query.call, ...calledMatches(index, query, query.call))
  }
  const mayBeOption = amongMethods && query.namespace === null && query.types.length === 0
  const options = mayBeOption ? rowsTaking(index, query.name).slice(0, MAX_OPTIONS) : []
  return withOptions(index, pattern, matches, options)
}

/** An option comes after the API of its name, and before internals and longer names. */
function withOptions(index: NameIndex, pattern: Pattern, { rows, tiers }: Matches, takers: number[]): Found {
  const options = takers.filter((row) => !rows.includes(row))
  const lesser = rows.findIndex((row, at) => tiers[at] !== EXACT || !isPublicIn(index.traits[row] ?? 0))
  return {
    rows: options.length > 0 ? rows.toSpliced(lesser < 0 ? rows.length : lesser, 0, ...options) : rows,
    hitOf: (row) => (options.includes(row) ? optionHit(index, row, pattern.text) : markedHit(index, row, pattern)),
  }
}

const optionHit = (index: NameIndex, row: number, option: string): Hit => ({
  ...namedAt(index, row),
  marks: [],
  option,
})

/** What the name finds among the names of a list, best first. */
export function listedMatches(index: NameIndex, query: Query, pattern: Pattern, list: ListName | null): Matches {
  const fits = query.namespace === null ? null : fitsOfOwners(index, query.namespace)
  const matches = withTypes(index, scanNames(index, pattern, fits), query.types)
  return rank(index, matches, { pattern, list, fits, hasArguments: query.hasArguments })
}

/** What a call's name finds among the methods of either side, whichever gem they come from. */
export function calledMatches(index: NameIndex, query: Query, call: Call): [Pattern, Matches] {
  const pattern = patternOf(call.name, true, query.whole)
  const matches = withTypes(index, scanNames(index, pattern), query.types)
  return [pattern, rank(index, matches, { pattern: { ...pattern, scope: null }, list: 'methods', borrowed: true })]
}

function fitsOfOwners({ ownerPaths }: NameIndex, namespace: string): Uint8Array {
  const terms = namespace.split('::')
  const last = terms.at(-1) ?? ''
  const fits = new Uint8Array(ownerPaths.length).fill(NO_FIT)
  ownerPaths.forEach((path, owner) => {
    if (path.includes(last)) fits[owner] = fitOf(path, namespace, terms)
  })
  return fits
}
