import { KEYS, SITE } from '../../src/model/stored.ts'
import { digestOf } from '../base/digest.ts'
import { LostValue, type Values } from '../emit/site/values.ts'
import { batchesOf } from './batches.ts'
import type { Store } from './store.ts'
import { outwaitSweep, type ValueMetadata } from './values.ts'

const BUFFER_BYTES = 16 * 1024 * 1024
/** A bulk read gives at most 25 MB. */
const READS_AT_ONCE = 64

/** Reads and writes the site's own values in bulk. */
export class SiteValues implements Values {
  readonly #store: Store
  readonly #present: Set<string>
  readonly #waiting = new Map<string, Uint8Array>()
  #bytes = 0

  /** The keys that are `present`, and those that it has read, are not written again. */
  constructor(store: Store, present: string[] = []) {
    this.#store = store
    this.#present = new Set(present)
  }

  async get<Value>(digests: string[]): Promise<Value[]> {
    const values: Value[] = []
    for (const keys of batchesOf(digests.map(keyOf), { count: READS_AT_ONCE })) {
      const texts = await this.#store.getTexts(keys)
      for (const [at, key] of keys.entries()) {
        values.push(JSON.parse(texts[at] ?? (await this.#awaited(key))))
        this.#present.add(key)
      }
    }
    return values
  }

  async put(content: object): Promise<string> {
    const value = Buffer.from(JSON.stringify(content))
    const digest = digestOf(value)
    this.#waiting.set(keyOf(digest), value)
    this.#bytes += value.length
    if (this.#bytes > BUFFER_BYTES) await this.flush()
    return digest
  }

  /** Afterwards a record may name all that was put. */
  async flush(): Promise<void> {
    if (this.#waiting.size === 0) return
    const wasSwept = await outwaitSweep(this.#store, this.#waiting)
    const metadata: ValueMetadata = { written: Date.now() }
    const missing = [...this.#waiting].filter(([key]) => wasSwept || !this.#present.has(key))
    await this.#store.put(missing.map(([key, value]) => ({ key, value, metadata })))
    this.#waiting.clear()
    this.#bytes = 0
  }

  /** A single read waits for a value that is on its way. */
  async #awaited(key: string): Promise<string> {
    const bytes = await this.#store.get(key)
    if (!bytes) throw new LostValue(`The value ${key} is not in the store`)
    return new TextDecoder().decode(bytes)
  }
}

const keyOf = (digest: string): string => KEYS.value(SITE, digest)
