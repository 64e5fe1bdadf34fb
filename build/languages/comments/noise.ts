/** What stands in comments but is not written for readers. */
import { takeAnnotations } from './annotations.ts'
import { fencedLines, indentOf, isBlank, type Line, marginOf } from './lines.ts'

const anyOf = (patterns: RegExp[]): string => patterns.map(({ source }) => source).join('|')

const TOOL_COMMENTS = [
  // Ruby's magic comments, and those of editors.
  /-\*-.*-\*-$|vim?: ?(?:set? |\w+=)/,
  /(?:(?:en|fileen)?coding ?[:=] ?[\w.-]+|frozen[_-]string[_-]literal: ?\w+)$/,
  /(?:warn[_-]indent|warn[_-]past[_-]scope|shareable[_-]constant[_-]value|rbs_inline): ?\w+$/,
  // Type checkers.
  /typed: ?(?:ignore|false|true|strict|strong|__STDLIB_INTERNAL)$|steep:ignore|@sg-ignore/,
  /@type (?:var|ivar|self|const|method|instance|module|block|break|return)\b[^:]*:/,
  /@(?:override(?:\(.*\))?|overridable|final|sealed|interface|without_runtime|requires_ancestor: .*)$/,
  // Linters, coverage and other tools.
  /(?:rubocop|standard) ?: ?(?:disable|enable|todo|push|pop)\b|:reek:|reek:\w|noinspection \w+$/,
  /:nocov:|simplecov:(?:disable|enable)|mutant:disable/,
  /cspell:|spell-?checker:|codespell:ignore|NOLINT|clang-format o(?:n|ff)$|SPDX-[\w-]+:|\$Id[:$]/,
]

/** What follows the `#` at once: a shebang, what goes on from inline RBS, and a row of marks. */
const MARKED_LINES = [/!\//, /\|/, /(?:-{3,}|={3,}|\*{3,}|\+\+)$/]

const TOOL_LINE = new RegExp(`^(?: *(?:${anyOf(TOOL_COMMENTS)})|${anyOf(MARKED_LINES)})`, 'i')
const LINTER_AFTER_TEXT = / # rubocop:(?:disable|enable|todo) [\w/, ]+$/

const LICENCE_OPENINGS = [
  /(?:Portions )?Copyright:? +(?:\(c\)|©|\d{4}|.{1,60} \d{4})|(?:\(c\)|©) *(?:Copyright|\d{4})/,
  /\(?(?:The )?MIT License\)?(?: \(MIT\))?$|Permission is hereby granted|Redistribution and use in/,
  /Licensed (?:under|to) |(?:Released|Distributed) under the |Use of this source code is governed/,
  /This (?:program|library|file|software) is (?:free software|licensed|distributed under|released under)/,
  /This file is part of |This Source Code Form|Unless explicitly stated otherwise all files/,
]
const LICENCE_START = new RegExp(`^ *(?:${anyOf(LICENCE_OPENINGS)})`, 'i')
const LICENCE_WORDS =
  /licen[sc]e|copyright|warrant(?:y|ies)|redistribut|all rights reserved|permission|liable|endorse or promote/i

/** What any line of noise holds, but for a tool's or a licence's. */
const MARK_OF_NOISE = /^(?:--|[:[])|@rbs|rdoc-file=|# rubocop:/

const isPlain = ({ text }: Pick<Line, 'text'>): boolean =>
  !MARK_OF_NOISE.test(text) && !TOOL_LINE.test(text) && !LICENCE_START.test(text)

/** True for a comment's first line that a reader will see, whatever follows it. */
export const isPlainOpening = (text: string): boolean => /^ *[\w@]/.test(text) && isPlain({ text })

/** The lines of a comment that a reader is meant to see. */
export function withoutNoise(lines: Line[]): Line[] {
  if (lines.every(isPlain)) return withoutFrame(lines)
  return withoutFrame(withoutLicence(withoutToolLines(withoutOrigin(takeAnnotations(withoutHidden(lines)).lines))))
}

/** Rules above and below a comment, with or without a title in them, only set it off from the code. */
function withoutFrame(lines: Line[]): Line[] {
  const isText = ({ text }: Line): boolean => !/^ ?(?:[-=*]{3,}|-{2,} [^-]{1,60} -{4,})?$/.test(text)
  const first = lines.findIndex(isText)
  return first < 0 ? [] : lines.slice(first, lines.findLastIndex(isText) + 1)
}

/** RDoc hides what stands between `#--` and `#++`. */
function withoutHidden(lines: Line[]): Line[] {
  let hidden = false
  return lines.filter(({ text }) => {
    if (/^--(?: |$)/.test(text)) hidden = true
    else if (hidden && /^ ?\+\+$/.test(text)) hidden = false
    else return !hidden
    return false
  })
}

/** `rbs annotate` notes in an HTML comment where it took a text from. */
function withoutOrigin(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => text.includes('rdoc-file='))) return lines
  let inside = false
  return lines.filter(({ text }) => {
    const hidden = inside || /^ *<!--/.test(text)
    inside = hidden && !text.endsWith('-->')
    return !hidden
  })
}

function withoutToolLines(lines: Line[]): Line[] {
  if (!lines.some(({ text }) => TOOL_LINE.test(text) || text.includes('# rubocop:'))) return lines
  const fenced = fencedLines(lines)
  // A line that is indented further than the prose is an example, and may well show a magic comment.
  const margin = marginOf(lines.filter((line) => indentOf(line) > 0))
  const block = lines.some(({ text }) => /^[a-z]/i.test(text) && !TOOL_LINE.test(text))
  const kept: Line[] = []
  for (const line of lines) {
    const shown = fenced.has(line) || indentOf(line) > margin + 1 || (block && /^[|=*-]/.test(line.text))
    if (shown) kept.push(line)
    else if (!TOOL_LINE.test(line.text)) kept.push({ ...line, text: line.text.replace(LINTER_AFTER_TEXT, '') })
  }
  return kept
}

/** A notice runs from its first line through every paragraph that goes on in legal words. One under a heading is meant. */
function withoutLicence(lines: Line[]): Line[] {
  const start = lines.findIndex(({ text }) => LICENCE_START.test(text))
  if (start < 0 || lines.slice(0, start).some(({ text }) => /^ *(?:(?:==+|##+) |@example|```)/.test(text))) return lines
  let end = start
  let legal = true
  for (let at = start; at <= lines.length; at++) {
    const line = lines[at]
    if (line && /^ *@\w/.test(line.text)) {
      if (legal) end = at
      break
    }
    if (line && !isBlank(line)) legal ||= LICENCE_WORDS.test(line.text)
    else if (legal || at === end + 1) {
      end = at
      legal = false
    } else break
  }
  return [...lines.slice(0, start), ...lines.slice(end)]
}
