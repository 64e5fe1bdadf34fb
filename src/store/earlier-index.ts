/** Reads the index across gems as the first release stored it, which a site keeps until it is next reindexed. */
import { decodeLine, type EarlierSiteIndex, encodeLine, type Part, type Shard } from '../model/site-index.ts'
import { encodeRank, GROUPS } from '../model/site-rank.ts'

/** For each first digit of a rank: a gem's name, a word of it, and then namespaces and methods by their standing. */
const WEIGHTS = [150, 120, 110, 100, 90, 80, 50, 40]

export function earlierParts({ base, recent, superseded }: EarlierSiteIndex): Part[] {
  // A leaf may start anywhere in the lines of a term.
  const within = ([first, digest]: Shard): Shard => [`${first}\t\t`, digest]
  return [
    { shards: recent.shards.map(within), depth: 1, size: 0, superseded: [] },
    { shards: base.shards.map(within), depth: 2, size: 0, superseded },
  ]
}

/** Those of a leaf's own lines that start so, in today's form. */
export function earlierLines(leaf: string, prefix: string): string {
  const [own = ''] = leaf.split('\n\n', 1)
  const lines = own.split('\n').filter((line) => line.startsWith(prefix))
  return lines.map(renewed).join('\n')
}

function renewed(earlier: string): string {
  // The second field held the outer namespaces.
  const line = decodeLine(earlier.replace(/\t[^\t]*/, ''))
  const [level = 0, tenth = 0] = [...line.rank].map(Number)
  const group = level === 0 ? GROUPS.gemName : level > 5 ? GROUPS.hidden : GROUPS.shown
  const rank = encodeRank({ group, weight: (WEIGHTS[level] ?? 0) - tenth, tier: 0 })
  return encodeLine({ ...line, rank, ...(line.kind === 'gem' && { text: line.gem, summary: line.text }) })
}
