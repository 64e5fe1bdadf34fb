import { compareNames } from '../../src/model/paths.ts'
import { CATALOGUE_PAGE, type Catalogue, type CatalogueRow } from '../../src/model/site.ts'
import { digestOf } from '../base/digest.ts'

const RECENT = 12
const MAX_SHARD = 1000

export function emitCatalogue(gems: CatalogueRow[]): { catalogue: Catalogue; shards: Uint8Array[] } {
  const rows = gems.toSorted((a, b) => compareNames(a.name, b.name))
  const shards = cut(rows).map((shard) => ({ value: Buffer.from(JSON.stringify(shard)), rows: shard.length }))
  const catalogue: Catalogue = {
    recent: rows.toSorted((a, b) => b.published - a.published).slice(0, RECENT),
    shards: shards.map((shard) => ({ digest: digestOf(shard.value), rows: shard.rows })),
  }
  return { catalogue, shards: shards.map(({ value }) => value) }
}

/** A shard ends at a name whose digest says so, not at a count, so that a new gem changes one shard and not all. */
function cut(rows: CatalogueRow[]): CatalogueRow[][] {
  const shards: CatalogueRow[][] = []
  let start = 0
  rows.forEach(({ name }, index) => {
    const size = index + 1 - start
    const ends = size >= CATALOGUE_PAGE && digestOf(name).startsWith('00')
    if (!ends && size < MAX_SHARD && index < rows.length - 1) return
    shards.push(rows.slice(start, index + 1))
    start = index + 1
  })
  return shards
}
