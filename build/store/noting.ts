/** What goes into a note, and what is believed of one. A note is only a claim: the gems' records are the truth. */
import { type GemRecord, KEYS } from '../../src/model/stored.ts'
import { labelOf, Release, readGem } from '../../src/store/index.ts'
import { packLines } from '../emit/site/leaves.ts'
import type { Change, Changes } from '../emit/site/ledger.ts'
import { siteLinesOf } from '../emit/site/lines.ts'
import { aliasChanges } from './aliases.ts'
import { listReleases, metadataOf, refreshGem } from './gems.ts'
import { historiesOf } from './history.ts'
import type { Note, Noted, Notes } from './notes.ts'
import { readRecords } from './records.ts'
import { changeTo } from './site.ts'
import { jsonPair, type Pair, type Store } from './store.ts'
import { outwaitSweep, type ValueMetadata } from './values.ts'

/** What some notes come to. */
export interface Reading {
  changes: Changes
  /** Packed lines, by the digest of their release. */
  lines: Map<string, string>
  /** The keys of the notes that the gems' records bear out, or that are too old for KV's lag to explain. */
  settled: string[]
}

/** Does for these gems what needs no other, which is their histories and aliases, and leaves a note for the rest. */
export async function noteGems(store: Store, notes: Notes, names: string[]): Promise<void> {
  const records = await readGems(store, names)
  const noted: Noted[] = []
  for (const [name, record] of records) {
    const lines = record ? packLines(await siteLinesOf(new Release(store, record.latest))) : ''
    noted.push({
      name,
      digest: record?.digest ?? null,
      versions: record?.versions ?? [],
      change: changeOf(record),
      lines,
    })
  }

  const present = [...records.values()].filter((record) => record !== null)
  const gone = names.filter((name) => !records.get(name))
  const aliases = await aliasChanges(
    store,
    present.map(({ name }) => name),
    gone,
  )
  await notes.write(noted, [...(await withHistories(store, present)), ...aliases.put])
  await store.delete(aliases.delete)
}

/** Stores the histories that these gems lack, and gives the records that name them. */
async function withHistories(store: Store, gems: GemRecord[]): Promise<Pair[]> {
  const lacking = gems.filter(({ versions, history }) => versions.length > 1 && !history)
  const histories = await historiesOf(store, lacking)
  const values = new Map<string, Uint8Array>()
  const records = lacking.flatMap((gem, at) => {
    const pack = histories[at]?.pack
    if (!pack) return []
    values.set(KEYS.value(labelOf(gem.name), pack.digest), pack.value)
    return jsonPair(KEYS.gem(labelOf(gem.name)), { ...gem, history: pack.digest }, metadataOf(gem))
  })
  if (values.size === 0) return []
  await outwaitSweep(store, values)
  const metadata: ValueMetadata = { written: Date.now() }
  await store.put([...values].map(([key, value]) => ({ key, value, metadata })))
  return records
}

export async function weighNotes(store: Store, notes: Map<string, Note>): Promise<Reading> {
  const names = new Set([...notes.values()].flatMap(({ gems }) => gems.map(({ name }) => name)))
  const records = await readGems(store, [...names])
  const reading: Reading = { changes: new Map(), lines: new Map(), settled: [] }
  for (const [key, { written, gems }] of notes) {
    const isYoung = Date.now() - written < 2 * store.lag
    let isSettled = true
    for (const noted of gems) {
      const { name, change, lines } = noted
      if (change && lines) reading.lines.set(change.digest, lines)
      const record = records.get(name) ?? null
      const isBorneOut = bearsOut(record, noted, written)
      const isAhead = !isBorneOut && isYoung && (record?.written ?? 0) < written
      if (!isBorneOut && !isAhead) records.set(name, await repaired(store, name))
      reading.changes.set(name, isAhead ? change : changeOf(records.get(name) ?? null))
      if (!isBorneOut && isYoung) isSettled = false
    }
    if (isSettled) reading.settled.push(key)
  }
  return reading
}

/** True if the record is the one that was noted, or a later one that has lost none of its releases. */
function bearsOut(record: GemRecord | null, { digest, versions }: Noted, written: number): boolean {
  if (!record || record.digest === digest) return digest === (record?.digest ?? null)
  return record.written > written && versions.every((version) => record.versions.includes(version))
}

/** Two builders may have written one gem's record at once, each without the other's release. */
async function repaired(store: Store, name: string): Promise<GemRecord | null> {
  const label = labelOf(name)
  await refreshGem(store, label, await listReleases(store, label), { withHistory: true })
  return readGem(store, name)
}

async function readGems(store: Store, names: string[]): Promise<Map<string, GemRecord | null>> {
  const keys = names.map((name) => KEYS.gem(labelOf(name)))
  const records = await readRecords<GemRecord>(store, keys)
  return new Map(names.map((name, at) => [name, records[at] ?? null]))
}

const changeOf = (gem: GemRecord | null): Change | null => gem && changeTo(gem.latest, metadataOf(gem))
