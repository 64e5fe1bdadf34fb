import { deflateSync } from 'node:zlib'
import { encodePack, type PackEntry } from '../../src/model/pack.ts'
import { compareText } from '../../src/model/paths.ts'
import { entryName, type PackRef } from '../../src/model/stored.ts'
import { digestOf } from '../base/digest.ts'
import { Failure } from '../base/problems.ts'

/** Large enough that a release takes few writes, small enough that a page reads little that it does not show. */
const PACK_BYTES = { least: 128 * 1024, most: 224 * 1024 }
const VALUE_BYTES = 25 * 1024 * 1024
/** Inflating has a fixed cost in the worker, which a small entry does not repay. */
const DEFLATE_ABOVE = 8 * 1024

export interface Pack extends PackRef {
  value: Uint8Array
}

/** An entry that is made only when its pack is, so that a release is never in memory twice. */
export interface Deferred {
  name: string
  make(): PackEntry
}

/** An entry that is stored as it is, for what a request reads many of, or searches in place. */
export function plainEntry(kind: string, name: string, data: Uint8Array | string): PackEntry {
  return { name: entryName(kind, name), bytes: typeof data === 'string' ? Buffer.from(data) : data, deflated: false }
}

export function compressedEntry(kind: string, name: string, data: Uint8Array | string): PackEntry {
  const entry = plainEntry(kind, name, data)
  if (entry.bytes.length <= DEFLATE_ABOVE) return entry
  return { ...entry, bytes: deflateSync(entry.bytes, { level: 3 }), deflated: true }
}

/** Cuts entries into packs in the order of their names, so that a name alone tells which pack holds it. */
export function packEntries(entries: (PackEntry | Deferred)[]): Pack[] {
  const packs: Pack[] = []
  const waiting: PackEntry[] = []
  let size = 0
  for (const each of entries.toSorted((a, b) => compareText(a.name, b.name))) {
    const entry = 'make' in each ? each.make() : each
    waiting.push(entry)
    size += entry.bytes.length
    while (size > PACK_BYTES.most && waiting.length > 1) {
      const run = waiting.splice(0, endOfPack(waiting))
      packs.push(packOf(run))
      for (const { bytes } of run) size -= bytes.length
    }
  }
  return waiting.length > 0 ? [...packs, packOf(waiting)] : packs
}

function packOf(run: PackEntry[]): Pack {
  const value = encodePack(run)
  const first = run[0]?.name ?? ''
  if (value.length > VALUE_BYTES) throw new Failure(`${first} takes more than the 25 MiB that one KV value holds`)
  return { digest: digestOf(value), first, bytes: value.length, value }
}

/**
 * Of the places that give a pack a good size, the one before the name with the least digest. An edit seldom moves such
 * a cut, so the packs after it stay the same and need not be written again.
 */
function endOfPack(entries: PackEntry[]): number {
  let best: { end: number; rank: string } | undefined
  let size = 0
  for (let end = 0, entry = entries[end]; entry; entry = entries[++end]) {
    const rank = size >= PACK_BYTES.least ? digestOf(entry.name) : null
    if (rank !== null && (!best || rank < best.rank)) best = { end, rank }
    size += entry.bytes.length
    if (size > PACK_BYTES.most && end > 0) return best?.end ?? end
  }
  return entries.length
}
