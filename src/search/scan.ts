/** Finds the rows of the name index that a pattern or a type matches. */
import { listAt } from '../model/columns.ts'
import { ALTERNATE, kindIn, labelsIn, type NameIndex, nameAt } from '../model/name-index.ts'
import { EXACT, NO_FIT, SUBSTRING, TIERS, tierAt } from './matching.ts'
import type { Pattern, TypeFilter } from './query.ts'

/** Matching rows, and the tier of each. */
export interface Matches {
  rows: number[]
  tiers: number[]
}

/** One native search through all names at once, so that a row that does not match costs next to nothing. */
export function scanNames(index: NameIndex, pattern: Pattern, fits: Uint8Array | null = null): Matches {
  const { names, folded, starts, traits } = index
  const { needle, anchored, whole } = pattern
  if (needle === '') return everyRow(index, fits)

  const matches: Matches = { rows: [], tiers: [] }
  const lead = Number(anchored || whole)
  const sought = (lead ? '\n' : '') + needle + (whole ? '\n' : '')
  let row = 0
  let at = folded.indexOf(sought)
  while (at >= 0) {
    row = rowAt(starts, at + lead, row)
    const end = starts[row + 1] ?? 0
    let tier = TIERS
    while (at >= 0 && at + lead < end) {
      tier = Math.min(tier, tierAt(names, at + lead, needle.length))
      at = folded.indexOf(sought, tier === SUBSTRING ? at + 1 : end - lead)
    }
    if ((traits[row] ?? 0) & ALTERNATE && !asksForAlternate(index, row, tier, pattern)) continue
    matches.rows.push(row)
    matches.tiers.push(tier)
  }
  return matches
}

/** The rows in whose folded names some text stands. A line break in it ties it to the start or the end. */
export function rowsHolding({ folded, starts }: NameIndex, text: string): number[] {
  const rows: number[] = []
  let row = 0
  for (let at = folded.indexOf(text); at >= 0 && at + 1 < folded.length; at = folded.indexOf(text, at + 1)) {
    row = rowAt(starts, at + 1, row)
    rows.push(row)
  }
  return rows
}

/** The row that holds a place in the names. It is at or after `from`, and often just after. */
function rowAt(starts: Uint32Array, place: number, from: number): number {
  let row = from
  let step = 1
  while ((starts[row + step] ?? Infinity) <= place) step *= 2
  for (step >>= 1; step > 0; step >>= 1) if ((starts[row + step] ?? Infinity) <= place) row += step
  return row
}

/** With no name to go by, only the owners' fits keep the matches few. */
function everyRow({ traits, owners }: NameIndex, fits: Uint8Array | null): Matches {
  const rows: number[] = []
  for (let row = 0; row < traits.length; row++) {
    if (fits?.[owners[row] ?? 0] !== NO_FIT && !((traits[row] ?? 0) & ALTERNATE)) rows.push(row)
  }
  return { rows, tiers: new Array<number>(rows.length).fill(EXACT) }
}

/** A member's other name counts only where the query clearly means it, so that nothing is found twice. */
function asksForAlternate(index: NameIndex, row: number, tier: number, { needle, scope }: Pattern): boolean {
  const traits = index.traits[row] ?? 0
  if (kindIn(traits) === 'document') return true
  if (tier !== EXACT) return needle.endsWith('=') && nameAt(index, row).endsWith('=')
  return scope === 'instance' || !labelsIn(traits).includes('mod_func')
}

/** Keeps the matches that have every one of the types. */
export function withTypes(index: NameIndex, matches: Matches, filters: TypeFilter[]): Matches {
  if (filters.length === 0) return matches
  const keys = index.types.split('\n')
  const sets = filters.map(({ role, type }) => {
    const lists = keys.flatMap((key, at) =>
      key.startsWith(role) && sameType(key.slice(role.length + 1), type) ? [...listAt(index.typed, at)] : [],
    )
    return new Set(lists)
  })
  return keepMatches(matches, (row) => sets.every((set) => set.has(row)))
}

export function keepMatches({ rows, tiers }: Matches, keeps: (row: number, tier: number) => boolean): Matches {
  const kept: Matches = { rows: [], tiers: [] }
  rows.forEach((row, at) => {
    const tier = tiers[at] ?? EXACT
    if (keeps(row, tier)) kept.tiers[kept.rows.push(row) - 1] = tier
  })
  return kept
}

/** A comment may say `Request` where the query says `Rack::Request`, or the other way round. */
function sameType(a: string, b: string): boolean {
  return a === b || a.endsWith(`::${b}`) || b.endsWith(`::${a}`)
}
