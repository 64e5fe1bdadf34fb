import { compareText } from '../../src/model/paths.ts'
import { type AliasRecord, FORMAT, KEYS } from '../../src/model/stored.ts'
import { labelOf, plainSpelling } from '../../src/store/index.ts'
import { jsonPair, type Store } from './store.ts'

/** Leads each plain spelling to its gem. Where two gems share one, it goes to the first by name. */
export async function refreshAliases(store: Store, names: string[]): Promise<void> {
  const wanted = new Map<string, string>()
  for (const name of names.toSorted(compareText)) {
    const key = KEYS.alias(labelOf(plainSpelling(name)))
    if (plainSpelling(name) !== name && !wanted.has(key)) wanted.set(key, name)
  }

  const listed = await store.list<Pick<AliasRecord, 'name'>>(KEYS.alias(''))
  const stored = new Map(listed.map(({ key, metadata }) => [key, metadata.name]))
  const changed = [...wanted].filter(([key, name]) => stored.get(key) !== name)
  await store.put(changed.map(([key, name]) => jsonPair(key, { format: FORMAT, name } satisfies AliasRecord, { name })))
  await store.delete([...stored.keys()].filter((key) => !wanted.has(key)))
}
