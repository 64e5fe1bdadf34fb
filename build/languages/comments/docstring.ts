/** Splits a comment into its prose, its YARD tags, and what RDoc's directives say about its text. */
import type { Markup } from '../../../src/model/docstring.ts'
import { takeAnnotations } from './annotations.ts'
import type { Comment } from './comment.ts'
import {
  dedent,
  endOfIndented,
  fencedLines,
  indentOf,
  isBlank,
  type Line,
  linesOf,
  trimLines,
  usualMargin,
} from './lines.ts'
import { markupNamed } from './markup-names.ts'
import { withoutNoise } from './noise.ts'
import { SYNONYMS, type TagShape } from './tag-table.ts'
import { readTag, readYield, type WrittenTag } from './tags.ts'
import { fromTomdoc, looksLikeTomdoc } from './tomdoc.ts'

export interface WrittenDocstring {
  prose: Line[]
  tags: WrittenTag[]
  /** A comment that starts with `(see X)` takes the whole of another's. */
  see: { name: string; line: number } | null
  callSeq: string[]
  /** RDoc's `:yields:` and `:args:`, which overrule the code. */
  yields: string | null
  args: string | null
  markup: Markup | null
}

export interface Dialect {
  shapes: ReadonlyMap<string, TagShape>
  /** True if a comment is TomDoc whatever it looks like. */
  tomdoc: boolean
  /** The text that `:include:` stands for; null if there is no such file. */
  include(name: string, line: number): string | null
}

const TAG = /^ ?@(!?[a-z_][\w.-]*\w)(?::(?=\s|$)|(?=[\s[]|$))\s*/i
const INDENTED_OPTION = /^ +@(option) +/
const UNFINISHED =
  /(?:,|\b(?:the|an?|of|to|in|into|and|or|if|is|sets?|uses?|from|by|with|on|that|when|as|for|variable))$/
const INCLUDE = /^( *):include: *(\S+)/
const MAX_INCLUDE_DEPTH = 10
const DIRECTIVE =
  /^ *(?::|(?=call-seq:))(call-seq|yields?|args?|markup|main|title|internal|api|not[_-]?new):(?!:) *(.*)/

export function readDocstring(comment: Comment, dialect: Dialect): WrittenDocstring {
  const written = linesOf(comment)
  const lines = withoutNoise(written)
  const whole = withIncluded(dedent(lines, usualMargin(lines)), dialect, [])
  const docstring = readLines(dialect.tomdoc || looksLikeTomdoc(whole) ? fromTomdoc(whole) : whole, dialect)
  const isSaid = ({ tag, name }: WrittenTag): boolean =>
    docstring.tags.some((own) => own.tag === tag && own.name === name)
  docstring.tags.push(...takeAnnotations(written).tags.filter((tag) => !isSaid(tag)))
  return docstring
}

/** An included file is indented as its directive was, and may have directives of its own. */
function withIncluded(lines: Line[], dialect: Dialect, underWay: string[]): Line[] {
  if (!lines.some(({ text }) => INCLUDE.test(text))) return lines
  return lines.flatMap((line) => {
    const [, indent, name] = INCLUDE.exec(line.text) ?? []
    const wanted = name && !underWay.includes(name) && underWay.length < MAX_INCLUDE_DEPTH
    const included = wanted ? dialect.include(name, line.number) : null
    if (!name || included === null) return line
    const inner = included.split('\n').map((text) => ({ text: text && indent + text, number: line.number }))
    return withIncluded(inner, dialect, [...underWay, name])
  })
}

/** The lines must start at their margin. */
export function readLines(lines: Line[], dialect: Dialect): WrittenDocstring {
  const docstring: WrittenDocstring = {
    prose: [],
    tags: [],
    see: null,
    callSeq: [],
    yields: null,
    args: null,
    markup: null,
  }
  const fenced = fencedLines(lines)
  for (let at = 0; at < lines.length; ) {
    const line = lines[at] as Line
    const next = fenced.has(line) ? at : (takeTag(lines, at, docstring, dialect) ?? takeDirective(lines, at, docstring))
    if (next === at) docstring.prose.push(line)
    at = Math.max(next, at + 1)
  }
  docstring.prose = trimLines(docstring.prose)
  takeReference(docstring)
  return docstring
}

/** Gives the index of the line after the tag, or null if there is no tag here. */
function takeTag(lines: Line[], at: number, docstring: WrittenDocstring, { shapes }: Dialect): number | null {
  const line = lines[at] as Line
  const followsParameter = ['param', 'option'].includes(docstring.tags.at(-1)?.tag ?? '')
  const [start, written] = TAG.exec(line.text) ?? (followsParameter ? INDENTED_OPTION.exec(line.text) : null) ?? []
  if (!start || !written) return null
  const name = tagNamed(written, shapes)
  const shape = shapes.get(name)
  const rest = line.text.slice(start.length)
  if (/^(?:\|\|)?= /.test(rest) || (!shape && (start.startsWith(' ') || isInSentence(lines, at, docstring))))
    return null
  const end = endOfTag(lines, at, name, shapes)
  const own = [{ ...line, text: rest }, ...lines.slice(at + 1, end)]
  docstring.tags.push(...(name === 'yield' ? readYield(own) : [readTag(name, shape ?? 'text', own)]))
  return end
}

/** A gem that declares a tag of its own may have another meaning for it. */
const tagNamed = (written: string, shapes: Dialect['shapes']): string =>
  shapes.has(written) ? written : (SYNONYMS.get(written) ?? written)

/** A tag that is one space out of line is the next tag, as is an option under its parameter. Some tags nest or show others. */
function endOfTag(lines: Line[], at: number, name: string, shapes: Dialect['shapes']): number {
  const nests = name === 'overload' || name === 'example'
  const isOption = (text: string): boolean => name === 'param' && INDENTED_OPTION.test(text)
  const isNext = ({ text }: Line): boolean => isOption(text) || shapes.has(tagNamed(TAG.exec(text)?.[1] ?? '', shapes))
  return endOfIndented(lines, at, (line) => !nests && isNext(line))
}

/** An instance variable may come to stand at the start of a line. */
function isInSentence(lines: Line[], at: number, { prose }: WrittenDocstring): boolean {
  const above = prose.at(-1)
  if (above && above === lines[at - 1] && UNFINISHED.test(above.text)) return true
  return (
    /^@\w+ (?:is|are|was|will|holds|has) /.test(lines[at]?.text ?? '') || /^[a-z:^]/.test(lines[at + 1]?.text ?? '')
  )
}

/** Gives the index of the line after the directive, which is `at` if there is none. */
function takeDirective(lines: Line[], at: number, docstring: WrittenDocstring): number {
  const line = lines[at] as Line
  const [, name, argument = ''] = DIRECTIVE.exec(line.text) ?? []
  if (!name || (indentOf(line) > 1 && name !== 'call-seq')) return at
  if (name === 'call-seq') return takeCallSeq(lines, at, argument, docstring)
  if (name === 'markup') docstring.markup = markupNamed(argument)
  else if (name === 'internal') docstring.tags.push({ tag: 'api', text: 'private', lines: [line] })
  else if (name === 'api') docstring.tags.push({ tag: 'api', text: argument, lines: [line] })
  else if (name.startsWith('yield')) docstring.yields = argument
  else if (name.startsWith('arg')) docstring.args = argument
  return at + 1
}

/** It runs to the first blank line, but C comments often put one between its forms, or before the first. */
function takeCallSeq(lines: Line[], at: number, first: string, { callSeq }: WrittenDocstring): number {
  const indent = indentOf(lines[at] as Line)
  if (first) callSeq.push(first)
  let end = at + 1
  for (let line = lines[end]; line && !TAG.test(line.text); line = lines[++end]) {
    const next = lines[end + 1]
    if (!isBlank(line)) {
      if (callSeq.length > 0 && indentOf(line) <= indent && !/[(>]/.test(line.text)) break
      callSeq.push(line.text.trim())
    } else if (!next || indentOf(next) <= indent || (callSeq.length > 0 && !/[^#] [-=]> /.test(next.text))) break
  }
  return end
}

function takeReference(docstring: WrittenDocstring): void {
  const [first, ...rest] = docstring.prose
  const [written, name] = /^ *\(see ([^\s{]\S*?) *\)(?: +|$)/.exec(first?.text ?? '') ?? []
  if (!first || !written || !name || name.includes('://')) return
  docstring.see = { name, line: first.number }
  docstring.prose = trimLines([{ ...first, text: first.text.slice(written.length) }, ...rest])
}
