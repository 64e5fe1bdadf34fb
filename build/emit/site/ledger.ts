/** What is indexed of each gem, and how many depend on it. From this a change tells what else must change. */
import { compareNames } from '../../../src/model/paths.ts'
import type { CatalogueRow } from '../../../src/model/site.ts'
import { tierOf } from '../../../src/model/site-rank.ts'
import type { Table } from './table.ts'

export interface LedgerRow {
  name: string
  dependents: number
  /** Absent for a gem that the site lacks, but that others depend on. */
  latest?: Indexed
}

export interface Indexed {
  version: string
  /** The release's own. */
  digest: string
  dependencies: string[]
}

export type Ledger = Table<LedgerRow>

export type Change = CatalogueRow & Indexed

/** The latest release of each gem that may have changed, or null if it has left the site. */
export type Changes = Map<string, Change | null>

const MOST_COUNTED = 1000

/** Drops the changes that the ledger has already. */
export async function news(changes: Changes, ledger: Ledger): Promise<Changes> {
  await ledger.load([...changes.keys()])
  return new Map([...changes].filter(([name, change]) => change?.digest !== ledger.get(name)?.latest?.digest))
}

/** Resolves to the other gems of the site whose dependents have become so many, or so few, that their tier changes. */
export async function enter(changes: Changes, ledger: Ledger): Promise<string[]> {
  const gains = new Map<string, number>()
  const gain = (names: string[] | undefined, count: number): void => {
    for (const name of names ?? []) gains.set(name, (gains.get(name) ?? 0) + count)
  }
  for (const [name, change] of changes) {
    const { dependents = 0, latest: before } = ledger.get(name) ?? {}
    gain(before?.dependencies, -1)
    gain(change?.dependencies, 1)
    const latest = change && { version: change.version, digest: change.digest, dependencies: change.dependencies }
    put({ name, dependents, latest: latest ?? undefined }, ledger)
  }

  const counted = [...gains].filter(([, count]) => count !== 0)
  await ledger.load(counted.map(([name]) => name))
  const moved: string[] = []
  for (const [name, count] of counted) {
    const { dependents = 0, latest } = ledger.get(name) ?? {}
    put({ name, dependents: dependents + count, latest }, ledger)
    if (latest && !changes.has(name) && tierOf(name, dependents) !== tierOf(name, dependents + count)) moved.push(name)
  }
  return moved
}

function put(row: LedgerRow, ledger: Ledger): void {
  ledger.set(row.name, row.latest || row.dependents > 0 ? row : null)
}

/** The gems of the site that most others depend on. Those whose rows were not loaded cannot have changed. */
export function mostDependedOn(previous: [string, number][], changes: Changes, ledger: Ledger): [string, number][] {
  const counts = new Map(previous.filter(([name]) => !changes.has(name)))
  for (const { name, dependents, latest } of ledger.rows()) if (latest) counts.set(name, dependents)
  return [...counts]
    .filter(([, count]) => count > 0)
    .sort(([a, ofA], [b, ofB]) => ofB - ofA || compareNames(a, b))
    .slice(0, MOST_COUNTED)
}
