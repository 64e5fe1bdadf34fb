/**
 * Reindexing: brings all that is derived from the release records up to date, and writes only what changed. It lists the
 * whole site to find out what that is. Builders know, and use the {@link Reindexer}.
 */
import type { SiteRecord } from '../../src/model/site.ts'
import { KEYS, SITE } from '../../src/model/stored.ts'
import { labelOf, readSite } from '../../src/store/index.ts'
import { digestOf } from '../base/digest.ts'
import type { Changes, Ledger } from '../emit/site/ledger.ts'
import { LostValue } from '../emit/site/values.ts'
import { refreshAliases } from './aliases.ts'
import { batchesOf } from './batches.ts'
import {
  digestOfReleases,
  type GemMetadata,
  listGems,
  type Refresh,
  type ReleaseMetadata,
  type Releases,
  refreshGems,
} from './gems.ts'
import { changeTo, type KnownLines, putSite, readLatest, SiteUpdate } from './site.ts'
import { SiteValues } from './site-values.ts'
import type { Store } from './store.ts'

/** On a busy site there is always another release; the next reindexing takes it. */
const PASSES = 3

/** Resolves to the number of gems on the site. */
export async function reindex(store: Store, options: Refresh = {}, known?: KnownLines): Promise<number> {
  let releases = await listAllReleases(store)
  for (let pass = 1; ; pass++) {
    const previous = await readSite(store)
    const gems = await currentGems(store, releases, previous, options)
    await refreshAliases(
      store,
      gems.map(({ name }) => name),
    )
    const derived = await derive(store, gems, options.afresh ? null : previous, known)
    if (derived === previous) return gems.length
    // The listings may have missed what builders have just noted, so their notes are to be taken in again.
    await putSite(store, derived, {})
    if (pass === PASSES) return gems.length

    // A publisher that finished meanwhile may have had reindexing overwritten by this one.
    const before = releases
    releases = await listAllReleases(store)
    if (fingerprint(releases) === fingerprint(before)) return gems.length
  }
}

async function derive(
  store: Store,
  gems: GemMetadata[],
  previous: SiteRecord | null,
  known?: KnownLines,
): Promise<SiteRecord> {
  const present = (await store.list(KEYS.value(SITE, ''))).map(({ key }) => key)
  const update = new SiteUpdate(store, previous, new SiteValues(store, present))
  try {
    return await update.apply(await changesOf(store, gems, update.ledger), known)
  } catch (error) {
    if (!(error instanceof LostValue) || !previous) throw error
    return derive(store, gems, null, known)
  }
}

async function changesOf(store: Store, gems: GemMetadata[], ledger: Ledger): Promise<Changes> {
  await ledger.load()
  const listed = new Map(gems.map((gem) => [gem.name, gem]))
  const changes: Changes = new Map()
  for (const { name, latest } of ledger.rows()) if (latest && !listed.has(name)) changes.set(name, null)

  const changed = gems.filter(({ name, latest }) => ledger.get(name)?.latest?.digest !== latest)
  for (const batch of batchesOf(changed, { count: 100 })) {
    for (const record of await readLatest(store, batch)) {
      const row = listed.get(record.gem.name)
      if (row) changes.set(row.name, changeTo(record, row))
    }
  }
  return changes
}

/** By label. */
async function listAllReleases(store: Store): Promise<Map<string, Releases>> {
  const gems = new Map<string, Releases>()
  for (const { key, metadata } of await store.list<ReleaseMetadata>('release:')) {
    const [, label = '', version = ''] = key.split(':')
    gems.set(label, (gems.get(label) ?? new Map()).set(version, metadata))
  }
  return gems
}

function fingerprint(gems: Map<string, Releases>): string {
  return digestOf([...gems.values()].map(digestOfReleases).sort().join())
}

async function currentGems(
  store: Store,
  releases: Map<string, Releases>,
  previous: SiteRecord | null,
  options: Refresh,
): Promise<GemMetadata[]> {
  const listed = new Map((await listGems(store)).map((gem) => [labelOf(gem.name), gem]))
  // What the last reindexing saw a moment ago may be too new for these listings.
  const recent = previous?.catalogue.recent.map(({ name }) => labelOf(name)) ?? []
  const shrunk = options.removed && labelOf(options.removed.name)

  const gems: GemMetadata[] = []
  const outdated = new Map<string, Releases>()
  for (const label of new Set([...releases.keys(), ...listed.keys(), ...recent])) {
    const own: Releases = releases.get(label) ?? new Map()
    const known = label === shrunk || options.afresh ? undefined : listed.get(label)
    const isCurrent = known?.digest === digestOfReleases(own) && !known.lacksHistory
    if (isCurrent) gems.push(known)
    else outdated.set(label, own)
  }
  for (const batch of batchesOf([...outdated], { count: 100 })) {
    gems.push(...(await refreshGems(store, new Map(batch), { ...options, withHistory: true })))
  }
  return gems
}
