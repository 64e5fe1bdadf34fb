import { KEYS, type ReleaseRecord } from '../../src/model/stored.ts'
import { labelOf, Release } from '../../src/store/index.ts'
import { emitHistory } from '../emit/history.ts'
import { readRecords } from './records.ts'
import type { Store } from './store.ts'
import type { Value } from './values.ts'

export interface Versioned {
  name: string
  versions: string[]
}

/** The pack is null if the releases prove nothing. */
type Derived = { pack: Value | null }

/** Which of each gem's releases added what. Null for a gem of which one cannot be read yet: reindexing tries again. */
export async function historiesOf(store: Store, gems: Versioned[]): Promise<(Derived | null)[]> {
  const keysOf = ({ name, versions }: Versioned): string[] =>
    versions.length > 1 ? versions.map((version) => KEYS.release(labelOf(name), version)) : []
  const records = await readRecords<ReleaseRecord>(store, gems.flatMap(keysOf))
  const histories: (Derived | null)[] = []
  for (const gem of gems) {
    const own = records.splice(0, keysOf(gem).length)
    const open = async (version: string): Promise<Release | null> => {
      const record = own[gem.versions.indexOf(version)]
      return record ? new Release(store, record) : null
    }
    histories.push(own.includes(null) ? null : { pack: await emitHistory(gem.versions, open) })
  }
  return histories
}
