/** What KV holds of the site as a whole. Reindexing derives all of it from the releases. */
import type { ReleaseId } from './addresses.ts'
import type { SiteIndex } from './site-index.ts'
import type { StoredRecord } from './stored.ts'

export const CATALOGUE_PAGE = 100

/** Names the site's own values, and is written after them. */
export interface SiteRecord extends StoredRecord {
  /** A digest of the rest, for cache keys. */
  digest: string
  catalogue: Catalogue
  search: SiteIndex
}

export interface Catalogue {
  /** The gems that were published last, the very last first. */
  recent: CatalogueRow[]
  /** The gems that most others depend on, in that order. */
  popular?: PopularRow[]
  /** Values that each hold a JSON array of rows, by name. All but the last hold at least a page. */
  shards: { digest: string; rows: number }[]
}

/** A gem at its latest release. */
export interface CatalogueRow extends ReleaseId {
  /** Cut short, since a row must fit a key's metadata. */
  summary: string
  /** When that release was stored, in milliseconds since 1970. */
  published: number
}

export interface PopularRow extends CatalogueRow {
  /** How many gems on the site have it as a runtime dependency of their latest release. */
  dependents: number
}
