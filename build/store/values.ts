import { setTimeout as sleep } from 'node:timers/promises'
import { KEYS, type StoredRecord } from '../../src/model/stored.ts'
import { readRecord } from '../../src/store/index.ts'
import { report } from '../base/terminal.ts'
import type { Store } from './store.ts'

/** Immutable bytes, named by their digest. */
export interface Value {
  digest: string
  value: Uint8Array
}

export interface ValueMetadata {
  written: number
}

/** `gc` announces here what it is about to delete, so that no publisher counts on those values meanwhile. */
export interface SweepRecord extends StoredRecord {
  keys: string[]
  /** When the announcement lapses, in case that `gc` was killed. */
  until: number
}

/** Writes those of an owner's values that the store lacks. Afterwards a record may name them all. */
export async function putValues(store: Store, owner: string, values: Value[]): Promise<void> {
  if (values.length === 0) return
  const wanted = new Map(values.map(({ digest, value }) => [KEYS.value(owner, digest), value]))
  const putMissing = async (): Promise<number> => {
    await outwaitSweep(store, wanted)
    const present = new Set((await store.list(KEYS.value(owner, ''))).map(({ key }) => key))
    const metadata: ValueMetadata = { written: Date.now() }
    const missing = [...wanted].filter(([key]) => !present.has(key))
    await store.put(missing.map(([key, value]) => ({ key, value, metadata })))
    return missing.length
  }

  const started = Date.now()
  const written = await putMissing()
  // During a long upload, a sweep may have begun.
  if (written > 0 && Date.now() - started > store.lag) await putMissing()
}

async function outwaitSweep(store: Store, wanted: Map<string, unknown>): Promise<void> {
  for (let round = 0; ; round++) {
    const sweep = await readRecord<SweepRecord>(store, KEYS.sweep)
    if (!sweep || sweep.until < Date.now() || !sweep.keys.some((key) => wanted.has(key))) return
    if (round === 0) report('Waiting for gc, which is deleting values that this release needs.')
    await sleep(Math.max(store.lag / 2, 200))
  }
}
