/** The gems that depend on a gem, or that deal with a class, a page at a time and the most depended-on first. */
import { compareNames } from '../model/paths.ts'
import { keyOf, type SiteLine } from '../model/site-index.ts'
import { decodeRank, meritOf } from '../model/site-rank.ts'
import type { Kv } from './kv.ts'
import { readSite } from './site.ts'
import { readLines } from './site-index.ts'

/** A stretch is read from a key, and put in its exact order before it is cut into pages. */
export interface Cursor {
  /** What follows the term in that key. Empty at the start. */
  from: string
  offset: number
}

export interface Neighbour extends SiteLine {
  /** How many gems depend on it, if it is among the most depended-on. */
  dependents: number | undefined
}

export interface Neighbours {
  gems: Neighbour[]
  /** Null if the list is too long to count. */
  total: number | null
  next: Cursor | null
}

export interface NeighbourRequest extends Cursor {
  term: string
  /** The gem whose page it is. */
  except: string
  gems: ReadonlySet<string> | null
}

const PAGE = 25
const STRETCH = 500

export async function readNeighbours(kv: Kv, request: NeighbourRequest): Promise<Neighbours> {
  const { term, except, gems, from, offset } = request
  const prefix = `${term}\t`
  const accepts = ({ gem }: SiteLine): boolean => gem !== except
  const { lines, cut } = await readLines(kv, { prefix, from: prefix + from, gems, accepts, limit: STRETCH })
  const counts = new Map((await readSite(kv))?.dependents)
  const all = lines
    .filter((line) => cut === null || keyOf(line) < cut)
    .map((line) => ({
      ...line,
      dependents: counts.get(line.gem),
      merit: meritOf(decodeRank(line.rank), counts.get(line.gem)),
    }))
    .sort((a, b) => b.merit - a.merit || compareNames(a.gem, b.gem))

  const further = cut === null ? null : { from: cut.slice(prefix.length), offset: 0 }
  return {
    gems: all.slice(offset, offset + PAGE),
    total: from === '' && cut === null ? all.length : null,
    next: offset + PAGE < all.length ? { from, offset: offset + PAGE } : further,
  }
}
