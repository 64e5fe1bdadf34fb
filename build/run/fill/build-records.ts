/** What a builder tells readers, and other builders, of the releases that are not on the site. */
import type { BuildRecord, Wanted } from '../../../src/model/builds.ts'
import { FORMAT, KEYS } from '../../../src/model/stored.ts'
import { type Kv, labelOf, readRecord } from '../../../src/store/index.ts'
import { jsonPair, type Pair } from '../../store/store.ts'
import type { Cause, Setback } from './setback.ts'

const MINUTE = 60_000
const DAY = 24 * 60 * MINUTE

/** How long a record stands. Invented names must not pile up. */
const LIFETIMES: Record<Cause | 'building', number> = {
  building: 15 * MINUTE,
  budget: DAY,
  passing: DAY,
  missing: DAY,
  gem: 365 * DAY,
}

export const keyOf = ({ name, version }: Wanted): string => KEYS.build(labelOf(name), version)

export async function readBuildRecord(store: Kv, wanted: Wanted): Promise<BuildRecord | null> {
  const record = await readRecord<BuildRecord>(store, keyOf(wanted))
  return record && record.until > Date.now() ? record : null
}

/** With no setback, the build is under way. `at` is no earlier than the request, even if this machine's clock is. */
export function buildPair(wanted: Wanted, setback: Setback | null, at: number, conditions?: string): Pair {
  const until = at + LIFETIMES[setback?.cause ?? 'building']
  const record: BuildRecord = {
    format: FORMAT,
    state: setback ? (setback.cause === 'missing' ? 'missing' : 'failed') : 'building',
    reason: setback?.message ?? null,
    at,
    until,
    conditions: setback?.cause === 'gem' ? conditions : undefined,
    offered: setback?.offered,
  }
  return { ...jsonPair(keyOf(wanted), record), expires: until }
}
