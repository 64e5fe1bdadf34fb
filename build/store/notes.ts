/** The notes in which builders tell whoever reindexes next which gems they have changed. */
import { randomUUID } from 'node:crypto'
import { setTimeout as sleep } from 'node:timers/promises'
import { FORMAT, KEYS, type StoredRecord } from '../../src/model/stored.ts'
import type { Change } from '../emit/site/ledger.ts'
import { batchesOf } from './batches.ts'
import { readRecords } from './records.ts'
import { jsonPair, type Pair, type Store } from './store.ts'

export interface Note extends StoredRecord {
  written: number
  gems: Noted[]
}

/** What a gem's record said. If the gem has left the site, all is null or empty. */
export interface Noted {
  name: string
  digest: string | null
  versions: string[]
  change: Change | null
  /** Its lines of the index, packed, since a note can be read in bulk and a release cannot. Empty if they are too many. */
  lines: string
}

interface Metadata {
  bytes?: number
  /** Of {@link BUSY}: when it lapses, in case its writer was killed. */
  until?: number
}

export interface Listing {
  /** The oldest first. */
  keys: string[]
  isBusy: boolean
  /** Some of the keys, as many at a time as one bulk read gives. */
  batches(accepts: (key: string) => boolean): string[][]
}

const NOTE_BYTES = 4 * 1024 * 1024
const READ_AT_ONCE = { count: 100, bytes: 20_000_000 }

/** Stands among the notes while a pass takes long, so that no other builder spends as long on the same. */
const BUSY = KEYS.note('busy')

export class Notes {
  readonly #store: Store
  /** This process's own, for as long as KV may not show them. */
  readonly #own = new Map<string, Note>()

  constructor(store: Store) {
    this.#store = store
  }

  /** The `others` go in the same call. */
  async write(noted: Noted[], others: Pair[]): Promise<void> {
    const fitting = noted.map((gem) => (gem.lines.length > NOTE_BYTES ? { ...gem, lines: '' } : gem))
    const batches = batchesOf(fitting, { count: 1000, bytes: NOTE_BYTES, sizeOf: ({ lines }) => lines.length })
    const written = Date.now()
    const notes = batches.map((gems): [string, Note] => [
      KEYS.note(`${written}-${randomUUID().slice(0, 8)}`),
      { format: FORMAT, written, gems },
    ])
    await this.#store.put([...others, ...notes.map(([key, note]) => jsonPair(key, note, { bytes: sizeOf(note) }))])
    for (const [key, note] of notes) this.#own.set(key, note)
  }

  async list(): Promise<Listing> {
    for (const [key, { written }] of this.#own) if (Date.now() - written >= 2 * this.#store.lag) this.#own.delete(key)
    const listed = new Map(
      (await this.#store.list<Metadata>(KEYS.note(''))).map(({ key, metadata }) => [key, metadata]),
    )
    for (const [key, note] of this.#own) listed.set(key, { bytes: sizeOf(note) })
    const keys = [...listed.keys()].filter((key) => key !== BUSY).sort()
    const limits = { ...READ_AT_ONCE, sizeOf: (key: string) => listed.get(key)?.bytes ?? 0 }
    const isBusy = (listed.get(BUSY)?.until ?? 0) > Date.now()
    return { keys, isBusy, batches: (accepts) => batchesOf(keys.filter(accepts), limits) }
  }

  /** Leaves out those that cannot be read yet, or any longer. */
  async read(keys: string[]): Promise<Map<string, Note>> {
    const others = keys.filter((key) => !this.#own.has(key))
    const stored = await readRecords<Note>(this.#store, others)
    const notes = new Map<string, Note>()
    for (const key of keys) {
      const note = this.#own.get(key) ?? stored[others.indexOf(key)]
      if (note) notes.set(key, note)
    }
    return notes
  }

  delete(keys: string[]): Promise<void> {
    return this.#store.delete(keys)
  }

  async whileBusy(work: () => Promise<void>): Promise<void> {
    const { lag } = this.#store
    if (lag === 0) return work()
    const done = new AbortController()
    const isGoingAfter = (time: number): Promise<boolean> =>
      sleep(time, true, { signal: done.signal }).catch(() => false)
    const announce = async (): Promise<void> => {
      let pause = lag / 2
      for (; await isGoingAfter(pause); pause = 2 * lag) {
        await this.#store.put([jsonPair(BUSY, { format: FORMAT }, { until: Date.now() + 5 * lag })])
      }
      if (pause > lag) await this.#store.delete([BUSY])
    }
    await Promise.all([work().finally(() => done.abort()), announce()])
  }
}

/** Near enough, in bytes. */
const sizeOf = ({ gems }: Note): number => gems.reduce((sum, { lines }) => sum + lines.length + 1024, 0)
