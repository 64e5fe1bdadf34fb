/**
 * Keeps what is derived across releases in step with a stream of builds. Any number may run at once, with no lock: the
 * site's record says which notes it has taken in, so what one loses in a race, the next takes in again.
 */
import { setTimeout as sleep } from 'node:timers/promises'
import type { SiteRecord } from '../../src/model/site.ts'
import { readSite } from '../../src/store/index.ts'
import { unpacking } from '../emit/site/leaves.ts'
import { LostValue } from '../emit/site/values.ts'
import { Notes } from './notes.ts'
import { noteGems, weighNotes } from './noting.ts'
import { reindex } from './reindex.ts'
import { putSite, SiteUpdate } from './site.ts'
import type { Store } from './store.ts'

/** Builders that go on leave notes for ever, and take those in themselves. */
const LAST_ROUNDS = 4

export class Reindexer {
  readonly #store: Store
  readonly #notes: Notes
  /** What this one wrote last, which KV may not show yet. */
  #written: SiteRecord | null = null
  #lookedAt = 0
  /** False once a look has found every note taken in. */
  #isBehind = false

  constructor(store: Store) {
    this.#store = store
    this.#notes = new Notes(store)
  }

  /** Takes the names of gems whose records have just been written or deleted. From here on no change can be lost. */
  async note(names: string[]): Promise<void> {
    if (names.length === 0) return
    await noteGems(this.#store, this.#notes, [...new Set(names)])
    this.#isBehind = true
  }

  /** Takes in all builders' notes, if it is time to. Passes lie so far apart that each can see the one before. */
  async catchUp(): Promise<void> {
    const { lag } = this.#store
    // The free plan has a thousand listings a day.
    if (Date.now() - this.#lookedAt < (this.#isBehind ? lag : Math.max(15 * lag, 5000))) return
    this.#lookedAt = Date.now()
    const site = await this.#site()
    if (lag === 0 || Date.now() - (site?.written ?? 0) >= 2 * lag) await this.#look(site, new Set())
  }

  /** Takes in all that has been noted, now. It looks again after writing, as it may have undone another's pass. */
  async finish(): Promise<void> {
    const doubted = new Set<string>()
    for (let round = 0; round < LAST_ROUNDS; round++) {
      while ((await this.#look(await this.#site(), doubted)) === 'busy') await sleep(this.#store.lag / 4)
      if (!this.#isBehind) return
    }
  }

  /** Adds to `doubted` the notes that it could not settle, and does not try those again. */
  async #look(first: SiteRecord | null, doubted: Set<string>): Promise<'busy' | 'done'> {
    const listing = await this.#notes.list()
    if (listing.isBusy) return 'busy'
    const batches = listing.batches((key) => !first?.taken?.[key] && !doubted.has(key))
    this.#isBehind = batches.length > 0
    if (!this.#isBehind) return 'done'

    await this.#notes.whileBusy(async () => {
      let site = first
      for (const keys of batches) {
        site = site?.ledger ? await this.#pass(site, keys, listing.keys) : await this.#startOver()
        if (!site) return
        for (const key of keys) if (!site.taken?.[key]) doubted.add(key)
      }
    })
    return 'done'
  }

  /** Resolves to the record that it wrote, if any. */
  async #pass(site: SiteRecord, keys: string[], listed: string[]): Promise<SiteRecord | null> {
    const started = Date.now()
    const { changes, lines, settled } = await weighNotes(this.#store, await this.#notes.read(keys))
    const derived = await new SiteUpdate(this.#store, site).apply(changes, unpacking(lines)).catch((error) => {
      if (error instanceof LostValue) return this.#startOver()
      throw error
    })
    if (!derived || (derived === site && settled.length === 0)) return derived

    // A note outlives its taking by so long that only a slow pass could undo a record whose notes are gone.
    const life = Math.max(10 * this.#store.lag, 60_000)
    if (Date.now() - started > life / 4 && (await this.#site())?.written !== site.written) return null
    const isOld = (key: string): boolean => (site.taken?.[key] ?? started) < started - life
    const kept = Object.entries(site.taken ?? {}).filter(([key]) => !isOld(key) || listed.includes(key))
    const taken = Object.fromEntries([...kept, ...settled.map((key) => [key, Date.now()])])
    this.#written = await putSite(this.#store, derived, taken)
    await this.#notes.delete(listed.filter(isOld))
    return this.#written
  }

  /** For a site that is new, was indexed by an earlier Yardarm, or has lost a value. The notes wait for the next look. */
  async #startOver(): Promise<null> {
    await reindex(this.#store)
    return null
  }

  async #site(): Promise<SiteRecord | null> {
    const stored = await readSite(this.#store)
    const own = this.#written?.written ?? 0
    return own > (stored?.written ?? 0) && Date.now() - own < 2 * this.#store.lag ? this.#written : stored
  }
}
