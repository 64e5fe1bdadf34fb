/** Reindexing: brings all that is derived from the release records up to date, and writes only what changed. */
import type { SiteRecord } from '../../src/model/site.ts'
import { labelOf, readSite } from '../../src/store/index.ts'
import { digestOf } from '../base/digest.ts'
import { refreshAliases } from './aliases.ts'
import {
  digestOfReleases,
  type GemMetadata,
  listGems,
  type Refresh,
  type ReleaseMetadata,
  type Releases,
  refreshGem,
} from './gems.ts'
import { refreshSite } from './site.ts'
import type { Store } from './store.ts'

/** On a busy site there is always another release; the next reindexing takes it. */
const PASSES = 3

/** Resolves to the number of gems on the site. */
export async function reindex(store: Store, options: Refresh = {}): Promise<number> {
  let releases = await listAllReleases(store)
  for (let pass = 1; ; pass++) {
    const previous = await readSite(store)
    const gems = await refreshGems(store, releases, previous, options)
    await refreshAliases(
      store,
      gems.map(({ name }) => name),
    )
    const written = await refreshSite(store, gems, options.afresh ? null : previous)
    if (!written || pass === PASSES) return gems.length

    // A publisher that finished meanwhile may have had reindexing overwritten by this one.
    const before = releases
    releases = await listAllReleases(store)
    if (fingerprint(releases) === fingerprint(before)) return gems.length
  }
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

async function refreshGems(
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
  for (const label of new Set([...releases.keys(), ...listed.keys(), ...recent])) {
    const own: Releases = releases.get(label) ?? new Map()
    const known = label === shrunk || options.afresh ? undefined : listed.get(label)
    const isCurrent = known?.digest === digestOfReleases(own) && !known.lacksHistory
    const gem = isCurrent ? known : await refreshGem(store, label, own, { ...options, withHistory: true })
    if (gem) gems.push(gem)
  }
  return gems
}
