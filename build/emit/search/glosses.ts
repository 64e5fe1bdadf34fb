import { encodeGloss, GLOSSES_ENTRY, GLOSSES_PER_ENTRY, type Gloss, glossEntryOf } from '../../../src/model/glosses.ts'
import { lineOf } from '../../../src/model/html.ts'
import type { Member } from '../../../src/model/members.ts'
import type { PackEntry } from '../../../src/model/pack.ts'
import { plainEntry } from '../packs.ts'
import { Numbering } from './numbering.ts'
import type { Row } from './rows.ts'
import type { Subject } from './subjects.ts'

const MAX_SIGNATURE = 100
const MAX_SUMMARY = 160

/** The number of each row's gloss, and the entries that hold them. `alphabetical` has every row. */
export function glossesOf(rows: Row[], alphabetical: number[]): { column: Uint32Array; entries: PackEntry[] } {
  const lines = new Numbering([encodeGloss({})])
  const column = new Uint32Array(rows.length)
  for (const at of alphabetical) {
    const row = rows[at]
    if (row) column[at] = lines.of(encodeGloss(glossOf(row.subject)))
  }
  const entries: PackEntry[] = []
  for (let first = 0; first < lines.keys.length; first += GLOSSES_PER_ENTRY) {
    const held = lines.keys.slice(first, first + GLOSSES_PER_ENTRY)
    entries.push(plainEntry(GLOSSES_ENTRY, glossEntryOf(first), held.join('\n')))
  }
  return { column, entries }
}

/** A cache that is bounded by the life of each member. The three indexes all ask. */
const known = new WeakMap<Member, Gloss>()

export function glossOf(subject: Pick<Subject, 'member' | 'methods' | 'summary'>): Gloss {
  const { member, summary } = subject
  const gloss = (member && known.get(member)) ?? {
    signature: signatureOf(subject),
    summary: shortened(lineOf(summary), MAX_SUMMARY),
  }
  if (member) known.set(member, gloss)
  return gloss
}

function signatureOf({ member, methods: [method] }: Pick<Subject, 'member' | 'methods'>): string {
  if (!member) return ''
  const sequence = method?.signatures.find(({ origin }) => origin === 'call-seq')
  // A line of `call-seq` has the name too, and perhaps a receiver before it.
  const [, ...afterName] = sequence ? lineOf(sequence.html).split(member.name) : []
  const text = afterName.length > 0 ? afterName.join(member.name).trim() : lineOf(member.signature)
  return shortened(/^[^(]/.test(text) ? ` ${text}` : text, MAX_SIGNATURE)
}

function shortened(text: string, length: number): string {
  if (text.length <= length) return text
  const space = text.lastIndexOf(' ', length)
  return `${text.slice(0, space > 0 ? space : length)} …`
}
