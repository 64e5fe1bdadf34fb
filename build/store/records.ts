import type { StoredRecord } from '../../src/model/stored.ts'
import { parseRecord } from '../../src/store/index.ts'
import type { Store } from './store.ts'

/** Many records in bulk, in the order of their keys. */
export async function readRecords<Stored extends StoredRecord>(
  store: Store,
  keys: string[],
): Promise<(Stored | null)[]> {
  return (await store.getTexts(keys)).map((text) => (text === null ? null : parseRecord<Stored>(text)))
}
