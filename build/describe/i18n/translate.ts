import { po } from 'gettext-parser'
import { causeOf } from '../../base/failures.ts'
import { Failure, type Warn } from '../../base/problems.ts'
import type { GemFiles } from '../../read/sources/source.ts'
import { paragraphsOf } from './paragraphs.ts'

/** Gives a comment, a tag's text or a document in another language, as far as that is known. */
export type Translate = (text: string) => string

/** Translates by the gem's `po/LOCALE.po`. A gem with none stays as it is, since it may be one of many. */
export function readTranslations(source: GemFiles, locale: string, warn: Warn): Translate | undefined {
  const file = `po/${locale}.po`
  if (!source.files.includes(file)) {
    const others = source.files.filter((other) => /^po\/[^/]+\.po$/.test(other))
    const hint = others.length > 0 ? `; the gem has ${others.join(', ')}` : ''
    warn({ file, line: 1, kind: 'settings', message: `no such file, so nothing is translated${hint}` })
    return undefined
  }
  const messages = readMessages(file, source.read(file))
  // A tag's text is one message, however many paragraphs it has.
  return (text) => messages.get(keyOf(text)) ?? translateParagraphs(text, messages)
}

function translateParagraphs(text: string, messages: Map<string, string>): string {
  let translated = ''
  let at = 0
  for (const paragraph of paragraphsOf(text, { header: true })) {
    translated += text.slice(at, paragraph.offset) + (messages.get(keyOf(paragraph.text)) ?? paragraph.text)
    at = paragraph.offset + paragraph.text.length
  }
  return translated + text.slice(at)
}

/** As gettext does, this leaves out fuzzy translations, which no one has checked. */
function readMessages(file: string, bytes: Uint8Array): Map<string, string> {
  const messages = new Map<string, string>()
  for (const { msgid, msgstr, comments } of Object.values(parse(file, bytes).translations[''] ?? {})) {
    if (msgid && msgstr?.[0] && !comments?.flag?.includes('fuzzy')) messages.set(keyOf(msgid), msgstr[0].trimEnd())
  }
  return messages
}

/** YARD's messages keep the spaces at the end of a comment's lines, and ours do not. */
function keyOf(message: string): string {
  const lines = message.split('\n').map((line) => line.trimEnd())
  return lines.join('\n').trimEnd()
}

function parse(file: string, bytes: Uint8Array): ReturnType<typeof po.parse> {
  try {
    return po.parse(Buffer.from(bytes), { defaultCharset: 'utf-8' })
  } catch (error) {
    throw new Failure(`${file}: ${causeOf(error)}`)
  }
}
