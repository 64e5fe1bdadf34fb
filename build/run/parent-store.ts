/** The dependencies of a build that runs in another thread or process, which reads the store through its parent. */
import type { Registry } from '../../src/model/registry.ts'
import type { ReleaseRecord } from '../../src/model/stored.ts'
import { type Kv, loadRegistry } from '../../src/store/index.ts'
import { forDependents } from './for-dependents.ts'

export interface Get {
  kind: 'get'
  id: number
  key: string
}

export interface Got {
  kind: 'value'
  id: number
  value: ArrayBuffer | null
}

export class ParentStore implements Kv {
  readonly #ask: (message: Get) => void
  readonly #mostBytes: number
  readonly #awaited = new Map<number, (value: ArrayBuffer | null) => void>()
  /** By the release's digest, with the least recently used first. */
  readonly #kept = new Map<string, { registry: Registry; bytes: number }>()
  #asked = 0

  /** The registries that are kept between builds may come from `mostBytes` of packs. Each takes ten times its packs. */
  constructor(ask: (message: Get) => void, mostBytes: number) {
    this.#ask = ask
    this.#mostBytes = mostBytes
  }

  get(key: string): Promise<ArrayBuffer | null> {
    return new Promise((resolve) => {
      this.#awaited.set(++this.#asked, resolve)
      this.#ask({ kind: 'get', id: this.#asked, key })
    })
  }

  receive({ id, value }: Got): void {
    this.#awaited.get(id)?.(value)
    this.#awaited.delete(id)
  }

  async registries(records: ReleaseRecord[]): Promise<Registry[]> {
    const kept = records.map(({ digest }) => this.#kept.get(digest)?.registry)
    const registries: Registry[] = []
    for (const [index, record] of records.entries()) {
      registries.push(this.keep(record, kept[index] ?? (await loadRegistry(this, record))))
    }
    return registries
  }

  keep({ digest, packs }: ReleaseRecord, whole: Registry): Registry {
    const registry = forDependents(whole)
    this.#kept.delete(digest)
    this.#kept.set(digest, { registry, bytes: packs.reduce((sum, { bytes }) => sum + bytes, 0) })
    let total = [...this.#kept.values()].reduce((sum, { bytes }) => sum + bytes, 0)
    for (const [oldest, { bytes }] of this.#kept) {
      if (total <= this.#mostBytes) break
      this.#kept.delete(oldest)
      total -= bytes
    }
    return registry
  }
}
