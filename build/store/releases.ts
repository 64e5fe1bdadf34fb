import { KEYS } from '../../src/model/stored.ts'
import { newestFirst } from '../../src/model/versions.ts'
import { labelOf, readGem, readRelease } from '../../src/store/index.ts'
import type { EmittedRelease } from '../emit/release.ts'
import { absence } from './absence.ts'
import { listReleases, type ReleaseMetadata, refreshGem } from './gems.ts'
import { jsonPair, type Store } from './store.ts'
import { putValues } from './values.ts'

/** The values go first and the record after them, so that a reader finds all of a release or none of it. */
export async function putRelease(store: Store, { record, packs }: EmittedRelease): Promise<void> {
  const label = labelOf(record.gem.name)
  // Both are read before any write, so that a store in a newer format is left as it is.
  const [stored] = await Promise.all([readRelease(store, record.gem), readGem(store, record.gem.name)])
  await putValues(store, label, packs)
  if (stored?.digest !== record.digest || stored.input !== record.input) {
    const metadata: ReleaseMetadata = { digest: record.digest, published: Date.now() }
    await store.put([jsonPair(KEYS.release(label, record.gem.version), record, metadata)])
  }
  await refreshGem(store, label, await listReleases(store, label))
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
