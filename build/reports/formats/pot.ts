/** A gettext template, whose messages are those that `yard i18n` would make of the same text. */
import { type GetTextTranslation, po } from 'gettext-parser'
import type { Docstring, Place } from '../../../src/model/docstring.ts'
import { compareText } from '../../../src/model/paths.ts'
import type { Constant, Method, Namespace, Registry } from '../../../src/model/registry.ts'
import { printable } from '../../base/terminal.ts'
import { paragraphsOf } from '../../describe/i18n/paragraphs.ts'

/** One place where a message stands. The note tells the translator what it describes. */
interface Occurrence {
  text: string
  file: string
  line: number
  note: string
}

export function exportPot(registry: Registry): string {
  const { name, version } = registry.gem
  const headers = {
    'Project-Id-Version': `${name} ${version}`,
    'PO-Revision-Date': 'YEAR-MO-DA HO:MI+ZONE',
    'Last-Translator': 'FULL NAME <EMAIL@ADDRESS>',
    'Language-Team': 'LANGUAGE <LL@li.org>',
    Language: '',
    'MIME-Version': '1.0',
    'Content-Type': 'text/plain; charset=UTF-8',
    'Content-Transfer-Encoding': '8bit',
  }
  // Numbered, since a message may be anything, `__proto__` included.
  const messages = Object.fromEntries(messagesOf(occurrencesIn(registry)).entries())
  return po.compile({ charset: 'utf-8', headers, translations: { '': messages } }).toString()
}

function messagesOf(occurrences: Occurrence[]): GetTextTranslation[] {
  const messages = new Map<string, { places: Set<string>; notes: Set<string> }>()
  for (const { text, file, line, note } of occurrences.sort((a, b) => compareText(a.file, b.file) || a.line - b.line)) {
    const msgid = printable(text)
    const message = messages.get(msgid) ?? { places: new Set(), notes: new Set() }
    messages.set(msgid, message)
    message.places.add(`${file}:${line}`)
    if (note) message.notes.add(note)
  }
  return [...messages].map(([msgid, { places, notes }]) => ({
    msgid,
    msgstr: [''],
    comments: { extracted: [...notes].join('\n'), reference: [...places].join('\n') },
  }))
}

function occurrencesIn({ namespaces, documents }: Registry): Occurrence[] {
  const inDocuments = documents.flatMap(({ file, text }) =>
    paragraphsOf(text, { header: true }).map(({ text, line, attribute }) => ({
      text,
      file,
      line: line + 1,
      note: attribute ?? '',
    })),
  )
  const objects = namespaces.flatMap((namespace) => [namespace, ...namespace.constants, ...namespace.methods])
  return [...inDocuments, ...objects.flatMap(inObject)]
}

function inObject(object: Namespace | Method | Constant): Occurrence[] {
  const place = 'place' in object ? object.place : object.places[0]
  if (!place) return []
  const docs = [object.doc]
  if (object.kind === 'method') docs.push(...object.signatures.flatMap(({ doc }) => doc ?? []))
  if ('groups' in object) docs.push(...object.groups.map(({ doc }) => doc))
  const occurrences = docs.flatMap((doc) => inDocstring(doc, object.path, object.doc.place ?? place))
  if (object.group) occurrences.push({ text: object.group, file: place.file, line: place.line, note: '@!group' })
  return occurrences
}

function inDocstring(doc: Docstring, path: string, fallback: Place): Occurrence[] {
  if (doc.inheritedFrom) return []
  const { file, line, endLine } = doc.place ?? fallback
  // A namespace's text may go on with the comments of other places.
  const lineOf = (offset: number): number => Math.min(line + offset, endLine)
  const paragraphs = paragraphsOf(doc.text, { header: false })
  const tags = doc.tags.filter(({ text }) => text.trim() !== '')
  return [
    ...paragraphs.map((paragraph) => ({ text: paragraph.text, file, line: lineOf(paragraph.line), note: path })),
    ...tags.map(({ tag, name, text }) => ({ text, file, line, note: `${path} @${tag} ${name ?? ''}`.trimEnd() })),
  ]
}
