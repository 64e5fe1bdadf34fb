import type { SiteIndex } from '../model/site-index.ts'
import type { Kv } from './kv.ts'
import { readSite } from './site.ts'

/** Null until reindexing has run. */
export async function readSiteIndex(kv: Kv): Promise<SiteIndex | null> {
  return (await readSite(kv))?.search ?? null
}
