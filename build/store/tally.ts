import { counted } from '../base/terminal.ts'
import { memoryStore, overlay } from './memory.ts'
import type { Store } from './store.ts'

export interface TalliedStore extends Store {
  readonly tally: { writes: number; bytes: number; deletes: number }
}

/** Counts what Cloudflare charges for. In a dry run the writes go to memory, and the store itself is only read. */
export function tallied(store: Store, dryRun: boolean): TalliedStore {
  const tally = { writes: 0, bytes: 0, deletes: 0 }
  const target = dryRun ? memoryStore() : store
  return {
    ...store,
    ...(dryRun && overlay(target, store)),
    tally,
    async put(pairs) {
      await target.put(pairs)
      tally.writes += pairs.length
      for (const { value } of pairs) tally.bytes += value.length
    },
    async delete(keys) {
      await target.delete(keys)
      tally.deletes += keys.length
    },
  }
}

/** `41 writes (5,120,344 bytes)`, and the deletes if there were any. */
export function describeTally({ tally }: TalliedStore): string {
  const written = `${counted(tally.writes, 'write')} (${counted(tally.bytes, 'byte')})`
  return tally.deletes > 0 ? `${written} and ${counted(tally.deletes, 'delete')}` : written
}
