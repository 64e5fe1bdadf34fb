import type { Copy } from '../model/copy.ts'
import { type GemRecord, isValueKey, KEYS, type StoredRecord } from '../model/stored.ts'
import { latestVersion, newestFirst } from '../model/versions.ts'
import { labelOf } from '../urls/labels.ts'
import type { Kv } from './kv.ts'

export type ValueReader = (digest: string) => Promise<ArrayBuffer | null>

/** A store that holds just these releases, all of one gem. The latest of them stands as the gem's latest. */
export function kvOfCopies(copies: Copy[], readValue: ValueReader): Kv {
  const records = new Map<string, StoredRecord>()
  const versions = newestFirst(copies.map(({ release }) => release.gem.version))
  for (const { format, release, history } of copies) {
    const { name, version } = release.gem
    records.set(KEYS.release(labelOf(name), version), release)
    if (version !== latestVersion(versions)) continue
    const gem: GemRecord = { format, name, digest: release.digest, written: 0, versions, latest: release, history }
    records.set(KEYS.gem(labelOf(name)), gem)
  }
  return {
    async get(key) {
      if (isValueKey(key)) return readValue(key.slice(key.lastIndexOf(':') + 1))
      return records.has(key) ? Response.json(records.get(key)).arrayBuffer() : null
    },
  }
}
