import { bytesOf, decodePack } from '../model/pack.ts'
import { entryName, type GemRecord, type History } from '../model/stored.ts'
import { compareVersions } from '../model/versions.ts'
import { labelOf } from '../urls/labels.ts'
import type { Kv } from './kv.ts'
import { readValue } from './records.ts'

/** What the releases up to `version` tell of a namespace. The gem has one history for all of them. */
export async function readHistory(kv: Kv, gem: GemRecord, path: string, version: string): Promise<History> {
  if (!gem.history) return {}
  const entry = decodePack(await readValue(kv, labelOf(gem.name), gem.history)).get(entryName('history', path))
  const history: History = entry ? JSON.parse(new TextDecoder().decode(await bytesOf(entry))) : {}
  return Object.fromEntries(Object.entries(history).filter(([, added]) => compareVersions(added, version) <= 0))
}
