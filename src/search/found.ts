import { type NameIndex, namedAt } from '../model/name-index.ts'
import { matchName } from './matching.ts'
import type { Pattern } from './query.ts'
import type { Hit } from './results.ts'

/** Rows, best first. They become hits only when shown. */
export interface Found {
  rows: number[]
  hitOf(row: number): Hit
}

export function markedHit(index: NameIndex, row: number, pattern: Pattern): Hit {
  const named = namedAt(index, row)
  return { marks: matchName(named.name, pattern)?.marks ?? [], ...named }
}

export function reachedThrough({ ownerPaths }: NameIndex, hit: Hit, receiver: number | undefined): Hit {
  const through = ownerPaths[receiver ?? -1]
  return through === undefined || through === hit.owner ? hit : { ...hit, through }
}
