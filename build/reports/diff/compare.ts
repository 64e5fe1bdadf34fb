import { Api } from '../../../src/model/api.ts'
import { diffApis } from '../../../src/model/api-diff.ts'
import type { Change } from '../../../src/model/changes.ts'
import type { Registry } from '../../../src/model/registry.ts'
import { apiOf } from '../../emit/api.ts'

/** What became of one gem. This is also the JSON that `yardarm diff` prints. */
export interface Comparison {
  name: string
  /** Null where a lockfile does not have the gem. */
  from: string | null
  to: string | null
  changes: Change[]
  /** Why the two could not be compared. */
  error: string | null
}

export function compareRegistries(before: Registry, after: Registry): Comparison {
  const changes = diffApis(new Api(apiOf(before)), new Api(apiOf(after)))
  return { name: after.gem.name, from: before.gem.version, to: after.gem.version, changes, error: null }
}

export const breaks = ({ changes }: Comparison): boolean => changes.some(({ breaking }) => breaking)
