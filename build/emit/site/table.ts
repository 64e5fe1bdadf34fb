import { compareNames } from '../../../src/model/paths.ts'
import type { TableShard } from '../../../src/model/site.ts'
import type { Values } from './values.ts'

/** A shard with more rows is cut into shards of half as many, which leaves each room to grow. */
const MOST_ROWS = 1000

/** A row for each of any number of gems, by name. Only the shards that are asked for are read, and then written. */
export class Table<Row extends { name: string }> {
  readonly #shards: TableShard[]
  readonly #values: Values
  /** By the number of the shard. */
  readonly #loaded = new Map<number, Map<string, Row>>()
  readonly #changed = new Set<number>()

  constructor(shards: TableShard[], values: Values) {
    this.#shards = shards
    this.#values = values
    if (shards.length === 0) this.#loaded.set(0, new Map())
  }

  /** Must come before `get` or `set` is given any of these names. With none, it reads the whole table. */
  async load(names?: string[]): Promise<void> {
    const wanted = new Set(names?.map((name) => this.#numberOf(name)) ?? this.#shards.keys())
    const missing = [...wanted].filter((number) => !this.#loaded.has(number))
    const shards = await this.#values.get<Row[]>(missing.map((number) => this.#shards[number]?.digest ?? ''))
    for (const [at, number] of missing.entries()) {
      this.#loaded.set(number, new Map(shards[at]?.map((row) => [row.name, row])))
    }
  }

  /** Those of the shards that have been loaded. */
  rows(): Row[] {
    return [...this.#loaded.values()].flatMap((rows) => [...rows.values()])
  }

  get(name: string): Row | undefined {
    return this.#shard(this.#numberOf(name)).get(name)
  }

  /** Null deletes the row. */
  set(name: string, row: Row | null): void {
    const number = this.#numberOf(name)
    if (row) this.#shard(number).set(name, row)
    else this.#shard(number).delete(name)
    this.#changed.add(number)
  }

  async save(): Promise<TableShard[]> {
    const saved = this.#shards.map((shard) => [shard])
    for (const number of this.#changed) {
      const shards: TableShard[] = []
      for (const rows of cut([...this.#shard(number).values()].sort((a, b) => compareNames(a.name, b.name)))) {
        shards.push({ digest: await this.#values.put(rows), rows: rows.length, first: rows[0]?.name })
      }
      saved[number] = shards
    }
    return saved.flat()
  }

  #shard(number: number): Map<string, Row> {
    const rows = this.#loaded.get(number)
    if (!rows) throw new Error(`Shard ${number} of a table was used before it was loaded`)
    return rows
  }

  #numberOf(name: string): number {
    let [low, high] = [0, this.#shards.length - 1]
    while (low < high) {
      const middle = Math.ceil((low + high) / 2)
      if (compareNames(this.#shards[middle]?.first ?? '', name) <= 0) low = middle
      else high = middle - 1
    }
    return low
  }
}

function cut<Row>(rows: Row[]): Row[][] {
  const count = rows.length > MOST_ROWS ? Math.floor((2 * rows.length) / MOST_ROWS) : Math.min(rows.length, 1)
  const startOf = (at: number): number => Math.round((at * rows.length) / count)
  return Array.from({ length: count }, (_, at) => rows.slice(startOf(at), startOf(at + 1)))
}
