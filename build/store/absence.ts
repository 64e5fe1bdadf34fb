import { closest } from 'fastest-levenshtein'
import { readGem } from '../../src/store/index.ts'
import { Failure } from '../base/problems.ts'
import { listGems } from './gems.ts'
import type { Store } from './store.ts'

/** Says that a store lacks a gem or a release, and what it has in its place. */
export async function absence(store: Store, name: string, version?: string | null): Promise<Failure> {
  const gem = await readGem(store, name)
  if (gem) return new Failure(`The store has no ${name} ${version}, only ${gem.versions.join(', ')}.`)
  const names = (await listGems(store)).map((other) => other.name)
  return new Failure(`The store has no ${name}.${names.length > 0 ? ` Did you mean ${closest(name, names)}?` : ''}`)
}
