import { isValueKey } from '../model/stored.ts'
import type { Kv } from './kv.ts'

/** The reads of one request. No key is read twice, so all of a page sees the same records. */
export class Reads implements Kv {
  /** How many reads may give something else next time: those of records, and of values that have not arrived. */
  unsettled = 0
  readonly made: Kv['made']
  readonly #kv: Kv
  readonly #read = new Map<string, Promise<ArrayBuffer | null>>()

  constructor(kv: Kv) {
    this.#kv = kv
    this.made = kv.made
  }

  get(key: string): Promise<ArrayBuffer | null> {
    const known = this.#read.get(key)
    if (known) return known
    const read = this.#kv.get(key).then((value) => {
      if (!value || !isValueKey(key)) this.unsettled++
      return value
    })
    this.#read.set(key, read)
    return read
  }
}
