/** Deletes the values that no record names, safely beside publishers and readers. */
import { setTimeout as sleep } from 'node:timers/promises'
import { FORMAT, type GemRecord, KEYS, type ReleaseRecord, SITE } from '../../src/model/stored.ts'
import { parseRecord, readRecord, readSite } from '../../src/store/index.ts'
import { Failure } from '../base/problems.ts'
import { batchesOf } from './batches.ts'
import { valuesOfSite } from './site.ts'
import { jsonPair, type Store } from './store.ts'
import type { SweepRecord, ValueMetadata } from './values.ts'

/** The announcement is one value, which every publisher reads. */
const MOST_KEYS = 100_000

/** Well within the free plan's 1,000 a day, so that a larger sweep still gets somewhere. */
const DELETES_AT_ONCE = 250

/** A value this young may belong to a publish that has yet to write its record. An hour on Cloudflare. */
const graceOf = (store: Store): number => 60 * store.lag

/**
 * Long enough for publishers to see the announcement, for those that did not to write their records (a 429 holds them
 * up for five minutes), and for readers to let go of old ones. Ten minutes on Cloudflare.
 */
export const noticeOf = (store: Store): number => Math.max(10 * store.lag, 2000)

/** The keys of the values that are unused and past their grace, as many as one sweep takes. */
export async function findGarbage(store: Store): Promise<string[]> {
  const before = Date.now() - graceOf(store)
  const values = await store.list<ValueMetadata>('value:')
  const old = values.filter(({ metadata }) => metadata.written <= before).map(({ key }) => key)
  return (await unusedOf(store, old)).slice(0, MOST_KEYS)
}

/** Announces the keys, waits, and deletes those that are still unused. Resolves to how many that were. */
export async function sweep(store: Store, keys: string[]): Promise<number> {
  if (keys.length === 0) return 0
  const running = await readRecord<SweepRecord>(store, KEYS.sweep)
  if (running && running.until > Date.now()) {
    throw new Failure(
      `Another gc is under way, or was stopped. Try again after ${new Date(running.until).toISOString()}.`,
    )
  }

  const notice = noticeOf(store)
  const record: SweepRecord = { format: FORMAT, keys, until: Date.now() + 6 * notice }
  await store.put([jsonPair(KEYS.sweep, record)])
  await sleep(notice)

  const unused = await unusedOf(store, keys)
  let deleted = 0
  for (const batch of batchesOf(unused, { count: DELETES_AT_ONCE })) {
    if (Date.now() + notice > record.until) break
    await store.delete(batch)
    deleted += batch.length
  }
  // A listing may show the deleted keys for a while yet, and a publisher would take them to be there.
  await sleep(store.lag)
  await store.delete([KEYS.sweep])
  return deleted
}

const ownerOf = (key: string): string => key.split(':')[1] ?? ''

async function unusedOf(store: Store, keys: string[]): Promise<string[]> {
  const owners = new Set(keys.map(ownerOf))
  const listed = [...(await store.list('release:')), ...(await store.list(KEYS.gem('')))]
  const records = listed.map(({ key }) => key).filter((key) => owners.has(ownerOf(key)))

  const unused = new Set(keys)
  const site = await readSite(store)
  for (const digest of site ? await valuesOfSite(store, site) : []) unused.delete(KEYS.value(SITE, digest))
  for (const batch of batchesOf(records, { count: 100 })) {
    const texts = await store.getTexts(batch)
    for (const [index, key] of batch.entries()) {
      const text = texts[index]
      // A record that is listed but cannot be read yet might name any of its gem's values.
      if (!text) owners.delete(ownerOf(key))
      else for (const digest of valuesOf(parseRecord(text))) unused.delete(KEYS.value(ownerOf(key), digest))
    }
  }
  return [...unused].filter((key) => owners.has(ownerOf(key)))
}

function valuesOf(record: ReleaseRecord | GemRecord): string[] {
  if ('packs' in record) return record.packs.map(({ digest }) => digest)
  return [...valuesOf(record.latest), ...(record.history ? [record.history] : [])]
}
