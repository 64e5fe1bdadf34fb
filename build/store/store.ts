import type { Kv } from '../../src/store/index.ts'
import { Failure } from '../base/problems.ts'

/** A key, with the small JSON that KV gives back when it lists keys. */
export interface Listed<Metadata = unknown> {
  key: string
  metadata: Metadata
}

export interface Pair extends Listed {
  value: Uint8Array
  /** When the store may forget it, in milliseconds since 1970. At least a minute ahead. */
  expires?: number
}

/** Keys that can be written: a local folder, or a KV namespace at Cloudflare. */
export interface Store extends Kv {
  /** How long others may take to see a write, in milliseconds. */
  readonly lag: number
  /** Many records at once, in the order of their keys. */
  getTexts(keys: string[]): Promise<(string | null)[]>
  list<Metadata>(prefix: string): Promise<Listed<Metadata>[]>
  /** In no order, and not as one: what must come last takes a call of its own. */
  put(pairs: Pair[]): Promise<void>
  delete(keys: string[]): Promise<void>
}

/** The store itself cannot be used, as with a bad token or a full disk, so there is no point in trying another gem. */
export class StoreFailure extends Failure {}

/** It takes no more writes until something is deleted. */
export class StoreFull extends StoreFailure {}

export function jsonPair(key: string, record: object, metadata: object = {}): Pair {
  return { key, value: Buffer.from(JSON.stringify(record)), metadata }
}

/** For a store that has no quicker way to read many records. */
export async function getEachText(kv: Kv, keys: string[]): Promise<(string | null)[]> {
  const texts: (string | null)[] = []
  for (const key of keys) {
    const bytes = await kv.get(key)
    texts.push(bytes && new TextDecoder().decode(bytes))
  }
  return texts
}
