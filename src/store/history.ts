import { bytesOf, decodePack } from '../model/pack.ts'
import { entryName, type GemRecord, type History, KEYS } from '../model/stored.ts'
import { compareVersions } from '../model/versions.ts'
import { labelOf } from '../urls/labels.ts'
import type { Kv } from './kv.ts'

/** What the releases up to `version` tell of a namespace. The gem has one history for all of them. */
export async function readHistory(kv: Kv, gem: GemRecord, path: string, version: string): Promise<History> {
  // A new release brings a new history, and the older ones must not wait for that to arrive.
  const pack = gem.history && (await kv.get(KEYS.value(labelOf(gem.name), gem.history)))
  const entry = pack && decodePack(pack).get(entryName('history', path))
  const history: History = entry ? JSON.parse(new TextDecoder().decode(await bytesOf(entry))) : {}
  return Object.fromEntries(Object.entries(history).filter(([, added]) => compareVersions(added, version) <= 0))
}
