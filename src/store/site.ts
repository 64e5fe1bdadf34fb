import { CATALOGUE_PAGE, type Catalogue, type CatalogueRow, type SiteRecord } from '../model/site.ts'
import { KEYS, SITE } from '../model/stored.ts'
import type { Kv } from './kv.ts'
import { parseRecord, readValue } from './records.ts'

/** A cache that is bounded by the life of each request, which is given the same bytes each time that it asks. */
const parsed = new WeakMap<ArrayBuffer, SiteRecord>()

/** Null until reindexing has run. */
export async function readSite(kv: Kv): Promise<SiteRecord | null> {
  const bytes = await kv.get(KEYS.site)
  if (!bytes) return null
  const site = parsed.get(bytes) ?? parseRecord<SiteRecord>(new TextDecoder().decode(bytes))
  parsed.set(bytes, site)
  return site
}

export async function readCatalogue(kv: Kv): Promise<Catalogue> {
  return (await readSite(kv))?.catalogue ?? { recent: [], shards: [] }
}

export async function readShard(kv: Kv, digest: string): Promise<CatalogueRow[]> {
  return JSON.parse(new TextDecoder().decode(await readValue(kv, SITE, digest)))
}

/** Pages count from 1. A page lies in one shard or across two. */
export async function readPage(kv: Kv, { shards }: Catalogue, page: number): Promise<CatalogueRow[]> {
  const parts: Promise<CatalogueRow[]>[] = []
  let start = (page - 1) * CATALOGUE_PAGE
  for (const { digest, rows } of shards) {
    const [from, to] = [Math.max(start, 0), Math.min(start + CATALOGUE_PAGE, rows)]
    if (from < to) parts.push(readShard(kv, digest).then((all) => all.slice(from, to)))
    start -= rows
  }
  return (await Promise.all(parts)).flat()
}
