/**
 * The order of the lines of one term: by their weight within their gem, and by how many gems depend on that. The count
 * changes too often to be stored in each line, so a line has only its gem's tier, and the site's record has the counts.
 */
import { DOUBLING } from './name-index.ts'
import { RUBY } from './ruby.ts'

export interface Rank {
  /** Outweighs all else in the index, where a gem's own name must never lie beyond what a search reads. */
  group: (typeof GROUPS)[keyof typeof GROUPS]
  /** On the scale of the weights of a gem's names. */
  weight: number
  tier: number
}

export const GROUPS = { gemName: 0, shown: 1, hidden: 2 } as const

export const RUBY_TIER = 9
/** More than any weight and any count of dependents. */
const RUBY_MERIT = 500
const MOST_MERIT = 999

/** 0 with no dependent, 1 with one, and one more each time that they are four times as many. */
export function tierOf(gem: string, dependents: number): number {
  if (gem === RUBY) return RUBY_TIER
  return dependents === 0 ? 0 : Math.min(1 + Math.floor(Math.log2(dependents) / 2), RUBY_TIER - 1)
}

/** Higher is better. With no count of the gem's dependents, the fewest of its tier are assumed. */
export function meritOf({ weight, tier }: Rank, dependents = tier && 4 ** (tier - 1)): number {
  return weight + (tier === RUBY_TIER ? RUBY_MERIT : 1.5 * DOUBLING * Math.log2(1 + dependents))
}

export function encodeRank(rank: Rank): string {
  return `${rank.group}${MOST_MERIT - Math.round(meritOf(rank))}${rank.tier}`
}

export function decodeRank(text: string): Rank {
  const rank = { group: Number(text[0]) as Rank['group'], weight: 0, tier: Number(text[4]) }
  rank.weight = MOST_MERIT - Number(text.slice(1, 4)) - Math.round(meritOf(rank))
  return rank
}

/** A line is made with no tier, since one release alone cannot tell it. */
export function inTier(line: string, tier: number): string {
  if (tier === 0) return line
  const start = line.indexOf('\t') + 1
  const end = line.indexOf('\t', start)
  return line.slice(0, start) + encodeRank({ ...decodeRank(line.slice(start, end)), tier }) + line.slice(end)
}
