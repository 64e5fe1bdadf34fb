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

/**
 * Writes those of an owner's values that the store lacks. Afterwards a record may name them all. A listing tells which
 * those are, and takes a call; `named`, the digests that the owner's records name, takes none but may tell of fewer.
 */
export async function putValues(store: Store, owner: string, values: Value[], named?: string[]): Promise<void> {
  if (values.length === 0) return
  const wanted = new Map(values.map(({ digest, value }) => [KEYS.value(owner, digest), value]))
  const putMissing = async (known: string[] | undefined): Promise<number> => {
    const present = new Set(known ?? (await store.list(KEYS.value(owner, ''))).map(({ key }) => key))
    const metadata: ValueMetadata = { written: Date.now() }
    const missing = [...wanted].filter(([key]) => !present.has(key))
    await store.put(missing.map(([key, value]) => ({ key, value, metadata })))
    return missing.length
  }

  const started = Date.now()
  const wasSwept = await outwaitSweep(store, wanted)
  const written = await putMissing(wasSwept ? undefined : named?.map((digest) => KEYS.value(owner, digest)))
  // During a long upload a sweep may have begun, and during a very long one it may have ended too.
  if (written === 0 || Date.now() - started <= store.lag) return
  if ((await outwaitSweep(store, wanted)) || Date.now() - started > 10 * store.lag) await putMissing(undefined)
}

/** Resolves to true if it had to wait. */
export async function outwaitSweep(store: Store, wanted: { has(key: string): boolean }): Promise<boolean> {
  for (let round = 0; ; round++) {
    const sweep = await readRecord<SweepRecord>(store, KEYS.sweep)
    if (!sweep || sweep.until < Date.now() || !sweep.keys.some((key) => wanted.has(key))) return round > 0
    if (round === 0) report('Waiting for gc, which is deleting values that this release needs.')
    await sleep(Math.max(store.lag / 2, 200))
  }
}
