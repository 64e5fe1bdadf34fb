import { compareText } from '../../src/model/paths.ts'
import { type AliasRecord, FORMAT, KEYS } from '../../src/model/stored.ts'
import { labelOf, plainSpelling } from '../../src/store/index.ts'
import { readRecords } from './records.ts'
import { jsonPair, type Pair, type Store } from './store.ts'

const hasAlias = (name: string): boolean => plainSpelling(name) !== name
const keyOf = (name: string): string => KEYS.alias(labelOf(plainSpelling(name)))
const pairOf = (key: string, name: string): Pair =>
  jsonPair(key, { format: FORMAT, name } satisfies AliasRecord, { name })

/** Leads each plain spelling to its gem. Where two gems share one, it goes to the first by name. */
export async function refreshAliases(store: Store, names: string[]): Promise<void> {
  const wanted = new Map<string, string>()
  for (const name of names.filter(hasAlias).sort(compareText))
    if (!wanted.has(keyOf(name))) wanted.set(keyOf(name), name)

  const listed = await store.list<Pick<AliasRecord, 'name'>>(KEYS.alias(''))
  const stored = new Map(listed.map(({ key, metadata }) => [key, metadata.name]))
  const changed = [...wanted].filter(([key, name]) => stored.get(key) !== name)
  await store.put(changed.map(([key, name]) => pairOf(key, name)))
  await store.delete([...stored.keys()].filter((key) => !wanted.has(key)))
}

/** The same for a few gems, with no listing. A gem that shared the spelling of one that is gone waits for `reindex`. */
export async function aliasChanges(
  store: Store,
  present: string[],
  gone: string[],
): Promise<{ put: Pair[]; delete: string[] }> {
  const keys = [...new Set([...present, ...gone].filter(hasAlias).map(keyOf))]
  const records = await readRecords<AliasRecord>(store, keys)
  const changes = { put: [] as Pair[], delete: [] as string[] }
  for (const [at, key] of keys.entries()) {
    const stored = records[at]?.name
    const kept = stored === undefined || gone.includes(stored) ? [] : [stored]
    const [first] = [...kept, ...present.filter((name) => hasAlias(name) && keyOf(name) === key)].sort(compareText)
    if (first === stored) continue
    if (first === undefined) changes.delete.push(key)
    else changes.put.push(pairOf(key, first))
  }
  return changes
}
