import type { ReleaseId } from '../../../src/model/addresses.ts'
import { KEYS } from '../../../src/model/stored.ts'
import { labelOf } from '../../../src/store/index.ts'
import { print } from '../../base/terminal.ts'
import { Builder } from '../../run/builder.ts'
import { FreshLines } from '../../run/fresh-lines.ts'
import { type GatherOptions, gather } from '../../run/gather.ts'
import { Outcomes } from '../../run/outcomes.ts'
import { type RunFlags, runOptionsOf } from '../../run/run-options.ts'
import { batchesOf } from '../../store/batches.ts'
import { openCloudflareStore, openCloudflareStoreOrEmpty } from '../../store/cloudflare/open.ts'
import type { Store } from '../../store/store.ts'
import { describeTally, tallied } from '../../store/tally.ts'
import { readList, type Shard, shareOf } from './list.ts'

export interface PublishFlags extends GatherOptions, RunFlags {
  worker: string
  from?: string
  shard?: Shard
  dryRun?: boolean
  index: boolean
}

/** A long list is fetched and built this many at a time, so that memory stays flat and a stopped run has got somewhere. */
const AT_ONCE = 50

export async function publish(sources: string[], flags: PublishFlags): Promise<void> {
  const listed = flags.from ? shareOf(readList(flags.from), flags.shard) : []
  const run = await runOptionsOf(flags)
  const open = flags.dryRun ? openCloudflareStoreOrEmpty : openCloudflareStore
  const store = tallied(await open(flags.worker), flags.dryRun ?? false)
  const outcomes = new Outcomes(print)
  const lines = flags.index ? new FreshLines() : undefined
  const build = async (some: string[], options: GatherOptions): Promise<void> => {
    const jobs = await gather(some, { ...flags, ignoreInstalled: true, ...options }, outcomes)
    await new Builder(store, { run, lines }, outcomes).build(jobs)
  }

  await build(sources, {})
  if (listed.length > 0) {
    const isStored = await storedReleases(store)
    for (const batch of batchesOf(listed, { count: AT_ONCE })) await build(batch, { isStored })
  }
  if (!outcomes.allFailed()) await lines?.reindex(store)

  if (outcomes.all.length > 1) print(outcomes.summary())
  print(`${flags.dryRun ? 'Would make' : 'Made'} ${describeTally(store)}.`)
}

/** One listing answers for a thousand names, where asking for each would soon spend the API's allowance. */
async function storedReleases(store: Store): Promise<(release: ReleaseId) => Promise<boolean>> {
  const keys = new Set((await store.list('release:')).map(({ key }) => key))
  return async ({ name, version }) => keys.has(KEYS.release(labelOf(name), version))
}
