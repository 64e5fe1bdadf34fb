/** Each pack takes a call to read, and most gems depend on the same few. So the packs that pass by are kept on disk. */
import { mkdirSync, readdirSync, readFileSync, rmSync, statSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { isValueKey, KEYS, SITE } from '../../../src/model/stored.ts'
import { digestOf } from '../../base/digest.ts'
import { isSystemError } from '../../base/failures.ts'
import type { Store } from '../store.ts'

const CAPACITY = 2 * 1024 ** 3

/** The site's own values are soon replaced. */
const isPack = (key: string): boolean => isValueKey(key) && !key.startsWith(KEYS.value(SITE, ''))

export function keepingPacks(store: Store, folder: string, capacity = CAPACITY): Store {
  const digestIn = (key: string): string => key.slice(key.lastIndexOf(':') + 1)
  const pathOf = (key: string): string => join(folder, encodeURIComponent(digestIn(key)))

  /** A file that is damaged, or that another process is still writing, does not match its name. */
  function read(key: string): ArrayBuffer | null {
    const bytes = readFileSync(pathOf(key))
    utimesSync(pathOf(key), new Date(), new Date())
    return digestOf(bytes) === digestIn(key) ? new Uint8Array(bytes).buffer : null
  }

  function keep(key: string, value: Uint8Array): void {
    mkdirSync(folder, { recursive: true })
    writeFileSync(pathOf(key), value)
    // By chance, so that many short runs prune as often as one long one: about once for each tenth of the capacity.
    if (Math.random() * capacity < 10 * value.length) prune(folder, capacity)
  }

  return {
    ...store,
    async get(key) {
      if (!isPack(key)) return store.get(key)
      const kept = ifDiskAllows(() => read(key))
      const value = kept ?? (await store.get(key))
      if (value && !kept) ifDiskAllows(() => keep(key, new Uint8Array(value)))
      return value
    },
    async put(pairs) {
      await store.put(pairs)
      for (const { key, value } of pairs) if (isPack(key)) ifDiskAllows(() => keep(key, value))
    },
  }
}

/** Deletes what was used longest ago. */
function prune(folder: string, capacity: number): void {
  const files = readdirSync(folder).flatMap((name) => {
    const stats = statSync(join(folder, name), { throwIfNoEntry: false })
    return stats ? { name, size: stats.size, used: stats.mtimeMs } : []
  })
  let total = 0
  for (const { name, size } of files.sort((a, b) => b.used - a.used)) {
    total += size
    if (total > capacity) rmSync(join(folder, name), { force: true })
  }
}

/** The folder only saves calls, so a file that is missing or a disk that is full stops nothing. */
function ifDiskAllows<Result>(work: () => Result): Result | null {
  try {
    return work()
  } catch (error) {
    if (isSystemError(error)) return null
    throw error
  }
}
