/** Search within one release. */
import { kindIn, listOf, type NameIndex } from '../model/name-index.ts'
import type { ListName } from '../model/stored.ts'
import type { Release } from '../store/release.ts'
import type { Found } from './found.ts'
import { findInRuby } from './from-ruby.ts'
import { glossedHits } from './glosses.ts'
import { readNameIndex } from './lists.ts'
import { findNames } from './names.ts'
import { findNear } from './near.ts'
import { isQuoted } from './phrases.ts'
import { isTooLong, parseQuery, type Query } from './query.ts'
import type { Elsewhere, Hit, Range, Results, SearchList, SearchRequest } from './results.ts'
import { findText, textWindow } from './text.ts'

type Advice = Pick<Results, 'elsewhere' | 'near'>

const NO_ADVICE: Advice = { elsewhere: [], near: [] }
const BEST_FEW: Range = { offset: 0, limit: 8 }

/** Takes two rounds of reads, or three where no name matches. */
export async function search(release: Release, request: SearchRequest): Promise<Results> {
  const { query: text, list, offset, limit, widen } = request
  const nothing = { total: 0, offset, hits: [] }
  if (isTooLong(text)) return { ...nothing, ...NO_ADVICE }
  const query = parseQuery(text)
  const asksForPhrase = /^\s*["“]/.test(text) && isQuoted(text) && !query.call

  if (list === 'text' || (list === null && asksForPhrase)) {
    const found = await findText(release, text)
    if (found.passages.length > 0) return { ...(await textWindow(release, found, request)), ...NO_ADVICE }
    return { ...nothing, ...(await adviceOn(release, await readNameIndex(release), query)) }
  }

  const index = await readNameIndex(release)
  const found = findNames(index, query, list)
  const isOfMethods = list === null || list === 'methods' || widen
  const inRuby = query.call && isOfMethods ? await findInRuby(release, index, query.call) : null
  if (inRuby) return { total: 1, offset, hits: offset === 0 && limit > 0 ? [inRuby] : [], ...NO_ADVICE }
  const total = found.rows.length
  if (total > 0) {
    const [hits, elsewhere] = await Promise.all([
      glossedHits(release, index, within(found, request)),
      widen && list && offset === 0 ? besideList(release, index, query, list, total <= limit) : [],
    ])
    return { total, offset, hits, elsewhere, near: [] }
  }

  const advice = await adviceOn(release, index, query)
  // A path is no prose, so only plain words are looked for in the text.
  const isProse = asksForPhrase || (query.namespace === null && query.call === null && query.types.length === 0)
  if (isProse && advice.elsewhere.length === 0) {
    const { total, hits } = await textWindow(
      release,
      await findText(release, asksForPhrase ? text : query.name),
      BEST_FEW,
    )
    // A method that cannot be read from the source is likely made by the one whose comment names it.
    if (/^\w+_\w+[?!]?$/.test(query.name))
      hits.sort((a, b) => Number(a.kind === 'document') - Number(b.kind === 'document'))
    if (total > 0) advice.elsewhere.push({ list: 'text', total, hits })
  }
  return { ...nothing, ...advice }
}

const within = ({ rows, hitOf }: Found, { offset, limit }: Range): Found => ({
  rows: rows.slice(offset, offset + limit),
  hitOf,
})

async function adviceOn(release: Release, index: NameIndex, query: Query): Promise<Advice> {
  const elsewhere = await byList(release, index, findNames(index, query, null), null)
  if (elsewhere.length > 0 || query.types.length > 0) return { elsewhere, near: [] }
  return { elsewhere, near: await glossedHits(release, index, findNear(index, query)) }
}

/** A list that has few matches is followed by the others. Whichever has the very name that was typed leads. */
async function besideList(
  release: Release,
  index: NameIndex,
  query: Query,
  list: ListName,
  hasFew: boolean,
): Promise<Elsewhere[]> {
  const [best] = query.name === '' ? [] : findNames(index, { ...query, whole: true }, null).rows
  const leading = best === undefined ? list : listAtRow(index, best)
  if (!hasFew && leading === list) return []
  const others = await byList(release, index, findNames(index, query, hasFew ? null : leading), list)
  return others.map((other) => (other.list === leading ? { ...other, leads: true } : other))
}

const listAtRow = ({ traits }: NameIndex, row: number): ListName => listOf(kindIn(traits[row] ?? 0))

function byList(release: Release, index: NameIndex, found: Found, searched: SearchList | null): Promise<Elsewhere[]> {
  const lists = new Map<SearchList, number[]>()
  for (const row of found.rows) {
    const list = listAtRow(index, row)
    if (list !== searched && !lists.get(list)?.push(row)) lists.set(list, [row])
  }
  const best = (rows: number[]): Promise<Hit[]> => glossedHits(release, index, within({ ...found, rows }, BEST_FEW))
  return Promise.all([...lists].map(async ([list, rows]) => ({ list, total: rows.length, hits: await best(rows) })))
}

/** What an address that leads nowhere may have meant, given as a path or a file. */
export async function nearNames(release: Release, path: string): Promise<Hit[]> {
  if (path === '' || isTooLong(path)) return []
  const index = await readNameIndex(release)
  return glossedHits(release, index, findNear(index, parseQuery(path)))
}
