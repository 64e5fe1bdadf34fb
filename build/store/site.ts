/** Derives the site's record from the one before and the gems that have changed, at a cost that only those decide. */
import type { ReleaseId } from '../../src/model/addresses.ts'
import type { CatalogueRow, SiteRecord } from '../../src/model/site.ts'
import { inTier, tierOf } from '../../src/model/site-rank.ts'
import { FORMAT, KEYS, type ReleaseRecord } from '../../src/model/stored.ts'
import { labelOf, Release, readGem } from '../../src/store/index.ts'
import { digestOf } from '../base/digest.ts'
import { EMPTY_CATALOGUE, updateCatalogue } from '../emit/site/catalogue.ts'
import { digestsOf, leavesOf } from '../emit/site/leaves.ts'
import { type Change, type Changes, enter, type Ledger, mostDependedOn, news } from '../emit/site/ledger.ts'
import { dependenciesOf, siteLinesOf } from '../emit/site/lines.ts'
import { EMPTY_INDEX, type GemLines, updateIndex } from '../emit/site/parts.ts'
import { Table } from '../emit/site/table.ts'
import { batchesOf } from './batches.ts'
import { readRecords } from './records.ts'
import { SiteValues } from './site-values.ts'
import { jsonPair, type Store } from './store.ts'

const RECORDS_AT_ONCE = 100
const RELEASES_AT_ONCE = 8

const NO_EARLIER_INDEX = { base: { shards: [] }, recent: { shards: [] }, superseded: [] }

/** The lines of a release by its digest, where they need not be read from its packs. */
export type KnownLines = (digest: string) => string[] | undefined

export class SiteUpdate {
  readonly ledger: Ledger
  readonly #store: Store
  readonly #previous: SiteRecord | null
  readonly #values: SiteValues

  /** A record that has no ledger cannot be built upon, and all of the site's gems must be given as changes. */
  constructor(store: Store, previous: SiteRecord | null, values = new SiteValues(store)) {
    this.#store = store
    this.#previous = previous?.ledger ? previous : null
    this.#values = values
    this.ledger = new Table(previous?.ledger ?? [], values)
  }

  /** Writes the values, and gives the record that names them. */
  async apply(candidates: Changes, known: KnownLines = () => undefined): Promise<SiteRecord> {
    const { catalogue = EMPTY_CATALOGUE, index = EMPTY_INDEX, dependents: before = [] } = this.#previous ?? {}
    const changes = await news(candidates, this.ledger)
    if (changes.size === 0 && this.#previous) return this.#previous

    const fresh = new Set([...changes.keys()].filter((name) => !this.ledger.get(name)?.latest))
    const moved = await enter(changes, this.ledger)
    const dependents = mostDependedOn(before, changes, this.ledger)
    const shown = {
      catalogue: await updateCatalogue(catalogue, changes, dependents, this.#values),
      index: await updateIndex(index, this.#linesOf([...changes.keys(), ...moved], fresh, known), this.#values),
      dependents,
    }
    const ledger = await this.ledger.save()
    await this.#values.flush()
    return { format: FORMAT, digest: digestOf(JSON.stringify(shown)), ...shown, search: NO_EARLIER_INDEX, ledger }
  }

  async *#linesOf(names: string[], fresh: Set<string>, known: KnownLines): AsyncIterable<GemLines> {
    const ranked = (name: string, lines: string[]): GemLines => {
      const tier = tierOf(name, this.ledger.get(name)?.dependents ?? 0)
      return { name, lines: lines.map((line) => inTier(line, tier)), supersedes: !fresh.has(name) }
    }
    const unread: ReleaseId[] = []
    for (const name of names) {
      const latest = this.ledger.get(name)?.latest
      const lines = latest && known(latest.digest)
      if (latest && !lines) unread.push({ name, version: latest.version })
      else yield ranked(name, lines || [])
    }
    for (const batch of batchesOf(unread, { count: RECORDS_AT_ONCE })) {
      // A gem that has just been removed keeps its lines until that is taken in.
      const records = await readLatest(this.#store, batch)
      for (const some of batchesOf(records, { count: RELEASES_AT_ONCE })) {
        const lines = await Promise.all(some.map((record) => siteLinesOf(new Release(this.#store, record))))
        yield* some.map(({ gem }, at) => ranked(gem.name, lines[at] ?? []))
      }
    }
  }
}

/** The records of gems' latest releases. Where one is too new to be seen, the gem's copy of it may not be. */
export async function readLatest(store: Store, releases: ReleaseId[]): Promise<ReleaseRecord[]> {
  const keys = releases.map(({ name, version }) => KEYS.release(labelOf(name), version))
  const records = await readRecords<ReleaseRecord>(store, keys)
  const found = await Promise.all(
    releases.map(async ({ name }, at) => records[at] ?? (await readGem(store, name))?.latest),
  )
  return found.filter((record) => record !== undefined)
}

export function changeTo({ gem, digest, start }: ReleaseRecord, { summary, published }: CatalogueRow): Change {
  return {
    name: gem.name,
    version: gem.version,
    summary,
    published,
    example: start?.method,
    digest,
    dependencies: dependenciesOf(gem),
  }
}

export async function putSite(store: Store, derived: SiteRecord, taken: SiteRecord['taken']): Promise<SiteRecord> {
  const record = { ...derived, taken, written: Date.now() }
  await store.put([jsonPair(KEYS.site, record)])
  return record
}

/** The digests of all the values that a site's record uses. */
export async function valuesOfSite(store: Store, site: SiteRecord): Promise<string[]> {
  const { catalogue, ledger = [], search, index } = site
  const parts = index ?? [
    { ...search.recent, depth: 1 },
    { ...search.base, depth: 2 },
  ]
  const leaves = await Promise.all(parts.map((part) => leavesOf(part, new SiteValues(store))))
  return [
    ...[...catalogue.shards, ...ledger].map(({ digest }) => digest),
    ...parts.flatMap(({ shards }) => digestsOf(shards)),
    ...leaves.flat(),
    ...[search.base.gems, search.recent.gems].flatMap((digest) => digest ?? []),
  ]
}
