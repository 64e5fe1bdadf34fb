/**
 * Prism reads on after a mistake, but an open quote or a missing `end` still spoils all that follows. So what is broken
 * is blanked, and the text is parsed again. That keeps the offsets as they were, and only what was broken is lost.
 */
import { Lines } from '../syntax/lines.ts'
import { type Judged, parseWithPrism } from './prism/load.ts'

export interface Mistake {
  line: number
  message: string
}

/** A text that may do better, and the mistake that it is rid of. */
type Mended = { judged: Judged; mistake: Mistake | null }
type Judge = (text: string) => Judged

/** Mending stops when this many characters have been parsed again. */
const MAX_WORK = 4_000_000
const METHOD_START = /^[ \t]*(?:[a-z_]+ )*def\b/
const METHOD_CLAUSE = /^\s*(?:rescue|else|ensure)\b|^\s*[)#]|^\s*$/
const OLD_WHEN = /^([ \t]*when (?:(?!then)[^\n#?{(]){0,200}?[^\s:] {0,20}):(?=\s)/gm

const blank = (text: string): string => text.replace(/[^\n]/g, ' ')

export function recover(text: string): { judged: Judged; mistakes: Mistake[] } {
  let work = 0
  const parse = (part: string): Judged => {
    work += part.length + 500
    return parseWithPrism(part)
  }
  const improved = (judged: Judged): Mended | null => {
    for (const mended of mendsOf(judged, parse)) {
      if (mended && mended.judged.errors.length < judged.errors.length) return mended
      if (work > MAX_WORK) break
    }
    return null
  }

  const mistakes: Mistake[] = []
  let judged = parseWithPrism(text)
  while (judged.errors.length > 0) {
    const mended = work > MAX_WORK ? null : improved(judged)
    const mistake = mended ? mended.mistake : firstMistake(judged)
    if (mistake) mistakes.push(mistake)
    if (!mended) break
    judged = mended.judged
  }
  return { judged, mistakes: mistakes.sort((a, b) => a.line - b.line) }
}

/** Prism places an open `"` at the end of the text, which helps nobody to find it. */
function firstMistake({ text, errors: [error], offsetOf }: Judged, firstLine = 1): Mistake | null {
  if (!error) return null
  const offset = offsetOf(error.location.startOffset)
  const isOpenQuote = error.type === 'string_literal_eof' && offset >= text.length - 1 && text.includes('"')
  const at = isOpenQuote ? text.lastIndexOf('"') : Math.min(offset, text.trimEnd().length)
  return { line: new Lines(text).lineAt(at) + firstLine - 1, message: error.message }
}

/** The likeliest first. Null is a try that came to nothing, after which the caller may stop. */
function* mendsOf(judged: Judged, parse: Judge): Generator<Mended | null> {
  // Ruby 1.8 took a colon for `then`, and gems of its time are still read.
  const modern = judged.text.replace(OLD_WHEN, '$1;')
  if (modern !== judged.text) yield { judged: parse(modern), mistake: null }

  const lines = judged.text.split(/(?<=\n)/)
  const replaced = (row: number, count: number, part: string): Judged =>
    parse(lines.toSpliced(row, count, part).join(''))

  // Each method is found by its indentation and tried alone.
  for (let row = 0; row < lines.length; row++) {
    if (!METHOD_START.test(lines[row] ?? '')) continue
    const end = endOfMethod(lines, row)
    const method = lines.slice(row, end).join('')
    const mistake = firstMistake(parse(method), row + 1)
    yield mistake && { judged: replaced(row, end - row, headOf(method, parse)), mistake }
    row = end - 1
  }

  // Prism closes what is open at the end by itself. Any other mistake may have been made some lines before it shows.
  const noticed = firstMistake(judged)
  if (!noticed || noticed.message.includes('end-of-input')) return
  const suspects = [0, 1, 2, 3].map((back) => noticed.line - back).filter((line) => line > 0)
  const dropped = suspects.map((line): Mended => {
    const written = lines[line - 1] ?? ''
    const own = line < noticed.line ? firstMistake(parse(written), line) : null
    return { judged: replaced(line - 1, 1, blank(written)), mistake: own ?? noticed }
  })
  yield dropped.reduce((best, next) => (next.judged.errors.length < best.judged.errors.length ? next : best))
}

/** The row after a method's last, which is its `end`, or else the last that is indented under it. */
function endOfMethod(lines: string[], start: number): number {
  const indent = (line = ''): number => line.search(/\S/)
  let last = start
  for (let row = start + 1; row < lines.length; row++) {
    const line = lines[row] ?? ''
    const depth = indent(line) - indent(lines[start])
    if (depth === 0 && /^\s*end\b/.test(line) && !/\bend\s*$/.test(lines[start] ?? '')) return row + 1
    if (depth <= 0 && !METHOD_CLAUSE.test(line)) break
    if (depth > 0) last = row
  }
  return last + 1
}

/** A method with an empty body, and with no parameters if the mistake is among those. */
function headOf(method: string, parse: Judge): string {
  const end = method.trimEnd().length - 'end'.length
  for (const head of [/^.*/, /^.*?def [^\s(;]+/].map((pattern) => pattern.exec(method)?.[0] ?? '')) {
    const gap = blank(method.slice(head.length, end)).replace(/^ /, ';')
    const emptied = `${head}${gap}end${method.slice(end + 'end'.length)}`
    const fits = end > head.length && !method.slice(end, end + 3).includes('\n')
    if (fits && parse(emptied).errors.length === 0) return emptied
  }
  return blank(method)
}
