/** The comments of a C file: what each stands above, what its `Document-*` lines name, and the regions they open. */
import type { Comment } from '../comments/comment.ts'
import { readDirectives } from '../comments/directives.ts'
import type { Lines } from '../syntax/lines.ts'
import type { CToken } from './tokens.ts'

/** A comment, or the part of one that follows a run of `Document-*` lines. */
export interface Passage {
  comment: Comment
  subjects: { kind: 'class' | 'module' | 'method' | 'const' | 'attr'; name: string }[]
  /** The offset of the code that follows. */
  before: number
  endLine: number
}

/** What holds from an offset on. */
interface Region {
  start: number
  group: string | null
  hidden: boolean
}

const SUBJECT = /^\s*Document-([a-z-]+):\s*(\S*)/
const KINDS = new Map<string, Passage['subjects'][number]['kind']>([
  ['class', 'class'],
  ['module', 'module'],
  ['method', 'method'],
  ['const', 'const'],
  ['constant', 'const'],
  ['attr', 'attr'],
])
const REGIONAL = /@!(?:end)?group|:(?:section|stopdoc|startdoc|enddoc):/
/** Notes to RDoc, a banner with a function's name, and definitions that are commented out. */
const NOT_PROSE = /^\s*(?:in [\w/.-]+\.(?:c|cc|cpp|cxx|y)\s*$|[a-z]+_\w+\s*$|(?:\w+ ?= ?)?rb_(?:struct_)?define\w* ?\()/

export class CComments {
  /** The passages that name their subjects. */
  readonly named: Passage[] = []
  readonly #above = new Map<number, Passage>()
  readonly #trailing = new Map<number, Comment>()
  readonly #regions: Region[] = []

  constructor(file: string, lines: Lines, comments: CToken[], code: CToken[]) {
    let next = 0
    for (const { text, start, end, first } of joinLineComments(comments, lines)) {
      while ((code[next]?.start ?? end) < end) next++
      const comment = this.#followRegions({ text: withoutMarkers(text), file, line: lines.lineAt(start) }, start)
      if (!comment || NOT_PROSE.test(comment.text)) continue
      if (!first) this.#trailing.set(comment.line, comment)
      for (const part of splitAtSubjects(comment)) {
        const passage = { ...part, before: code[next]?.start ?? -1, endLine: lines.lineAt(end) }
        if (part.subjects.length > 0) this.named.push(passage)
        if (first) this.#above.set(passage.before, passage)
      }
    }
  }

  /** The last comment before the code at an offset, if it starts a line. */
  above(offset: number): Passage | undefined {
    return this.#above.get(offset)
  }

  trailing(line: number): Comment | undefined {
    return this.#trailing.get(line)
  }

  regionAt(offset: number): Region {
    return this.#regions.findLast(({ start }) => start <= offset) ?? { start: 0, group: null, hidden: false }
  }

  /** Gives what is left of the comment. */
  #followRegions(comment: Comment, start: number): Comment | null {
    if (!REGIONAL.test(comment.text)) return comment
    const { directives, rest } = readDirectives(comment)
    const region = { ...this.regionAt(start), start }
    for (const directive of directives) {
      if (directive.kind === 'group') region.group = directive.name
      if (directive.kind === 'stopdoc' || directive.kind === 'enddoc') region.hidden = true
      if (directive.kind === 'startdoc') region.hidden = false
    }
    this.#regions.push(region)
    return rest
  }
}

function joinLineComments(comments: CToken[], lines: Lines): CToken[] {
  const joined: CToken[] = []
  let open: CToken | null = null
  for (const comment of comments) {
    const joinable = comment.first && comment.text.startsWith('//')
    if (joinable && open && lines.lineAt(open.end) + 1 === lines.lineAt(comment.start)) {
      open.text += `\n${comment.text}`
      open.end = comment.end
    } else {
      open = joinable ? { ...comment } : null
      joined.push(open ?? comment)
    }
  }
  return joined
}

function withoutMarkers(text: string): string {
  if (text.startsWith('//')) return text.replace(/^\/\/[/!]*/gm, '')
  const inside = text.slice(2, text.endsWith('*/') ? -2 : undefined)
  const [first = '', ...rest] = inside.split('\n').map((line) => (/^\s*\*{2,}\s*$/.test(line) ? '' : line))
  const filled = rest.filter((line) => line.trim() !== '')
  // With no column of stars, a star at the start of a line is a list's bullet.
  const starred = 2 * filled.filter((line) => line.trimStart().startsWith('*')).length > filled.length
  const body = starred ? rest.map((line) => line.replace(/^\s*\*/, '')) : rest
  const opening = first.replace(/^[*!]+/, '')
  if (starred) return [opening, ...body].join('\n').trimEnd()
  const margin = filled.reduce((least, line) => Math.min(least, line.search(/\S/)), Number.POSITIVE_INFINITY)
  return [opening.trimStart(), ...body.map((line) => line.slice(margin))].join('\n').trimEnd()
}

/** `Document-*` lines with no text between them share the text that follows. */
function splitAtSubjects(comment: Comment): Pick<Passage, 'comment' | 'subjects'>[] {
  if (!comment.text.includes('Document-')) return [{ comment, subjects: [] }]
  let part: Pick<Passage, 'comment' | 'subjects'> = { comment: { ...comment, text: '' }, subjects: [] }
  const parts = [part]
  let hasText = false
  for (const [index, line] of comment.text.split('\n').entries()) {
    const [directive, word = '', name = ''] = SUBJECT.exec(line) ?? []
    if (directive && hasText && part.subjects.length > 0) {
      part = { comment: { ...comment, text: '', line: comment.line + index }, subjects: [] }
      parts.push(part)
    }
    const kind = KINDS.get(word)
    if (kind && name) part.subjects.push({ kind, name })
    hasText = !directive && (hasText || line.trim() !== '')
    part.comment.text += directive ? '\n' : `${line}\n`
  }
  return parts
}
