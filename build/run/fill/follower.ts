/** Keeps a site in step with a gem server. */
import type { ReleaseId } from '../../../src/model/addresses.ts'
import { FORMAT, KEYS, type StoredRecord } from '../../../src/model/stored.ts'
import { readRecord, readRelease } from '../../../src/store/index.ts'
import { digestOf } from '../../base/digest.ts'
import { GemServer } from '../../read/sources/gem-server.ts'
import { variantOf } from '../../read/sources/platform.ts'
import { type Changes, type Place, readVersions } from '../../read/sources/versions-file.ts'
import { listGems } from '../../store/gems.ts'
import type { Reindexer } from '../../store/reindexer.ts'
import { removeReleases } from '../../store/releases.ts'
import { jsonPair, type Store } from '../../store/store.ts'
import { buildPair } from './build-records.ts'
import { compare } from './compare.ts'
import { Setback } from './setback.ts'

export interface Following {
  store: Store
  reindexer: Reindexer
  /** The gem server's address, with its password if it has one. */
  server: string
  /** Only the gems that the site has. */
  known: boolean
  /** Compares the whole index with the site at first, wherever the last run left off. */
  afresh: boolean
  /** Builds the releases, or has them built. Gives those that should be tried again. */
  deliver(releases: ReleaseId[]): Promise<ReleaseId[]>
  say(line: string): void
}

interface Yank {
  name: string
  file: string
  at: number
}

/** It is kept in the store, since a scheduled job has no disk to keep it on. */
interface FollowRecord extends StoredRecord {
  place: Place
  /** A release may be yanked while it is being built, so each yank is borne in mind for a day. */
  yanks: Yank[]
  /** The gems that the server listed but did not give, each with the time when it first did so. */
  retries: [name: string, at: number][]
  /** When the site was last looked over for gems that are new on it. */
  looked: number
}

const HOUR = 60 * 60 * 1000
const DAY = 24 * HOUR

/** Of yanks, and of retries. */
const MOST_KEPT = 2000

export class Follower {
  readonly #following: Following
  readonly #key: string
  #record: FollowRecord | null | undefined
  #savedAt = 0
  #hasLooked = false

  constructor(following: Following) {
    this.#following = following
    this.#key = KEYS.follow(digestOf(`${new GemServer(following.server).url} ${following.known}`))
  }

  /** Takes in what has changed since the last pass. Resolves to false if some of that is left for the next. */
  async pass(): Promise<boolean> {
    const { store, known, afresh, deliver } = this.#following
    if (this.#record === undefined) this.#record = afresh ? null : await readRecord<FollowRecord>(store, this.#key)
    const started = Date.now()
    const server = new GemServer(this.#following.server)
    const reading = await readVersions(server, this.#record?.place ?? null)
    const yanks = reading.isWhole ? [] : await this.#addYanks(reading.changes)
    const looked = reading.isWhole ? started : await this.#addNewcomers(reading.changes)
    const earlier = new Map(this.#record?.retries)
    for (const name of reading.isWhole ? [] : earlier.keys())
      reading.changes.set(name, reading.changes.get(name) ?? new Map())

    const { lacking, yanked, isComplete } = await compare(store, server, reading, known)
    // What takes a yanked release's place goes first: with its only release removed, a gem would not be known again.
    const shrinking = new Set(yanked.map(({ name }) => name))
    const unreplaced = await deliver(lacking.filter(({ name }) => shrinking.has(name)))
    await this.#remove(yanked)
    const left = [...unreplaced, ...(await deliver(lacking.filter(({ name }) => !shrinking.has(name))))]
    if (!isComplete || left.length > MOST_KEPT) return false
    if (reading.isWhole && reading.changes.size === 0) return true

    const hasMoved = reading.place.bytes !== this.#record?.place.bytes || reading.isWhole
    const hasActed = lacking.length + yanked.length > 0
    const retries = left
      .map(({ name }): [string, number] => [name, earlier.get(name) ?? started])
      .filter(([, at]) => started - at < DAY)
    this.#record = { format: FORMAT, place: reading.place, yanks, retries, looked }
    // A busy server has news each minute, which is more often than the free plan can be written to.
    if (hasActed || (hasMoved && started - this.#savedAt > HOUR)) {
      await store.put([jsonPair(this.#key, this.#record)])
      this.#savedAt = started
    }
    return left.length === 0
  }

  /** Adds the recent yanks whose release has reached the site since, and gives all that are to be borne in mind. */
  async #addYanks(changes: Changes): Promise<Yank[]> {
    const at = Date.now()
    const fresh = [...changes].flatMap(([name, files]) =>
      [...files].flatMap(([file, isLive]) => (isLive ? [] : { name, file, at })),
    )
    const earlier = (this.#record?.yanks ?? []).filter(
      (yank) => at - yank.at < DAY && !changes.get(yank.name)?.has(yank.file),
    )
    await Promise.all(
      earlier.map(async ({ name, file }) => {
        const record = await readRelease(this.#following.store, { name, version: variantOf(file).version })
        if (record?.server) changes.set(name, (changes.get(name) ?? new Map()).set(file, false))
      }),
    )
    return [...earlier, ...fresh].slice(-MOST_KEPT)
  }

  /** A gem may come to the site in an old release, with no line for it in the index. Gives the time of the last look. */
  async #addNewcomers(changes: Changes): Promise<number> {
    const { store, known } = this.#following
    const [now, looked] = [Date.now(), this.#record?.looked ?? 0]
    if (!known || (this.#hasLooked && now - looked < HOUR)) return looked
    for (const { name, published } of await listGems(store)) {
      if (published >= looked - 2 * store.lag && !changes.has(name)) changes.set(name, new Map())
    }
    this.#hasLooked = true
    return now
  }

  async #remove(yanked: ReleaseId[]): Promise<void> {
    const { store, reindexer, say } = this.#following
    if (yanked.length === 0) return
    for (const { name, version } of yanked) {
      await removeReleases(store, name, version)
      say(`${name} ${version}: removed, since it was yanked`)
    }
    const setback = new Setback('missing', 'This release was yanked from the gem server.')
    await store.put(yanked.map((release) => buildPair(release, setback, Date.now())))
    await reindexer.note([...new Set(yanked.map(({ name }) => name))])
  }
}
