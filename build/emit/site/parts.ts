/** Keeps the index across gems up to date. src/model/site-index.ts describes it. */
import type { Part, SiteIndex } from '../../../src/model/site-index.ts'
import { readPart, writePart } from './leaves.ts'
import { mergeRuns, Sorter } from './sorting.ts'
import type { Values } from './values.ts'

/** All that the index is to hold of a gem from now on. */
export interface GemLines {
  name: string
  lines: string[]
  /** False if it had none before. */
  supersedes: boolean
}

const EMPTY: Part = { shards: [], depth: 1, size: 0, superseded: [] }
export const EMPTY_INDEX: SiteIndex = [EMPTY, EMPTY, EMPTY]

/** These sizes are in characters. */
const USUAL_GEM = 96 * 1024
/** About one leaf, which costs no more to rewrite than a part of its own would. */
const SMALL_PART = 512 * 1024
const LARGEST_MIDDLE = 256 * 1024 * 1024
/** Every search reads the list of these. */
const MOST_SUPERSEDED = 4000

export async function updateIndex(
  previous: SiteIndex,
  gems: AsyncIterable<GemLines>,
  values: Values,
): Promise<SiteIndex> {
  const sorter = new Sorter()
  try {
    const superseded: string[] = []
    for await (const { name, lines, supersedes } of gems) {
      if (supersedes) superseded.push(name)
      await sorter.add(lines)
    }
    if (sorter.size === 0 && superseded.length === 0) return previous

    const index = previous.map((part) => without(superseded, part)) as SiteIndex
    const last = lastToMerge(index, sorter.size)
    const older = index.slice(0, last + 1).map((part) => readPart(part, values))
    const merged = await writePart(mergeRuns([...sorter.runs(), ...older]), values)
    return index.fill(EMPTY, 0, last).fill(merged, last, last + 1)
  } finally {
    await sorter.close()
  }
}

function without(gems: string[], part: Part): Part {
  return part.size === 0 ? part : { ...part, superseded: [...new Set([...part.superseded, ...gems])].sort() }
}

/**
 * New lines rewrite the recent part. That goes into the middle one at the size where the two kinds of rewriting cost the
 * same in the long run, which is when their sum is least. Only once in thousands of releases is the base rewritten.
 */
function lastToMerge([recent, middle, base]: SiteIndex, added: number): number {
  const size = added + recent.size
  if (size + middle.size > LARGEST_MIDDLE || base.superseded.length > MOST_SUPERSEDED) return 2
  const isFull = size > Math.sqrt(2 * middle.size * USUAL_GEM) || middle.superseded.length > MOST_SUPERSEDED / 4
  return isFull || middle.size < SMALL_PART ? 1 : 0
}
