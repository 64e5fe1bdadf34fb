import { type GemRecord, KEYS, type ReleaseRecord } from '../../src/model/stored.ts'
import { newestFirst } from '../../src/model/versions.ts'
import { labelOf, readGem, readRelease } from '../../src/store/index.ts'
import type { EmittedRelease } from '../emit/release.ts'
import { absence } from './absence.ts'
import { listReleases, type ReleaseMetadata, type Releases, refreshGem, refreshGems } from './gems.ts'
import { jsonPair, type Store } from './store.ts'
import { putValues } from './values.ts'

/** The releases of one gem that are to be written, and what the store has of it so far. */
interface Upload {
  name: string
  label: string
  gem: GemRecord | null
  releases: (EmittedRelease & { stored: ReleaseRecord | null })[]
}

export function putRelease(store: Store, release: EmittedRelease): Promise<void> {
  return putReleases(store, [release])
}

/**
 * The values go first and the records after them, so that a reader finds all of a release or none of it. Each step is
 * taken for all gems at once, which at Cloudflare makes it one call. Listings cannot share a call, so only a lone gem
 * gets them, and many go by what their records say.
 */
export async function putReleases(store: Store, releases: EmittedRelease[]): Promise<void> {
  const names = [...new Set(releases.map(({ record }) => record.gem.name))]
  const isLone = names.length === 1
  // All is read before any write, so that a store in a newer format is left as it is.
  const uploads = await Promise.all(names.map((name) => uploadOf(store, name, releases)))
  await Promise.all(uploads.map((upload) => putPacks(store, upload, isLone)))
  await Promise.all(uploads.map((upload) => putRecords(store, upload)))
  const listings = uploads.map(async (upload): Promise<[string, Releases]> => {
    return [upload.label, await (isLone ? listReleases(store, upload.label) : readReleases(store, upload))]
  })
  await refreshGems(store, new Map(await Promise.all(listings)))
}

async function uploadOf(store: Store, name: string, all: EmittedRelease[]): Promise<Upload> {
  const own = all.filter(({ record }) => record.gem.name === name)
  const [gem, ...stored] = await Promise.all([
    readGem(store, name),
    ...own.map(({ record }) => readRelease(store, record.gem)),
  ])
  const releases = own.map((release, index) => ({ ...release, stored: stored[index] ?? null }))
  return { name, label: labelOf(name), gem, releases }
}

function putPacks(store: Store, { label, gem, releases }: Upload, mayList: boolean): Promise<void> {
  const records = [gem?.latest, ...releases.map(({ stored }) => stored)]
  const named = records.flatMap((record) => record?.packs.map(({ digest }) => digest) ?? [])
  const packs = releases.flatMap((release) => release.packs)
  return putValues(store, label, packs, mayList ? undefined : named)
}

function putRecords(store: Store, { label, releases }: Upload): Promise<void> {
  const changed = releases.filter(
    ({ record, stored }) => stored?.digest !== record.digest || stored.input !== record.input,
  )
  const pairs = changed.map(({ record }) => {
    const metadata: ReleaseMetadata = { digest: record.digest, published: Date.now(), server: record.server }
    return jsonPair(KEYS.release(label, record.gem.version), record, metadata)
  })
  return store.put(pairs)
}

/** What a listing would give, as far as the gem's record knows its releases. */
async function readReleases(store: Store, { name, gem, releases }: Upload): Promise<Releases> {
  const added = releases.map(({ record }) => record.gem.version)
  const versions = [...new Set([...(gem?.versions ?? []), ...added])]
  const records = await Promise.all(versions.map((version) => readRelease(store, { name, version })))
  const listed: Releases = new Map()
  for (const {
    gem: { version },
    digest,
  } of records.filter((record) => record !== null)) {
    listed.set(version, { digest, published: gem && !added.includes(version) ? gem.written : Date.now() })
  }
  return listed
}

/**
 * Takes one release off the site, or with no version all of a gem's, and gives their versions. The values
 * stay for `gc`, since a reader may still hold a record that names them.
 */
export async function removeReleases(store: Store, name: string, version: string | null): Promise<string[]> {
  const label = labelOf(name)
  const [releases, gem] = await Promise.all([listReleases(store, label), readGem(store, name)])
  const known = new Set([...releases.keys(), ...(gem?.versions ?? [])])
  const versions = [...known].filter((candidate) => version === null || candidate === version)
  if (versions.length === 0) throw await absence(store, name, version)

  await store.delete(versions.map((removed) => KEYS.release(label, removed)))
  await refreshGem(store, label, releases, { removed: { name, versions } })
  return newestFirst(versions)
}
