/** The lookups that searches across gems are made of, and the order of what they find. */
import { listOf } from '../model/name-index.ts'
import { compareText } from '../model/paths.ts'
import type { SiteLine } from '../model/site-index.ts'
import { decodeRank, GROUPS, meritOf, RUBY_TIER, tierOf } from '../model/site-rank.ts'
import type { Kv } from '../store/kv.ts'
import { type Lookup, readLines } from '../store/site-index.ts'
import type { SearchList } from './results.ts'

/** What a search across gems keeps to. */
export interface Bounds {
  list?: SearchList | null
  gems?: ReadonlySet<string> | null
}

export interface Candidate extends SiteLine {
  /** Lower is better, and outweighs any merit. A whole name comes before one that only starts so. */
  standing: number
  merit: number
}

export const STANDINGS = { named: 0, exact: 2, started: 4 }

const MOST_LINES = 1000
/** The merit that each character costs which the reader has not typed. */
const LENGTH_COST = 1

export class Finder {
  readonly kv: Kv
  readonly bounds: Bounds
  /** True once a lookup has left lines unread. */
  more = false
  readonly #dependents: Map<string, number>

  /** `dependents` has the most depended-on gem first. */
  constructor(kv: Kv, bounds: Bounds, dependents: [string, number][]) {
    this.kv = kv
    this.bounds = bounds
    this.#dependents = new Map(dependents)
  }

  get knowsDependents(): boolean {
    return this.#dependents.size > 0
  }

  /** The lines of the list whose term starts so. */
  async starting(term: string, accepts?: Lookup['accepts'], prefix = term): Promise<Candidate[]> {
    const { list, gems } = this.bounds
    const inList = (line: SiteLine): boolean =>
      (!list || (line.kind !== 'gem' && listOf(line.kind) === list)) && (!accepts || accepts(line))
    const { lines, cut } = await readLines(this.kv, { prefix, gems, accepts: inList, limit: MOST_LINES })
    this.more ||= cut !== null
    return lines.map((line) => this.#weighed(line, term))
  }

  /** The best few lines of just this term, of any list. */
  async few(term: string, limit: number, accepts?: Lookup['accepts']): Promise<Candidate[]> {
    const { lines } = await readLines(this.kv, { prefix: `${term}\t`, gems: this.bounds.gems, accepts, limit })
    return ranked(lines.map((line) => this.#weighed(line, term)))
  }

  /** Where a receiver says what is meant, Ruby counts only as the most depended-on gem does. */
  withRubyAsGem(candidate: Candidate): Candidate {
    const rank = decodeRank(candidate.rank)
    if (rank.tier !== RUBY_TIER) return candidate
    const [most = 0] = this.#dependents.values()
    return { ...candidate, merit: meritOf({ ...rank, tier: tierOf('', most) }, most) }
  }

  #weighed(line: SiteLine, term: string): Candidate {
    const rank = decodeRank(line.rank)
    const untyped = line.term.length - term.length
    const standing = (untyped === 0 ? STANDINGS.exact : STANDINGS.started) + Number(rank.group === GROUPS.hidden)
    const merit = meritOf(rank, this.#dependents.get(line.gem)) - LENGTH_COST * untyped
    return Object.assign(line, { standing, merit })
  }
}

/** The best first, and each once. */
export function ranked(candidates: Candidate[]): Candidate[] {
  const seen = new Set<string>()
  return candidates
    .toSorted((a, b) => a.standing - b.standing || b.merit - a.merit || compareText(a.gem, b.gem))
    .filter(({ gem, kind, text }) => {
      const key = `${gem} ${kind} ${text}`
      return !seen.has(key) && seen.add(key)
    })
}
