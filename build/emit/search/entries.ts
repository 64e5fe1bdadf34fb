import { encodeColumns } from '../../../src/model/columns.ts'
import { NAMES_ENTRY } from '../../../src/model/name-index.ts'
import type { PackEntry } from '../../../src/model/pack.ts'
import type { Registry } from '../../../src/model/registry.ts'
import { PAIRS_ENTRY, PASSAGES_ENTRY, PASSAGES_PER_ENTRY, TERMS_ENTRY } from '../../../src/model/text-index.ts'
import { plainEntry } from '../packs.ts'
import { glossesOf } from './glosses.ts'
import { nameColumns } from './names.ts'
import { pairColumns } from './pairs.ts'
import { type Excerpt, excerptsOf } from './passages.ts'
import { alphabetically, rowsOf } from './rows.ts'
import { subjectsOf } from './subjects.ts'
import { termColumns } from './terms.ts'

/** A release's indexes. None is compressed, since inflating would cost a request more than its search does. */
export function searchEntries(registry: Registry): PackEntry[] {
  const subjects = subjectsOf(registry)
  const excerpts = subjects.flatMap(excerptsOf)
  const rows = rowsOf(subjects, registry.borrowed)
  const alphabetical = alphabetically(rows)
  const glosses = glossesOf(rows, alphabetical)
  return [
    plainEntry(
      NAMES_ENTRY,
      '',
      encodeColumns({ ...nameColumns(registry, rows, alphabetical), glosses: glosses.column }),
    ),
    ...glosses.entries,
    plainEntry(PAIRS_ENTRY, '', encodeColumns(pairColumns(excerpts))),
    ...[...termColumns(excerpts)].map(([name, columns]) => plainEntry(TERMS_ENTRY, name, encodeColumns(columns))),
    ...passageEntries(excerpts),
  ]
}

function passageEntries(excerpts: Excerpt[]): PackEntry[] {
  return Array.from({ length: Math.ceil(excerpts.length / PASSAGES_PER_ENTRY) }, (_, entry) => {
    const held = excerpts.slice(entry * PASSAGES_PER_ENTRY, (entry + 1) * PASSAGES_PER_ENTRY)
    return plainEntry(PASSAGES_ENTRY, String(entry), JSON.stringify(held.map(({ passage }) => passage)))
  })
}
