import { isValueKey } from '../model/stored.ts'
import type { Kv } from './kv.ts'

/** Of the 128 MB that an isolate's requests share. */
const CAPACITY = 16 * 1024 * 1024

/** A bounded cache of the values that were read last. A value never changes, so none can be stale; records are not kept. */
export class ValueCache {
  /** The least recently used comes first. */
  readonly #values = new Map<string, ArrayBuffer>()
  #bytes = 0

  over(kv: Kv): Kv {
    return {
      get: async (key) => {
        if (!isValueKey(key)) return kv.get(key)
        const value = this.#values.get(key) ?? (await kv.get(key))
        if (value && value.byteLength <= CAPACITY / 2) this.#keep(key, value)
        return value
      },
    }
  }

  #keep(key: string, value: ArrayBuffer): void {
    if (!this.#values.delete(key)) this.#bytes += value.byteLength
    this.#values.set(key, value)
    for (const [oldest, { byteLength }] of this.#values) {
      if (this.#bytes <= CAPACITY) break
      this.#values.delete(oldest)
      this.#bytes -= byteLength
    }
  }
}
