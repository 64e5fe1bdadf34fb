/** The one place where a gem's bytes become text. */
import { isUtf8 } from 'node:buffer'
import type { Warn } from './problems.ts'

/** Ruby's names for encodings that the WHATWG knows by another. */
const LABELS = new Map([
  ['cp932', 'shift_jis'],
  ['eucjp', 'euc-jp'],
  ['eucjp-ms', 'euc-jp'],
  ['cp51932', 'euc-jp'],
  ['cp936', 'gbk'],
  ['cp949', 'euc-kr'],
  ['cp950', 'big5'],
  ['macroman', 'macintosh'],
])

/** These say nothing of what the comments are written in. */
const UNINFORMATIVE = /^(?:utf-?8|utf-?16|utf-?32|(?:us-)?ascii|binary)/

const NEWLINE = 0x0a

/** Gives text with no byte order mark and with `\n` between its lines, whatever it was saved as. */
export function decodeText(bytes: Uint8Array, file: string, warn: Warn): string {
  const text = decodeWide(bytes) ?? decodeNarrow(bytes, file, warn)
  // A C string that was written out whole leaves a NUL at the end of its line.
  const unmarked = text.replace(/^\uFEFF+/, '').replace(/\0$/gm, '')
  if (!unmarked.includes('\r')) return unmarked
  return unmarked.replace(unmarked.includes('\n') ? /\r\r?\n/g : /\r/g, '\n')
}

/** UTF-16 and UTF-32 show in their byte order mark, or else in the zeros that pad their first characters. */
function decodeWide(bytes: Uint8Array): string | null {
  const start = Buffer.from(bytes.subarray(0, 4)).toString('hex')
  if (/^(?:fffe|(?!00)..00)0000/.test(start)) return decodeUtf32(bytes, true)
  if (/^0000(?:feff|00(?!00))/.test(start)) return decodeUtf32(bytes, false)
  if (/^(?:fffe|(?!00)..00(?!00)..00)/.test(start)) return decode(bytes, 'utf-16le')
  if (/^(?:feff|00(?!00)..00(?!00))/.test(start)) return decode(bytes, 'utf-16be')
  return null
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength)
  let text = ''
  for (let at = 0; at + 4 <= bytes.length; at += 4) {
    const point = view.getUint32(at, littleEndian)
    text += point <= 0x10ffff ? String.fromCodePoint(point) : '\uFFFD'
  }
  return text
}

function decodeNarrow(bytes: Uint8Array, file: string, warn: Warn): string {
  const declared = declaredEncoding(bytes)
  if (declared) {
    try {
      return decode(bytes, LABELS.get(declared) ?? declared, true)
    } catch {
      if (!isUtf8(bytes)) warn({ file, line: 1, kind: 'encoding', message: `cannot be read as ${declared}` })
    }
  }
  if (isUtf8(bytes)) return decode(bytes, 'utf-8')

  // Line by line, so that one pasted character does not spoil the rest of a UTF-8 file.
  const lines = splitLines(bytes)
  const line = lines.findIndex((each) => !isUtf8(each)) + 1
  warn({ file, line, kind: 'encoding', message: 'is not UTF-8, so it was read as Windows-1252' })
  return lines.map((each) => decode(each, isUtf8(each) ? 'utf-8' : 'windows-1252')).join('')
}

/** Ruby looks at the first line, or at the second after a shebang. YARD's extra files say `# @encoding`. */
function declaredEncoding(bytes: Uint8Array): string | null {
  const head = Buffer.from(bytes.subarray(0, 300)).toString('latin1')
  const magic = /^(?:#!.*\r?\n)?[ \t]*(?:#|\/\*|<!--).*?coding(?:[ \t]*[:=][ \t]*|(?<=@encoding) )([\w.-]+)/i
  const name = magic
    .exec(head)?.[1]
    ?.toLowerCase()
    .replace(/-(?:unix|dos|mac)$/, '')
  return name && !UNINFORMATIVE.test(name) ? name : null
}

function splitLines(bytes: Uint8Array): Uint8Array[] {
  const lines: Uint8Array[] = []
  for (let start = 0; start < bytes.length; ) {
    const end = bytes.indexOf(NEWLINE, start) + 1 || bytes.length
    lines.push(bytes.subarray(start, end))
    start = end
  }
  return lines
}

function decode(bytes: Uint8Array, encoding: string, fatal = false): string {
  const decoder = new TextDecoder(encoding, { fatal })
  if (encoding === 'utf-8') return decoder.decode(bytes)
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1, which has no € and no curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode()
}
