/** What a query that finds nothing may have meant. */
import {
  fold,
  isNamespace,
  kindIn,
  kindTest,
  listOf,
  type NameIndex,
  nameAt,
  namedAt,
  releaseIn,
} from '../model/name-index.ts'
import { type Found, reachedThrough } from './found.ts'
import { SUBSTRING } from './matching.ts'
import { patternOf, type Query } from './query.ts'
import { inherited, receiversOf } from './receivers.ts'
import { type Matches, rowsHolding, scanNames } from './scan.ts'
import { COSTS, costOf, mayBeMisspelt, type Spelling, spellingOf } from './spelling.ts'

const SUGGESTIONS = 8
const RECEIVERS = 3
/** Less than this is part of too many names to suggest any. */
const SHORTEST_PART = 3

export function findNear(index: NameIndex, query: Query): Found {
  const namespace = query.call?.receiver ?? query.namespace
  const name = patternOf(query.call?.name ?? query.name, true).text
  if (name === '') return hitsOf(index, namespace ? nearNamespaces(index, namespace) : [])

  const matches = nearRows(index, name)
  if (!namespace) return hitsOf(index, matches.rows)
  const within = query.call ? [] : inNamespace(index, matches.rows, namespace)
  if (within.length > 0) return hitsOf(index, within)
  const reached = nearCalls(index, namespace, matches)
  if (reached.rows.length > 0) return reached

  // The namespace is no help. What reads as a call may be a file, like `REDME.md`.
  const files = query.call ? nearRows(index, query.name).rows : []
  return hitsOf(index, files.length > 0 ? files : matches.rows)
}

function hitsOf(index: NameIndex, rows: number[]): Found {
  const { traits, owners } = index
  // A document may be near by its title and by its file.
  const keyOf = (row: number): number => (kindIn(traits[row] ?? 0) === 'document' ? ~(owners[row] ?? 0) : row)
  const own = rows.filter((row) => releaseIn(traits[row] ?? 0) === 0).slice(0, 3 * SUGGESTIONS)
  const distinct = own.filter((row, at) => own.findIndex((other) => keyOf(other) === keyOf(row)) === at)
  return { rows: distinct.slice(0, SUGGESTIONS), hitOf: (row) => ({ ...namedAt(index, row), marks: [] }) }
}

/** Either side will do, since `Relation.where` is often written for `Relation#where`. */
function nearCalls(index: NameIndex, receiver: string, matches: Matches): Found {
  const receivers = receiversOf(index, receiver)
  if (receivers.length === 0) {
    const near = nearNamespaces(index, receiver).slice(0, RECEIVERS)
    receivers.push(...near.map((row) => index.ownerPaths.indexOf(namedAt(index, row).path)))
  }
  const reached = inherited(index, receivers, null, matches)
  return {
    rows: [...reached.keys()].slice(0, SUGGESTIONS),
    hitOf: (row) => reachedThrough(index, { ...namedAt(index, row), marks: [] }, reached.get(row)),
  }
}

function nearNamespaces(index: NameIndex, path: string): number[] {
  const cut = path.lastIndexOf('::')
  const near = nearRows(index, cut < 0 ? path : path.slice(cut + 2)).rows
  const rows = near.filter((row) => isNamespace(kindIn(index.traits[row] ?? 0)))
  return cut < 0 ? rows : inNamespace(index, rows, path.slice(0, cut))
}

/** The rows whose owners have a part like each part of the namespace, in order. */
function inNamespace(index: NameIndex, rows: number[], namespace: string): number[] {
  const tests = namespace.split('::').map(likenessTest)
  return rows.filter((row) => {
    const parts = index.ownerPaths[index.owners[row] ?? 0]?.split('::') ?? []
    let passed = 0
    for (const part of parts) if (tests[passed]?.(part)) passed++
    return passed === tests.length
  })
}

/** Owners share most of their parts, so each part is judged once. */
function likenessTest(term: string): (part: string) => boolean {
  const spelling = spellingOf(term)
  const verdicts = new Map<string, boolean>()
  return (part) => {
    const like = verdicts.get(part) ?? (fold(part).startsWith(spelling.folded) || costOf(spelling, part) !== null)
    verdicts.set(part, like)
    return like
  }
}

/**
 * The rows that are spelt nearly so, that the name abbreviates, or of which it is some whole words, as `NotFound` is
 * of `RecordNotFound`. The nearest come first, and a row's tier is what it costs.
 */
function nearRows(index: NameIndex, name: string): Matches {
  const pattern = patternOf(name, false)
  const costs = new Map<number, number>()
  if (name.length >= SHORTEST_PART) {
    const { rows, tiers } = scanNames(index, { ...pattern, anchored: false })
    rows.forEach((row, at) => {
      if (tiers[at] !== SUBSTRING) costs.set(row, COSTS.part)
    })
  }

  const spelling = spellingOf(name)
  for (const row of candidatesOf(index, spelling)) {
    const cost = costOf(spelling, nameAt(index, row))
    if (cost !== null) costs.set(row, Math.min(cost, costs.get(row) ?? cost))
  }

  const isMiscast = kindTest((kind) => listOf(kind) === (pattern.anchored ? 'methods' : 'constants'))
  const ranked = [...costs].map(([row, cost]) => ({ row, tier: 2 * cost + Number(isMiscast(index.traits[row] ?? 0)) }))
  ranked.sort((a, b) => a.tier - b.tier || a.row - b.row)
  return { rows: ranked.map(({ row }) => row), tiers: ranked.map(({ tier }) => tier) }
}

/** The rows that are worth a closer look. A name is seldom mistyped at both ends, so one end must agree. */
function candidatesOf(index: NameIndex, spelling: Spelling): number[] {
  const { folded: name, letters, slips } = spelling
  const lettersOf = (row: number): number => index.letters[row] ?? 0
  const isClose = (row: number): boolean => {
    const length = (index.starts[row + 1] ?? 0) - (index.starts[row] ?? 0) - 1
    return Math.abs(length - name.length) <= slips && mayBeMisspelt(spelling, lettersOf(row))
  }
  const sameStart = rowsHolding(index, `\n${name.charAt(0)}`)
  const sameEnd = slips > 0 ? rowsHolding(index, `${name.slice(Math.max(name.length - 4, 1))}\n`) : []
  return [
    ...sameStart.filter((row) => (lettersOf(row) & letters) === letters || isClose(row)),
    ...sameEnd.filter(isClose),
  ]
}
