import type { ReleaseId } from '../../src/model/addresses.ts'
import type { Registry } from '../../src/model/registry.ts'
import { isValueKey, KEYS, type ReleaseRecord } from '../../src/model/stored.ts'
import { type Kv, labelOf, loadRegistry, readGem, readRelease } from '../../src/store/index.ts'
import type { EmittedRelease } from '../emit/release.ts'
import { putReleases } from '../store/releases.ts'
import type { Store } from '../store/store.ts'
import { forDependents } from './for-dependents.ts'
import { titleOf } from './outcomes.ts'

/** Releases wait to be written together until there are this many, or they are this large. */
const MOST_WAITING = { releases: 100, bytes: 16 * 1024 * 1024 }

/** A store as one run sees it: each record is read once, and releases are written in bulk. */
export class ReleaseCache implements Kv {
  readonly #store: Store
  readonly #read = new Map<string, Promise<ArrayBuffer | null>>()
  readonly #built = new Map<string, ReleaseRecord>()
  readonly #registries = new Map<string, Registry>()
  readonly #waitingPacks = new Map<string, Uint8Array>()
  #waiting: EmittedRelease[] = []
  #waitingSince = 0
  #written: Promise<void> = Promise.resolve()

  constructor(store: Store) {
    this.#store = store
  }

  async get(key: string): Promise<ArrayBuffer | null> {
    const pack = this.#waitingPacks.get(key)
    if (pack) return new Uint8Array(pack).buffer
    if (isValueKey(key)) return this.#store.get(key)
    const read = this.#read.get(key) ?? this.#store.get(key)
    this.#read.set(key, read)
    return read
  }

  async record(release: ReleaseId): Promise<ReleaseRecord | null> {
    return this.#built.get(titleOf(release)) ?? readRelease(this, release)
  }

  /** False also for a release whose run was stopped before it wrote the gem's record. */
  async isListed(release: ReleaseId): Promise<boolean> {
    if (this.#built.has(titleOf(release))) return true
    return (await readGem(this, release.name))?.versions.includes(release.version) ?? false
  }

  async registry(record: ReleaseRecord): Promise<Registry> {
    return this.#registries.get(titleOf(record.gem)) ?? this.keep(await loadRegistry(this, record))
  }

  /** A local store has no lag, and takes each release at once. */
  async put(release: EmittedRelease): Promise<void> {
    const { gem } = release.record
    this.#built.set(titleOf(gem), release.record)
    if (this.#waiting.push(release) === 1) this.#waitingSince = Date.now()
    for (const { digest, value } of release.packs) this.#waitingPacks.set(KEYS.value(labelOf(gem.name), digest), value)
    const bytes = [...this.#waitingPacks.values()].reduce((sum, { length }) => sum + length, 0)
    const isFull = this.#waiting.length >= MOST_WAITING.releases || bytes >= MOST_WAITING.bytes
    if (isFull || Date.now() - this.#waitingSince >= this.#store.lag) await this.flush()
  }

  /** One write at a time, since two releases of a gem share its record. */
  async flush(): Promise<void> {
    const waiting = this.#waiting
    const keys = [...this.#waitingPacks.keys()]
    this.#waiting = []
    this.#written = this.#written.then(() => putReleases(this.#store, waiting))
    await this.#written
    for (const key of keys) this.#waitingPacks.delete(key)
  }

  keep(registry: Registry): Registry {
    const kept = forDependents(registry)
    this.#registries.set(titleOf(registry.gem), kept)
    return kept
  }

  /** Registries are large, so each is let go as soon as nothing is left to build against it. */
  keepOnly(releases: ReleaseId[]): void {
    const needed = new Set(releases.map(titleOf))
    for (const title of this.#registries.keys()) if (!needed.has(title)) this.#registries.delete(title)
  }
}
