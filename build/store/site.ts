/** Derives the site's record: the catalogue and the index across gems. */
import type { CatalogueRow, SiteRecord } from '../../src/model/site.ts'
import { FORMAT, KEYS, SITE } from '../../src/model/stored.ts'
import { Release, readGem, readRelease, Unavailable } from '../../src/store/index.ts'
import { digestOf } from '../base/digest.ts'
import { emitCatalogue } from '../emit/catalogue.ts'
import { type ReadLatest, updateSiteIndex, type Values, valuesOfSiteIndex } from '../emit/search/site.ts'
import type { GemMetadata } from './gems.ts'
import { jsonPair, type Store } from './store.ts'
import { putValues } from './values.ts'

const BUFFER_BYTES = 32 * 1024 * 1024

/** Resolves to false if the record was current. */
export async function refreshSite(store: Store, gems: GemMetadata[], previous: SiteRecord | null): Promise<boolean> {
  const values = new SiteValues(store)
  const indexed = gems.map(({ name, latest }) => ({ name, digest: latest }))
  const search = await updateSiteIndex(previous?.search ?? null, indexed, values, latestReader(store, gems))
  const { catalogue, shards } = emitCatalogue(gems.map(rowOf))
  const digest = digestOf(JSON.stringify([catalogue, search]))
  if (digest === previous?.digest) return false

  for (const shard of shards) await values.put(shard)
  await values.flush()
  await store.put([jsonPair(KEYS.site, { format: FORMAT, digest, catalogue, search } satisfies SiteRecord)])
  return true
}

export async function valuesOfSite(store: Store, { catalogue, search }: SiteRecord): Promise<string[]> {
  return [...catalogue.shards.map(({ digest }) => digest), ...(await valuesOfSiteIndex(search, new SiteValues(store)))]
}

const rowOf = ({ name, version, summary, published }: GemMetadata): CatalogueRow => ({
  name,
  version,
  summary,
  published,
})

function latestReader(store: Store, gems: GemMetadata[]): ReadLatest {
  const versions = new Map(gems.map(({ name, version }) => [name, version]))
  return async (name) => {
    const version = versions.get(name) ?? ''
    const record = (await readRelease(store, { name, version })) ?? (await readGem(store, name))?.latest
    if (!record) throw new Unavailable(`The record of ${name} ${version} is not in the store`)
    return { gem: record.gem, release: new Release(store, record) }
  }
}

/** Gathers the site's values into bulk writes. */
class SiteValues implements Values {
  readonly #store: Store
  readonly #waiting = new Map<string, Uint8Array>()
  #bytes = 0

  constructor(store: Store) {
    this.#store = store
  }

  async get(digest: string): Promise<Uint8Array | null> {
    const value = this.#waiting.get(digest) ?? (await this.#store.get(KEYS.value(SITE, digest)))
    return value && new Uint8Array(value)
  }

  async put(value: Uint8Array): Promise<string> {
    const digest = digestOf(value)
    this.#waiting.set(digest, value)
    this.#bytes += value.length
    if (this.#bytes > BUFFER_BYTES) await this.flush()
    return digest
  }

  async flush(): Promise<void> {
    const values = [...this.#waiting].map(([digest, value]) => ({ digest, value }))
    this.#bytes = 0
    await putValues(this.#store, SITE, values)
    for (const { digest } of values) this.#waiting.delete(digest)
  }
}
