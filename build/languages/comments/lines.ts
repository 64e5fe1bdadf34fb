import type { Comment } from './comment.ts'

/** A line that remembers where it stood, so that others can be dropped around it. */
export interface Line {
  text: string
  number: number
}

const TAB_WIDTH = 8

export const isBlank = ({ text }: Line): boolean => !/\S/.test(text)
export const joinLines = (lines: Line[]): string => lines.map((line) => line.text).join('\n')

export function indentOf({ text }: Line): number {
  let indent = 0
  while (indent < text.length && text[indent] === ' ') indent++
  return indent
}

export function splitLines(text: string, first: number): Line[] {
  return text.split('\n').map((line, index) => ({ text: line, number: first + index }))
}

function withPlainIndent(text: string): string {
  return text.includes('\u00a0') ? text.replace(/^#*[ \u00a0]+/, (start) => start.replaceAll('\u00a0', ' ')) : text
}

/** Without trailing space, tabs or no-break spaces in the indentation, or the further marks of `##`. */
export function linesOf({ text, line }: Comment): Line[] {
  const lines = splitLines(text, line)
  // Only in `=begin` does prose start in the first column, and there a `#` is a heading.
  const marks = /^[a-z]/im.test(text) ? /^#+$/ : /^#+(?=\s|$)/
  const hasOddSpace = /[\t\u00a0]/.test(text)
  for (const each of lines) {
    each.text = hasOddSpace ? expandTabs(withPlainIndent(each.text.trimEnd())) : each.text.trimEnd()
    if (each.text.startsWith('#')) each.text = each.text.replace(marks, '')
  }
  return lines
}

export function expandTabs(text: string): string {
  if (!text.includes('\t')) return text
  return text.replace(/^[ \t]+/, (space) => {
    let width = 0
    for (const character of space) width += character === '\t' ? TAB_WIDTH - (width % TAB_WIDTH) : 1
    return ' '.repeat(width)
  })
}

/** The inverse of {@link linesOf}: what was dropped becomes blank, so that each line keeps its number. */
export function commentOf(lines: Line[], file: string): Comment {
  const line = lines[0]?.number ?? 1
  const texts: string[] = []
  for (const { text, number } of lines) texts[number - line] = text
  return { text: texts.join('\n'), file, line }
}

/** The indentation of the leftmost line. */
export function marginOf(lines: Line[]): number {
  let margin = Number.POSITIVE_INFINITY
  for (const line of lines) if (!isBlank(line)) margin = Math.min(margin, indentOf(line))
  return Number.isFinite(margin) ? margin : 0
}

/** One line that lacks its space after the `#`, or stands a little to the left, must not make all others an example. */
export function usualMargin(lines: Line[]): number {
  const filled = lines.filter((line) => !isBlank(line))
  const [first] = filled
  const margin = marginOf(filled)
  if (first && indentOf(first) === margin + 1 && first.text.trimStart().startsWith('@')) return margin + 1
  return margin === 0 && filled.filter((line) => indentOf(line) === 1).length * 2 >= filled.length ? 1 : margin
}

export function dedent(lines: Line[], margin = marginOf(lines)): Line[] {
  if (margin === 0) return lines
  return lines.map((line) => ({ text: line.text.slice(Math.min(margin, indentOf(line))), number: line.number }))
}

export function trimLines(lines: Line[]): Line[] {
  const first = lines.findIndex((line) => !isBlank(line))
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex((line) => !isBlank(line)) + 1)
}

/** Where the lines that are indented under `lines[at]` end. Blank lines after the last are not among them. */
export function endOfIndented(lines: Line[], at: number, stopsAt?: (line: Line) => boolean): number {
  const indent = lines[at] ? indentOf(lines[at]) : 0
  let end = at + 1
  for (let next = end, line = lines[next]; line; line = lines[++next]) {
    if (isBlank(line)) continue
    if (indentOf(line) <= indent || stopsAt?.(line)) break
    end = next + 1
  }
  return end
}

/** The lines of Markdown's fenced code, where `@name` and `:name:` are code. A fence never closed is no fence. */
export function fencedLines(lines: Line[]): Set<Line> {
  const fenced = new Set<Line>()
  let open: { at: number; fence: string } | null = null
  for (let at = 0; at < lines.length; at++) {
    const text = lines[at]?.text ?? ''
    if (!text.includes('```') && !text.includes('~~~')) continue
    const [, fence, rest] = /^ *(`{3,}(?!`)|~{3,}(?!~))([^`]*)$/.exec(text) ?? []
    if (!fence) continue
    if (!open) open = { at, fence }
    else if (fence.startsWith(open.fence) && !rest) {
      for (const line of lines.slice(open.at, at + 1)) fenced.add(line)
      open = null
    }
  }
  return fenced
}
