import { RUBY } from '../model/ruby.ts'
import { type AliasRecord, FORMAT, type GemRecord, KEYS, type ReleaseRecord } from '../model/stored.ts'
import { newestFirst } from '../model/versions.ts'
import { labelOf, plainSpelling } from '../urls/labels.ts'
import type { GemLocation } from '../urls/location.ts'
import { type Kv, Unavailable } from './kv.ts'
import { readRecord } from './records.ts'
import { Release } from './release.ts'
import { readRuby } from './ruby.ts'

export interface Found {
  gem: GemRecord
  release: Release
}

/** Takes one round of reads. Either record may be ahead of the other, since KV spreads each key by itself. */
export async function findRelease(kv: Kv, { label, version }: GemLocation): Promise<Found | null> {
  if (label === null) return null
  const [gem, record, ruby] = await Promise.all([
    readRecord<GemRecord>(kv, KEYS.gem(label)),
    version ? readRecord<ReleaseRecord>(kv, KEYS.release(label, version)) : null,
    label === RUBY ? null : readRuby(kv),
  ])
  if (record) return { gem: withRelease(gem, record), release: new Release(kv, record, ruby) }
  if (!gem) return null
  if (!version || version === gem.latest.gem.version) return { gem, release: new Release(kv, gem.latest, ruby) }
  if (gem.versions.includes(version)) throw new Unavailable(`${gem.name} ${version} has not arrived yet`)
  return null
}

/** The name of the gem that someone most likely meant: the very one, else one that is spelt the same when plain. */
export async function findSpelling(kv: Kv, { label, spelling }: GemLocation): Promise<string | null> {
  const plain = labelOf(plainSpelling(spelling))
  const keys = [KEYS.gem(label ?? labelOf(spelling)), KEYS.gem(plain), KEYS.alias(plain)]
  const records = await Promise.all(keys.map((key) => readRecord<GemRecord | AliasRecord>(kv, key)))
  return records.find((record) => record !== null)?.name ?? null
}

function withRelease(gem: GemRecord | null, record: ReleaseRecord): GemRecord {
  const { name, version } = record.gem
  if (!gem) return { format: FORMAT, name, digest: '', written: 0, versions: [version], latest: record, history: null }
  if (gem.versions.includes(version)) return gem
  return { ...gem, versions: newestFirst([...gem.versions, version]) }
}
