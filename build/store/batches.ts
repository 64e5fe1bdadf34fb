/** Bulk writes have limits, and may fail for some of their keys. That holds for both kinds of store. */
import { setTimeout as sleep } from 'node:timers/promises'
import { StoreFailure } from './store.ts'

export interface Bulk<Item> {
  /** The most items, and bytes, that one call may carry. */
  count: number
  bytes?: number
  sizeOf?: (item: Item) => number
  keyOf: (item: Item) => string
  /** Resolves to the keys that failed. */
  send: (batch: Item[]) => Promise<string[]>
  /** How long to wait before each resend, in milliseconds. */
  pauses: number[]
  /** What to say of keys that fail every time. */
  advice: string
}

export function batchesOf<Item>(items: Item[], limits: Pick<Bulk<Item>, 'count' | 'bytes' | 'sizeOf'>): Item[][] {
  const batches: Item[][] = []
  let room = 0
  for (const item of items) {
    const size = limits.sizeOf?.(item) ?? 0
    const batch = batches.at(-1)
    if (batch && batch.length < limits.count && size <= room) {
      batch.push(item)
      room -= size
    } else {
      batches.push([item])
      room = (limits.bytes ?? 0) - size
    }
  }
  return batches
}

export async function sendAll<Item>(items: Item[], bulk: Bulk<Item>): Promise<void> {
  for (const batch of batchesOf(items, bulk)) {
    let failed = new Set(await bulk.send(batch))
    for (const pause of bulk.pauses) {
      if (failed.size === 0) break
      // Two writers that collided must not come back in step.
      await sleep(pause * (1 + Math.random() / 2))
      failed = new Set(await bulk.send(batch.filter((item) => failed.has(bulk.keyOf(item)))))
    }
    if (failed.size > 0) throw new StoreFailure(`The store would not take the key ${[...failed][0]}. ${bulk.advice}`)
  }
}
