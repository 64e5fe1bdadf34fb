/** What a query means, for whoever wants one answer and not a list of results. */
import { distance } from 'fastest-levenshtein'
import { kindIn, type NameIndex, nameAt, namedAt, releaseIn, weightAt } from '../model/name-index.ts'
import { findOnReceiver, guess } from '../search/calls.ts'
import { reachedThrough } from '../search/found.ts'
import { findInRuby } from '../search/from-ruby.ts'
import { readNameIndex } from '../search/lists.ts'
import { calledMatches, findNames } from '../search/names.ts'
import { type Call, isTooLong, parseQuery, patternOf, type Query, startsWithCapital } from '../search/query.ts'
import { type Reached, receiversOf } from '../search/receivers.ts'
import type { Hit } from '../search/results.ts'
import { keepMatches, scanNames } from '../search/scan.ts'
import { nearNames } from '../search/search.ts'
import type { Release } from '../store/release.ts'

/** How surely a thing is meant, best first: by its whole path, or by the end of it; as another gem's; as a guess. */
export const SPELT = 0
const ENDING = 1
const BORROWED = 2
export const GUESSED = 3
/** A guess for a path that leads to nothing. */
export const DOUBTFUL = 4

export interface Meaning {
  release: Release
  hit: Hit
  doubt: number
  weight: number
}

interface Candidate {
  row: number
  doubt: number
  receiver?: number
  weight?: number
}

/** All that are meant equally surely, in each release the most used first; of guesses, only the best. */
export async function meaningsIn(releases: Release[], text: string): Promise<Meaning[]> {
  if (isTooLong(text)) return []
  const all = (await Promise.all(releases.map((release) => meaningsInOne(release, text.trim())))).flat()
  const [best] = all.toSorted((a, b) => a.doubt - b.doubt || b.weight - a.weight)
  if (!best) return []
  return best.doubt >= GUESSED ? [best] : all.filter(({ doubt }) => doubt === best.doubt)
}

async function meaningsInOne(release: Release, text: string): Promise<Meaning[]> {
  const index = await readNameIndex(release)
  const { call } = parseQuery(text)
  const inRuby = call && (await findInRuby(release, index, call))
  if (inRuby) return [{ release, hit: inRuby, doubt: SPELT, weight: 0 }]
  return candidatesOf(index, text).map(({ row, doubt, receiver, weight = weightAt(index, row) }) => {
    return { release, hit: reachedThrough(index, { ...namedAt(index, row), marks: [] }, receiver), doubt, weight }
  })
}

function candidatesOf(index: NameIndex, text: string): Candidate[] {
  const query = { ...parseQuery(text), whole: true }
  if (query.name === '') return []
  const { rows } = findNames(index, query, null)
  const file = rows.find((row) => kindIn(index.traits[row] ?? 0) === 'document' && namedAt(index, row).path === text)
  if (file !== undefined) return [{ row: file, doubt: SPELT }]
  if (query.call) return called(index, query, query.call)

  const named = rows.flatMap((row) => spelt(index, query, row) ?? [])
  // `has_many :posts` is not after every method of the name, as `has_many` may be.
  const isLine = query.namespace === null && /^[a-z_]\S*[ (][^)]/.test(text)
  if (named.length > 0 && !isLine) return named
  const inherited = query.namespace ? throughNamespace(index, query.namespace, query.name) : []
  const doubt = query.namespace ? DOUBTFUL : GUESSED
  return inherited.length > 0 ? inherited : rows.slice(0, 1).map((row) => ({ row, doubt }))
}

/** Here case counts, and a namespace may leave out only the front of a path. */
function spelt(index: NameIndex, { namespace, name }: Query, row: number): Candidate | null {
  const { kind, owner, name: own } = namedAt(index, row)
  if (kind === 'document' || own !== patternOf(name, true).text) return null
  if (namespace && !`::${owner}`.endsWith(`::${namespace}`)) return null
  if (releaseIn(index.traits[row] ?? 0) > 0) return { row, doubt: BORROWED }
  return { row, doubt: owner === (namespace ?? '') ? SPELT : ENDING }
}

/** `Post::LIMIT` may be inherited, and so may `Post::find`. */
function throughNamespace(index: NameIndex, receiver: string, name: string): Candidate[] {
  const pattern = patternOf(name, true, true)
  const matches = keepMatches(scanNames(index, pattern), (row) => nameAt(index, row) === pattern.text)
  return firstOfEach(index, receiver, findOnReceiver(index, { receiver, chain: [receiver], name }, pattern, matches))
}

function called(index: NameIndex, query: Query, call: Call): Candidate[] {
  const [pattern, named] = calledMatches(index, query, call)
  const matches = keepMatches(named, (row) => nameAt(index, row) === pattern.text)
  const certain = firstOfEach(index, call.receiver, findOnReceiver(index, call, pattern, matches))
  if (certain.length > 0) return certain

  const { rows, named: through, scoreOf } = guess(index, call, matches)
  const isKnown = startsWithCapital(call.receiver) && receiversOf(index, call.receiver).length > 0
  const doubt = isKnown || pattern.scope === 'instance' ? DOUBTFUL : GUESSED
  return rows.slice(0, 1).map((row) => ({ row, doubt, receiver: through.get(row), weight: scoreOf(row) }))
}

/** What Ruby would call on each receiver. */
function firstOfEach({ ownerPaths }: NameIndex, written: string, reached: Reached): Candidate[] {
  const firsts = new Map([...reached].reverse().map(([row, receiver]) => [receiver, row]))
  return [...firsts].map(([receiver, row]) => ({
    row,
    receiver,
    doubt: ownerPaths[receiver] === written ? SPELT : ENDING,
  }))
}

/** The paths that a query which means nothing may have been meant for, the nearest first. */
export async function nearestIn(releases: Release[], text: string): Promise<string[]> {
  const guesses = await Promise.all(releases.map((release) => nearNames(release, text)))
  const apart = ([first]: Hit[]): number => distance(text, first?.path ?? '')
  const nearest = guesses.filter((hits) => hits.length > 0).sort((a, b) => apart(a) - apart(b))
  return [...new Set(nearest.flat().map(({ path }) => path))]
}
