/** Keeps the index across gems up to date. src/model/site-index.ts describes it. */
import type { Gem } from '../../../src/model/registry.ts'
import type { Part, SiteIndex } from '../../../src/model/site-index.ts'
import type { Release } from '../../../src/store/index.ts'
import {
  type GemList,
  LEAF_SIZE,
  LostValue,
  type ReadableValues,
  readDirectories,
  readGemList,
  readLeaves,
  type Values,
  writeDirectories,
  writeGemList,
  writeLeaves,
} from './leaves.ts'
import { siteLinesOf } from './site-lines.ts'
import { mergeRuns, Sorter } from './sorting.ts'

export type { Values }

/** A gem, and the digest of its latest release. */
export interface IndexedGem {
  name: string
  digest: string
}

export type ReadLatest = (name: string) => Promise<{ gem: Gem; release: Pick<Release, 'bytes'> }>

const EMPTY: Part = { shards: [], gems: null, size: 0 }
/** Every search reads the list of these, so it must stay short. */
const MAX_SUPERSEDED = 1000
const USUAL_GEM_SIZE = 48 * 1024
const GEMS_AT_ONCE = 8

/** `gems` are all those of the site. Only the ones that have changed since `previous` are read. */
export async function updateSiteIndex(
  previous: SiteIndex | null,
  gems: IndexedGem[],
  values: Values,
  read: ReadLatest,
): Promise<SiteIndex> {
  const sorter = new Sorter()
  try {
    const current = new Map(gems.map(({ name, digest }) => [name, digest]))
    return await update(previous ?? { base: EMPTY, recent: EMPTY, superseded: [] }, current, values, read, sorter)
  } catch (error) {
    if (!(error instanceof LostValue) || !previous) throw error
    return await updateSiteIndex(null, gems, values, read)
  } finally {
    await sorter.close()
  }
}

async function update(
  { base, recent }: SiteIndex,
  current: GemList,
  values: Values,
  read: ReadLatest,
  sorter: Sorter,
): Promise<SiteIndex> {
  const [inBase, inRecent] = await Promise.all([readGemList(base.gems, values), readGemList(recent.gems, values)])
  const superseded = [...without(inBase, current).keys()]
  const changed = without(current, inBase)
  const outdated = new Set(without(inRecent, changed).keys())
  const unread = [...without(changed, inRecent).keys()]

  for (let at = 0; at < unread.length; at += GEMS_AT_ONCE) {
    const batch = unread.slice(at, at + GEMS_AT_ONCE).map(read)
    const lines = await Promise.all(batch.map((latest) => latest.then(({ gem, release }) => siteLinesOf(gem, release))))
    for (const ofGem of lines) await sorter.add(ofGem)
  }
  const runs = [...sorter.runs(), readLeaves(recent.shards, outdated, values)]

  const due = unread.length > 0 && isWorthMerging(base.size, recent.size + sorter.size)
  if (due || superseded.length > MAX_SUPERSEDED) {
    const kept = readLeaves(await readDirectories(base.shards, values), new Set(superseded), values)
    const { shards, size } = await writeLeaves(mergeRuns([...runs, kept]), values)
    const merged = { shards: await writeDirectories(shards, values), gems: await writeGemList(current, values), size }
    return { base: merged, recent: EMPTY, superseded: [] }
  }
  if (unread.length === 0 && outdated.size === 0) return { base, recent, superseded }
  const { shards, size } = await writeLeaves(mergeRuns(runs), values)
  return { base, recent: { shards, gems: await writeGemList(changed, values), size }, superseded }
}

/** The gems of one list that the other lacks, or has in another release. */
function without(gems: GemList, others: GemList): GemList {
  return new Map([...gems].filter(([name, digest]) => others.get(name) !== digest))
}

/**
 * Each new gem rewrites the recent part, and a merge rewrites the base. Merging when the recent part reaches this
 * size makes the two cost the same in the long run, which is when their sum is least.
 */
function isWorthMerging(baseSize: number, recentSize: number): boolean {
  return baseSize < LEAF_SIZE || recentSize > Math.sqrt(2 * baseSize * USUAL_GEM_SIZE)
}

/** The digests of all the values that an index uses. */
export async function valuesOfSiteIndex({ base, recent }: SiteIndex, values: ReadableValues): Promise<string[]> {
  const shards = [...base.shards, ...(await readDirectories(base.shards, values)), ...recent.shards]
  return [...shards.map(([, digest]) => digest), ...[base.gems, recent.gems].flatMap((digest) => digest ?? [])]
}
