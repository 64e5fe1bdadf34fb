/** What Ruby makes of a quoted literal: a string, a symbol, a pattern, a heredoc or a word of `%w[]`. */
import type { SyntaxNode } from '../syntax/parser.ts'

/** Text, or an `interpolation` node. */
export type Piece = string | SyntaxNode

const ESCAPE = /(?:\\(?:x\p{AHex}{1,2}|[0-7]{1,3}))+|\\u(?:\p{AHex}{4}|\{[\p{AHex}\s]*\})|(?:\\(?:c|C-|M-))+\\?.|\\./gsu
const LETTERS = new Map(
  Object.entries({ a: '\x07', b: '\b', e: '\x1b', f: '\f', n: '\n', r: '\r', s: ' ', t: '\t', v: '\v' }),
)
const CLOSERS = new Map(Object.entries({ '(': ')', '[': ']', '{': '}', '<': '>' }))
const CONTENT = new Set(['string_content', 'escape_sequence', 'heredoc_content', 'interpolation'])
const TAB_WIDTH = 8

/** `opener` starts with the mark that sets the rules: it is the list for a word, and the `<<NAME` for a heredoc's body. */
export function piecesOf(text: string, literal: SyntaxNode, opener = literal): Piece[] {
  const opening = text.slice(opener.start, opener.start + 4)
  const written = writtenPieces(text, literal)
  const pieces = opening.startsWith('<<') ? heredocLines(written, opening) : written
  const decode = decoderFor(opening)
  return pieces.filter((piece) => piece !== '').map((piece) => (typeof piece === 'string' ? decode(piece) : piece))
}

/** Decodes the escapes of a double-quoted string. Bytes are taken for UTF-8. */
export function unescaped(written: string): string {
  return written.includes('\\') ? written.replace(ESCAPE, meaningOf) : written
}

function writtenPieces(text: string, literal: SyntaxNode): Piece[] {
  const pieces: Piece[] = []
  for (const part of literal.children.filter(({ type }) => CONTENT.has(type))) {
    const written = text.slice(part.start, part.end)
    if (part.type === 'interpolation') pieces.push(part)
    else pieces.push(typeof pieces.at(-1) === 'string' ? pieces.pop() + written : written)
  }
  return pieces
}

function decoderFor(opening: string): (written: string) => string {
  if (/^(?:\/|%r|<<[-~]?')/.test(opening)) return (written) => written
  const [, kind, mark] = /^(:?(?=')|%[qswi])(.)/s.exec(opening) ?? []
  const isWord = /^%[wi]/i.test(opening)
  // Among words a backslash keeps the line break, which it takes out elsewhere.
  if (!mark) return isWord ? (written) => unescaped(written.replace(/\\./gs, keepBreak)) : unescaped
  const escapable = `\\${mark}${CLOSERS.get(mark) ?? ''}${kind && isWord ? ' \t\n' : ''}`
  return (written) => written.replace(/\\(.)/gs, (whole, next) => (escapable.includes(next) ? next : whole))
}

const keepBreak = (pair: string): string => (pair === '\\\n' ? '\n' : pair)

function meaningOf(sequence: string): string {
  const body = sequence.slice(1)
  if (/^(?:x.|[0-7])/.test(body)) return Buffer.from(body.split('\\').map(byteOf)).toString()
  if (/^u./.test(body))
    return (
      body
        .match(/\p{AHex}+/gu)
        ?.map(characterAt)
        .join('') ?? ''
    )
  if (!/^(?:c|C-|M-)./s.test(body)) return body === '\n' ? '' : (LETTERS.get(body) ?? body)
  // A meta character is a byte that is no text by itself.
  if (sequence.includes('\\M-')) return '\uFFFD'
  const key = unescaped(body.replace(/^(?:c|C-)/, ''))
  return key === '?' ? '\x7f' : String.fromCharCode(key.charCodeAt(0) & 0x1f)
}

const byteOf = (digits: string): number => Number(digits.startsWith('x') ? `0${digits}` : `0o${digits}`)
const characterAt = (digits: string): string => String.fromCodePoint(Math.min(Number.parseInt(digits, 16), 0x10ffff))

/** In the tree a body has the line break before it, and the indentation of its closing name. */
function heredocLines(written: Piece[], opening: string): Piece[] {
  const pieces = written.map((piece, at) =>
    typeof piece === 'string' && at === written.length - 1 ? piece.slice(0, piece.lastIndexOf('\n') + 1) : piece,
  )
  const [first = '', ...rest] = opening.startsWith('<<~') ? dedented(pieces) : pieces
  return [typeof first === 'string' ? first.slice(first.indexOf('\n') + 1) : first, ...rest]
}

/** Blank lines have no say in how much is taken off. */
function dedented(pieces: Piece[]): Piece[] {
  const lineStart = /\n([ \t]*)/g
  let least = Number.POSITIVE_INFINITY
  for (const [at, piece] of pieces.entries()) {
    if (typeof piece !== 'string') continue
    for (const { 0: whole, 1: indent = '', index } of piece.matchAll(lineStart)) {
      const next = piece[index + whole.length] ?? pieces[at + 1] ?? '\n'
      if (next !== '\n') least = Math.min(least, [...indent].reduce(advance, 0))
    }
  }
  const outdent = (_: string, indent: string): string => `\n${shortened(indent, least)}`
  return least === Number.POSITIVE_INFINITY
    ? pieces
    : pieces.map((piece) => (typeof piece === 'string' ? piece.replace(lineStart, outdent) : piece))
}

const advance = (column: number, blank: string): number =>
  blank === '\t' ? column + TAB_WIDTH - (column % TAB_WIDTH) : column + 1

/** A tab that reaches past the width stays. */
function shortened(indent: string, width: number): string {
  let column = 0
  for (const [at, blank] of [...indent].entries()) {
    column = advance(column, blank)
    if (column > width) return indent.slice(at)
  }
  return ''
}
