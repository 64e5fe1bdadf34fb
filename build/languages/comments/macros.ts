import type { Comment } from './comment.ts'
import { commentOf, endOfIndented, fencedLines, indentOf, isBlank, type Line, linesOf } from './lines.ts'
import { takeNameAndTypes } from './tag-parts.ts'

/** The call that a macro describes. Symbols and strings among the arguments come without their marks. */
export interface MacroCall {
  name: string
  args: string[]
  source: string
}

const PLACEHOLDER = /(\\)?\$(?:\{(-?\d+|\*)(-)?(-?\d+)?\}|(-?\d+|\*))/g

/** Keeps a macro that repeats `$*` over a long call from growing with the square of the file. */
const MAX_VALUE = 500

/** Fills in YARD's `$0` (the name), `$1`, `${1-3}`, `${2-}`, `${-1}` and `$*` (the whole call). `\$1` stays `$1`. */
export function expandMacro(body: Comment, call: MacroCall): Comment {
  const values = [call.name, ...call.args]
  const indexOf = (written: string): number => Number(written) + (written.startsWith('-') ? values.length : 0)

  function joined(first: string, last: string): string {
    if (first === '*') return call.source.slice(0, MAX_VALUE)
    const from = indexOf(first)
    return from < 0 ? '' : values.slice(from, Math.min(indexOf(last) + 1, from + MAX_VALUE)).join(', ')
  }

  const text = body.text.replace(PLACEHOLDER, (written, escaped, first, dash, last, plain) => {
    if (escaped) return written.slice(1)
    const value = joined(first ?? plain, last ?? (dash ? '-1' : (first ?? plain)))
    // A line break would end the tag that the value stands in.
    return value.slice(0, MAX_VALUE).replace(/\n\s*/g, ' ')
  })
  return { ...body, text }
}

/** With a body it defines a macro, and without one it uses one. It takes up the lines from `at` to before `end`. */
export interface MacroLine {
  name: string
  body: Comment | null
  indent: number
  at: number
  end: number
}

/** The named `@!macro`s at a comment's margin and in its overloads. Any other indented one is an example. */
export function macroLinesOf(comment: Comment): MacroLine[] {
  if (!/@!?macro\b/.test(comment.text)) return []
  const lines = linesOf(comment)
  const fenced = fencedLines(lines)
  const found: MacroLine[] = []
  let outer: Line | undefined
  for (let at = 0, line = lines[0]; line; line = lines[++at]) {
    if (isBlank(line) || fenced.has(line)) continue
    const indent = indentOf(line)
    if (!outer || indent <= indentOf(outer)) outer = line
    const argument = /^ *@!?macro([ [].*)/.exec(line.text)?.[1]
    const { name } = takeNameAndTypes(argument ?? '')
    if (!name || (outer !== line && !/^ *@overload\b/.test(outer.text))) continue
    const end = endOfIndented(lines, at)
    found.push({ name, body: end > at + 1 ? commentOf(lines.slice(at + 1, end), comment.file) : null, indent, at, end })
    at = end - 1
  }
  return found
}
