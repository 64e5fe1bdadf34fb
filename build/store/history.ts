import { labelOf, Release, readRelease } from '../../src/store/index.ts'
import { emitHistory } from '../emit/history.ts'
import type { Store } from './store.ts'
import { putValues } from './values.ts'

/**
 * Stores which of a gem's releases added what. The digest is null if they prove nothing. The whole result is null if one
 * of them cannot be read yet, and the next reindexing tries again.
 */
export async function putHistory(
  store: Store,
  name: string,
  versions: string[],
): Promise<{ digest: string | null } | null> {
  let isWhole = true
  const history = await emitHistory(versions, async (version) => {
    const record = await readRelease(store, { name, version })
    isWhole &&= record !== null
    return record && new Release(store, record)
  })
  if (!isWhole) return null
  if (history) await putValues(store, labelOf(name), [history])
  return { digest: history?.digest ?? null }
}
