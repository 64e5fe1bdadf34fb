/** Derives a gem's record from the records of its releases. */
import type { CatalogueRow } from '../../src/model/site.ts'
import { FORMAT, type GemRecord, KEYS, type ReleaseRecord } from '../../src/model/stored.ts'
import { latestVersion, newestFirst } from '../../src/model/versions.ts'
import { labelOf, readRecord } from '../../src/store/index.ts'
import { digestOf } from '../base/digest.ts'
import { historiesOf } from './history.ts'
import { jsonPair, type Store } from './store.ts'
import { putValues } from './values.ts'

export interface ReleaseMetadata {
  digest: string
  published: number
  /** As in the release's record. */
  server?: string
}

/** A gem's releases by version. */
export type Releases = Map<string, ReleaseMetadata>

/** Enough for reindexing to list a gem, and to tell that its record is current, without reading it. */
export interface GemMetadata extends CatalogueRow {
  /** The record's own digest. */
  digest: string
  /** The digest of the latest release. */
  latest: string
  /** True until reindexing has worked out which release added what. */
  lacksHistory?: true
}

export interface Refresh {
  /** Releases that were just deleted, which KV may show for a while yet. */
  removed?: { name: string; versions: string[] }
  /** Derives everything again, even what seems current. */
  afresh?: boolean
  /** Also derives the history, which takes reading every release. */
  withHistory?: boolean
}

/** In characters, of up to four bytes each; a key's metadata holds 1,024. */
const SUMMARY_LENGTH = 100

export async function listGems(store: Store): Promise<GemMetadata[]> {
  return (await store.list<GemMetadata>(KEYS.gem(''))).map(({ metadata }) => metadata)
}

export async function listReleases(store: Store, label: string): Promise<Releases> {
  const prefix = KEYS.release(label, '')
  const listed = await store.list<ReleaseMetadata>(prefix)
  return new Map(listed.map(({ key, metadata }) => [key.slice(prefix.length), metadata]))
}

export function digestOfReleases(releases: Releases): string {
  return digestOf(
    JSON.stringify(newestFirst(releases.keys()).map((version) => [version, releases.get(version)?.digest])),
  )
}

/** What a gem's record is to say, but for its history. */
interface Draft {
  label: string
  stored: GemRecord | null
  name: string
  versions: string[]
  latest: ReleaseRecord
  metadata: GemMetadata
}

export async function refreshGem(store: Store, label: string, listed: Releases, options?: Refresh): Promise<void> {
  await refreshGems(store, new Map([[label, listed]]), options)
}

/**
 * Writes those of the gems' records that are out of date, and deletes those with no release left. `listed` is by label.
 * Each step is taken for all of them at once, which at Cloudflare makes it one call.
 */
export async function refreshGems(
  store: Store,
  listed: Map<string, Releases>,
  options: Refresh = {},
): Promise<GemMetadata[]> {
  const all = await Promise.all([...listed].map(([label, releases]) => draftOf(store, label, releases, options)))
  const drafts = all.filter((draft) => draft !== null)
  const histories = options.withHistory ? await historiesOf(store, drafts) : []
  await Promise.all(
    drafts.map(({ label, stored }, index) => {
      const pack = histories[index]?.pack
      const named = stored?.history && !options.afresh ? [stored.history] : []
      return putValues(store, label, pack ? [pack] : [], drafts.length > 1 ? named : undefined)
    }),
  )

  const pairs = drafts.flatMap(({ label, stored, name, versions, latest, metadata }, index) => {
    const { digest } = metadata
    const derived = histories[index]
    if (!derived && versions.length > 1) metadata.lacksHistory = true
    if (stored?.digest === digest && !options.afresh && !(derived && versions.length > 1)) return []
    const history = derived?.pack?.digest ?? null
    const record: GemRecord = { format: FORMAT, name, digest, written: Date.now(), versions, latest, history }
    return jsonPair(KEYS.gem(label), record, metadata)
  })
  if (pairs.length > 0) await store.put(pairs)
  return drafts.map(({ metadata }) => metadata)
}

/** Null, with the gem's record deleted, if no release is left. */
async function draftOf(store: Store, label: string, listed: Releases, { removed }: Refresh): Promise<Draft | null> {
  const stored = await readRecord<GemRecord>(store, KEYS.gem(label))
  const releases = new Map([...unlisted(store, stored), ...listed])
  if (removed && labelOf(removed.name) === label) for (const version of removed.versions) releases.delete(version)

  const latest = await readLatest(store, label, releases, stored)
  if (!latest) {
    if (stored) await store.delete([KEYS.gem(label)])
    return null
  }

  const { name, version, summary } = latest.gem
  const published = releases.get(version)?.published ?? 0
  // The record that was read may be older than the listing. Its own digest then tells the next reindexing so.
  const digest = digestOfReleases(releases.set(version, { digest: latest.digest, published }))
  const metadata: GemMetadata = { name, version, summary: shorten(summary), published, digest, latest: latest.digest }
  return { label, stored, name, versions: newestFirst(releases.keys()), latest, metadata }
}

/** For where there is no listing to tell when the latest release was stored. */
export function metadataOf({ name, digest, written, latest }: GemRecord): GemMetadata {
  const { version, summary } = latest.gem
  const published = latest.built?.at ?? written
  return { name, version, summary: shorten(summary), published, digest, latest: latest.digest }
}

/** Another publisher's release may be too new for a listing to show. A gem record as new as that is believed. */
function unlisted(store: Store, stored: GemRecord | null): Releases {
  if (!stored || Date.now() - stored.written >= 2 * store.lag) return new Map()
  return new Map(stored.versions.map((version) => [version, { digest: '', published: stored.written }]))
}

/** Drops from `releases` any would-be latest whose record has gone. */
async function readLatest(
  store: Store,
  label: string,
  releases: Releases,
  stored: GemRecord | null,
): Promise<ReleaseRecord | null> {
  for (let version = latestVersion(releases.keys()); version; version = latestVersion(releases.keys())) {
    const record = await readRecord<ReleaseRecord>(store, KEYS.release(label, version))
    if (record) return record
    if (stored?.latest.gem.version === version && unlisted(store, stored).has(version)) return stored.latest
    releases.delete(version)
  }
  return null
}

function shorten(summary: string): string {
  const characters = [...summary.slice(0, 4 * SUMMARY_LENGTH).replace(/[\s\p{Cc}\p{Cs}]+/gu, ' ')]
  if (characters.length <= SUMMARY_LENGTH) return characters.join('')
  return `${characters.slice(0, SUMMARY_LENGTH - 1).join('')}…`
}
