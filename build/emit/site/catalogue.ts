import { compareNames } from '../../../src/model/paths.ts'
import { RUBY } from '../../../src/model/ruby.ts'
import type { Catalogue, CatalogueRow } from '../../../src/model/site.ts'
import type { Changes } from './ledger.ts'
import { Table } from './table.ts'
import type { Values } from './values.ts'

const RECENT = 12
const POPULAR = 24

export const EMPTY_CATALOGUE: Catalogue = { recent: [], shards: [] }

/** `dependents` has the most depended-on gems first. */
export async function updateCatalogue(
  previous: Catalogue,
  changes: Changes,
  dependents: [gem: string, count: number][],
  values: Values,
): Promise<Catalogue> {
  const table = new Table<CatalogueRow>(previous.shards, values)
  const shown = [...previous.recent, ...(previous.popular ?? [])].filter(({ name }) => !changes.has(name))
  const leading = dependents.slice(0, POPULAR)
  const risen = leading.map(([name]) => name).filter((name) => !shown.some((row) => row.name === name))
  await table.load([...changes.keys(), ...risen])
  for (const [name, change] of changes) table.set(name, change && rowOf(change))

  const rows = new Map([...shown.map(rowOf), ...table.rows()].map((row) => [row.name, row]))
  return {
    recent: [...rows.values()]
      .sort((a, b) => b.published - a.published || compareNames(a.name, b.name))
      .slice(0, RECENT),
    popular: leading.flatMap(([name, count]) => {
      const row = rows.get(name)
      return row ? { ...row, dependents: count } : []
    }),
    ruby: changes.has(RUBY) ? rows.get(RUBY) : previous.ruby,
    shards: await table.save(),
  }
}

function rowOf({ name, version, summary, published, example }: CatalogueRow): CatalogueRow {
  return { name, version, summary, published, example }
}
