/** Deleting takes a few small writes, for which a full disk has no room. There, the deleting comes first. */
import { KEYS } from '../../src/model/stored.ts'
import { labelOf, readGem } from '../../src/store/index.ts'
import { findGarbage, sweep } from './gc.ts'
import { reindex } from './reindex.ts'
import { removeReleases } from './releases.ts'
import { type Store, StoreFull } from './store.ts'

export interface Removal {
  versions: string[]
  /** False while the values wait for `gc`. */
  isFreed: boolean
}

/** Resolves to how many values were deleted. No notice is due on a full disk, where no publisher can be at work. */
export async function sweepEvenIfFull(store: Store, keys: string[]): Promise<number> {
  try {
    return await sweep(store, keys)
  } catch (error) {
    if (!(error instanceof StoreFull)) throw error
    await store.delete(keys)
    return keys.length
  }
}

/** Takes one release off the site, or with no version all of a gem's. */
export async function removeEvenIfFull(
  store: Store,
  { name, version }: { name: string; version: string | null },
  index: boolean,
): Promise<Removal> {
  let versions = version === null ? ((await readGem(store, name))?.versions ?? []) : [version]
  try {
    versions = await removeReleases(store, name, version)
    if (index) await reindex(store, { removed: { name, versions } })
    return { versions, isFreed: false }
  } catch (error) {
    if (!(error instanceof StoreFull)) throw error
    // The gem's record may still name the release's values. Reindexing derives it again.
    await store.delete([KEYS.gem(labelOf(name))])
    await store.delete(await findGarbage(store))
    await reindex(store, { removed: { name, versions } })
    return { versions, isFreed: true }
  }
}
