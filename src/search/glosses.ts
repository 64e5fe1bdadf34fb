/** Gives results their signatures and first sentences. */
import { decodeGloss, GLOSSES_ENTRY, GLOSSES_PER_ENTRY, glossEntryOf } from '../model/glosses.ts'
import type { NameIndex } from '../model/name-index.ts'
import type { Release } from '../store/release.ts'
import type { Found } from './found.ts'
import type { Hit } from './results.ts'

/** Takes one round of reads. */
export async function glossedHits(release: Release, { glosses }: NameIndex, { rows, hitOf }: Found): Promise<Hit[]> {
  const entries = new Map<string, Promise<string[]>>()
  const readLines = async (entry: string): Promise<string[]> => {
    const bytes = await release.bytes(GLOSSES_ENTRY, entry)
    return bytes ? new TextDecoder().decode(bytes).split('\n') : []
  }
  const glossed = async (row: number): Promise<Hit> => {
    const number = glosses?.[row] ?? 0
    if (number === 0) return hitOf(row)
    const entry = glossEntryOf(number)
    const lines = entries.get(entry) ?? readLines(entry)
    entries.set(entry, lines)
    return Object.assign(hitOf(row), decodeGloss((await lines)[number % GLOSSES_PER_ENTRY] ?? ''))
  }
  return Promise.all(rows.map(glossed))
}
