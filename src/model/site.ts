/** What KV holds of the site as a whole. Reindexing derives all of it from the releases. */
import type { ReleaseId } from './addresses.ts'
import type { EarlierSiteIndex, SiteIndex } from './site-index.ts'
import type { StoredRecord } from './stored.ts'

export const CATALOGUE_PAGE = 100

/** Names the site's own values, and is written after them. The first release stored only the first three fields. */
export interface SiteRecord extends StoredRecord {
  /** A digest of all that readers are shown, for cache keys. */
  digest: string
  catalogue: Catalogue
  /** Empty where there is an `index`. */
  search: EarlierSiteIndex
  index?: SiteIndex
  /** The thousand gems that most others depend on, and how many do. */
  dependents?: [gem: string, count: number][]
  /** What is indexed of each gem. Only reindexing reads it. */
  ledger?: TableShard[]
  /** When it was derived, in milliseconds since 1970. */
  written?: number
  /** When each of the builders' notes was taken in, by its key. */
  taken?: Record<string, number>
}

export interface Catalogue {
  /** The gems that were published last, the very last first. */
  recent: CatalogueRow[]
  /** The gems that most others depend on, in that order. */
  popular?: PopularRow[]
  /** The language itself, if the site has it. */
  ruby?: CatalogueRow
  shards: TableShard[]
}

/** A value that holds a JSON array of rows, by name. */
export interface TableShard {
  digest: string
  rows: number
  /** The name of its first row. */
  first?: string
}

/** A gem at its latest release. */
export interface CatalogueRow extends ReleaseId {
  /** Cut short, since a row must fit a key's metadata. */
  summary: string
  /** When that release was stored, in milliseconds since 1970. */
  published: number
  /** The path of a method that is much used, as an example of what to search for. */
  example?: string
}

export interface PopularRow extends CatalogueRow {
  /** How many gems on the site have it as a runtime dependency of their latest release. */
  dependents: number
}
