import { isValueKey } from '../model/stored.ts'
import type { Kv } from './kv.ts'
import { Recent } from './recent.ts'

/** Of the 128 MB that an isolate's requests share. What is made from a value takes two or three times its JSON. */
const CAPACITY = { values: 16 * 1024 * 1024, made: 4 * 1024 * 1024 }

/** The values that were read last, and what was made of them. A value never changes, so none can be stale; records are not kept. */
export class ValueCache {
  readonly #values = new Recent(CAPACITY.values)
  readonly #made = new Recent(CAPACITY.made)

  over(kv: Kv): Kv {
    return {
      made: this.#made,
      get: async (key) => {
        if (!isValueKey(key)) return kv.get(key)
        const value = this.#values.get<ArrayBuffer>(key) ?? (await kv.get(key))
        if (value) this.#values.set(key, value, value.byteLength)
        return value
      },
    }
  }
}
