import type { ReleaseId } from '../../src/model/addresses.ts'
import type { Registry } from '../../src/model/registry.ts'
import type { ReleaseRecord } from '../../src/model/stored.ts'
import { loadRegistry, readRelease } from '../../src/store/index.ts'
import type { EmittedRelease } from '../emit/release.ts'
import { putRelease } from '../store/releases.ts'
import type { Store } from '../store/store.ts'
import { titleOf } from './outcomes.ts'

/** A store as one run sees it. What passes through is remembered, since KV may take a minute to show a write. */
export class ReleaseCache {
  readonly #store: Store
  readonly #records = new Map<string, ReleaseRecord>()
  readonly #registries = new Map<string, Registry>()

  constructor(store: Store) {
    this.#store = store
  }

  async record(release: ReleaseId): Promise<ReleaseRecord | null> {
    const record = this.#records.get(titleOf(release)) ?? (await readRelease(this.#store, release))
    if (record) this.#records.set(titleOf(release), record)
    return record
  }

  async registry(record: ReleaseRecord): Promise<Registry> {
    return this.#registries.get(titleOf(record.gem)) ?? this.#keep(await loadRegistry(this.#store, record))
  }

  async put(release: EmittedRelease, registry: Registry): Promise<void> {
    await putRelease(this.#store, release)
    this.#records.set(titleOf(registry.gem), release.record)
    this.#keep(registry)
  }

  /** Registries are large, so each is let go as soon as nothing is left to build against it. */
  keepOnly(releases: ReleaseId[]): void {
    const needed = new Set(releases.map(titleOf))
    for (const title of this.#registries.keys()) if (!needed.has(title)) this.#registries.delete(title)
  }

  /** No dependent looks at documents or images. */
  #keep(registry: Registry): Registry {
    const kept = { ...registry, documents: [], images: [] }
    this.#registries.set(titleOf(registry.gem), kept)
    return kept
  }
}
