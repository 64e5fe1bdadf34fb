/** Reads and renders one comment. */
import type { Docstring, Markup, Tag } from '../../src/model/docstring.ts'
import { compareText } from '../../src/model/paths.ts'
import type { Warning } from '../base/problems.ts'
import type { Comment } from '../languages/comments/comment.ts'
import { type Dialect, readDocstring, readLines, type WrittenDocstring } from '../languages/comments/docstring.ts'
import { joinLines, type Line } from '../languages/comments/lines.ts'
import { markupOfFile } from '../languages/comments/markup-names.ts'
import { type CustomTag, type TagShape, titleOfTag, YARD_TAGS } from '../languages/comments/tag-table.ts'
import type { WrittenTag } from '../languages/comments/tags.ts'
import { markupOfComment } from '../languages/markup/guess.ts'
import { renderMarkup } from '../languages/markup/render.ts'
import { contextOf, type DescribeContext, type TextPlace } from './context.ts'
import { type Description, merge, summarised } from './description.ts'
import { renderTag } from './tags.ts'

export interface Style {
  /** The markup that the gem's settings name, and else the one that most of its comments use. */
  named: Markup | null
  usual: 'markdown' | 'rdoc'
  custom: CustomTag[]
  hidden: string[]
  tomdoc: boolean
}

/** The object that a comment is about. */
export interface Subject extends Pick<TextPlace, 'namespace' | 'page' | 'anchors' | 'member'> {
  /** The names that `@param` may use; null if they are not known. */
  params: string[] | null
  /** The description of another object, for `(see X)`. Null if there is none; it has then been reported. */
  borrow(name: string, at: Pick<Warning, 'file' | 'line'>): Description | null
}

interface Reading {
  file: string
  markup: Markup
  subject: Subject
  dialect: Dialect
}

export class CommentReader {
  readonly #release: DescribeContext
  readonly #style: Style
  readonly #shapes: Map<string, TagShape>
  readonly #titles: Map<string, string | undefined>
  /** The places of each tag that nothing declares. */
  readonly #unknown = new Map<string, Map<string, Pick<Warning, 'file' | 'line'>>>()

  constructor(release: DescribeContext, style: Style) {
    this.#release = release
    this.#style = style
    this.#shapes = new Map([...style.custom.map(({ name, shape = 'text' }) => [name, shape] as const), ...YARD_TAGS])
    this.#titles = new Map(style.custom.map(({ name, title }) => [name, title]))
  }

  read(comment: Comment, subject: Subject): Description {
    const { file, line, text } = comment
    const { named, usual } = this.#style
    const stated = this.#release.files.markupOf(file) ?? named
    const inMarkdown = stated === 'markdown' || text.includes(':markup: markdown')
    const include = (name: string, at: number): string | null => this.#include(name, file, at, inMarkdown)
    const dialect = { shapes: this.#shapes, include, tomdoc: this.#style.tomdoc }
    const written = readDocstring(comment, dialect)
    const markup = written.markup ?? stated ?? markupOfComment(text, usual)
    const own = this.#describe(written, { file, markup, subject, dialect })
    own.doc.place = { file, line, endLine: line + text.split('\n').length - 1 }
    return own
  }

  /** Each once, where it first stands, since a gem's own tag may stand on every method. */
  reportUnknownTags(): void {
    for (const [tag, places] of this.#unknown) {
      const [first] = [...places.values()].sort((a, b) => compareText(a.file, b.file) || a.line - b.line)
      const count = places.size > 1 ? ` (${places.size.toLocaleString('en-US')} times)` : ''
      if (first) this.#release.warn({ ...first, kind: 'tag', message: `unknown tag @${tag}${count}` })
    }
  }

  #describe(written: WrittenDocstring, reading: Reading): Description {
    const { file, markup, subject } = reading
    const { see, callSeq, yields, args } = written
    const borrowed = see && subject.borrow(see.name, { file, line: see.line })
    const prose = see && !borrowed ? [{ text: `(see ${see.name})`, number: see.line }, ...written.prose] : written.prose
    const text = prose.length > 0 ? this.#release.translate(joinLines(prose)) : ''
    const html = text && renderMarkup(text, markup, this.#contextOf(prose, reading))

    const overloads: Description['overloads'] = []
    const params = written.tags.some(({ tag }) => tag === 'overload') || args || callSeq.length ? null : subject.params
    const tags = written.tags.flatMap((tag): Tag[] => {
      this.#check(tag, params, file)
      if (this.#style.hidden.includes(tag.tag)) return []
      if (tag.tag !== 'overload' || !tag.name) return this.#tags(tag, reading, overloads)
      const doc = this.#overload(tag.lines, reading)
      overloads.push({ signature: tag.name, doc })
      return [{ tag: tag.tag, name: tag.name, text: doc.text, html: '' }]
    })

    const doc: Docstring = { text, html, summary: '', summaryHtml: '', tags, markup }
    const own = { doc, overloads, callSeq, yields, args }
    return borrowed ? merge([withoutOverruled(borrowed, tags), own]) : own
  }

  #overload(lines: Line[], reading: Reading): Docstring {
    const written = readLines(lines, reading.dialect)
    const tags = written.tags.filter(({ tag }) => tag !== 'overload')
    const subject = { ...reading.subject, params: null }
    return summarised(this.#describe({ ...written, tags }, { ...reading, subject })).doc
  }

  /** One tag, or all those that a reference tag stands for. */
  #tags(written: WrittenTag, reading: Reading, overloads: Description['overloads']): Tag[] {
    const { tag, name, see, lines } = written
    const borrowed = see && reading.subject.borrow(see, { file: reading.file, line: lines[0]?.number ?? 1 })
    if (borrowed) {
      if (tag === 'overload') overloads.push(...borrowed.overloads)
      const same = (other: Tag): boolean => name === undefined || bareName(other.name) === bareName(name)
      return borrowed.doc.tags.filter((other) => other.tag === tag && same(other))
    }
    const source = see ? `(see ${see})` : written.text
    const text = source && this.#release.translate(source)
    const rendered = renderTag(written, text, reading.markup, this.#contextOf(lines, reading))
    const title = this.#titles.get(tag) ?? (YARD_TAGS.has(tag) || tag.startsWith('!') ? undefined : titleOfTag(tag))
    return [title ? { ...rendered, title } : rendered]
  }

  #check({ tag, name, fault, lines, annotation }: WrittenTag, params: string[] | null, file: string): void {
    const line = lines[0]?.number ?? 1
    const warn = (kind: Warning['kind'], message: string): void => this.#release.warn({ file, line, kind, message })
    if (tag.startsWith('!')) warn('tag', `unknown directive @${tag}`)
    else if (!this.#shapes.has(tag) && !this.#style.hidden.includes(tag)) {
      this.#unknown.set(tag, (this.#unknown.get(tag) ?? new Map()).set(`${file}:${line}`, { file, line }))
    } else if (fault) warn('tag', `@${tag} ${fault}`)
    else if (tag === 'param' && !annotation && name && params && !params.includes(bareName(name))) {
      warn('parameter', `@param ${name} matches no parameter`)
    }
  }

  #contextOf(lines: Line[], { file, subject: { namespace, page, anchors, member } }: Reading) {
    return contextOf({ file, lines, namespace, page, anchors, member }, this.#release)
  }

  /** A file becomes part of the comment's text, unless it is in another markup. */
  #include(name: string, from: string, line: number, inMarkdown: boolean): string | null {
    const { files, warn } = this.#release
    const file = files.findIncluded(name, from)
    if (file && !inMarkdown && markupOfFile(file) === 'markdown') return `\n{include:file:${name}}\n`
    const text = file && files.include(file)
    if (text === null) warn({ file: from, line, kind: 'reference', message: `cannot include ${name}` })
    return text
  }
}

/** `*args`, `&block` and `key:` name `args`, `block` and `key`. */
export const bareName = (name = ''): string => name.replace(/^[*&:]+(?=\w)|[:,]$/g, '')

/** A comment that borrows another may still describe a parameter in its own way. */
function withoutOverruled(borrowed: Description, own: Tag[]): Description {
  const overruled = new Set(own.filter(({ tag }) => tag === 'param').map(({ name }) => name))
  const tags = borrowed.doc.tags.filter(({ tag, name }) => tag !== 'param' || !overruled.has(name))
  return { ...borrowed, callSeq: [], doc: { ...borrowed.doc, tags } }
}
