/** A gem's extra files: its README, changelog and guides. */

import { posix } from 'node:path'
import { type Address, documentAddress } from '../../src/model/addresses.ts'
import type { Markup } from '../../src/model/docstring.ts'
import { type Html, headingsOf } from '../../src/model/html.ts'
import type { Document } from '../../src/model/registry.ts'
import { splitLines } from '../languages/comments/lines.ts'
import { markupNamed, markupOfFile } from '../languages/comments/markup-names.ts'
import type { Anchors } from '../languages/markup/anchors.ts'
import { type Context, mentioning } from '../languages/markup/context.ts'
import { leaning } from '../languages/markup/guess.ts'
import { renderMarkup } from '../languages/markup/render.ts'
import { contextOf, type DescribeContext } from './context.ts'

/** YARD's header lines, which a Markdown or HTML file may hide from GitHub in a comment. */
const HEADER = /^(?:#!\w+\n)?(?:<!--\s*\n)?(?:[ \t]*# *@\w+ .*\n)+(?:\s*-->\n)?|^#!\w+\n/
const FRONT_MATTER = /^---\n[\w-]+:.*\n(?:.*\n){0,50}?---\n/

const MAX_INCLUDE_DEPTH = 10

type Rendered = Pick<Document, 'markup' | 'text' | 'html'> & { title: string | undefined }

export class Documents {
  readonly #release: DescribeContext
  readonly #including = new Set<string>()

  constructor(release: DescribeContext) {
    this.#release = release
  }

  /** Null for a file that is not text. */
  describe(file: string, readme: boolean): Document | null {
    const { files, pages } = this.#release
    const page = documentAddress(file)
    const rendered = this.#render(file, files.text(file), page, pages.anchorsOf(page))
    if (!rendered) return null
    const { title, ...content } = rendered
    const headings = headingsOf(content.html)
    const name = posix.basename(file).replace(/(?<=.)\.(?:md|markdown|rdoc|adoc|asciidoc|textile|txt|html?)$/i, '')
    // README and CHANGELOG are known by those names, but a guide goes by its heading.
    const heading = file.includes('/') && !readme && headings[0]?.level === 1 ? headings[0].text : name
    return { file, title: title ?? heading, readme, ...content, headings }
  }

  /** A file as part of the text on another page. Null in a cycle, or past a limit. */
  include(file: string, page: Address): Html | null {
    const { files, pages } = this.#release
    if (this.#including.has(file) || this.#including.size >= MAX_INCLUDE_DEPTH) return null
    this.#including.add(file)
    const rendered = this.#render(file, files.include(file), page, pages.anchorsOf(page))
    this.#including.delete(file)
    return rendered?.html ?? null
  }

  #render(file: string, written: string | null, page: Address, anchors: Anchors): Rendered | null {
    if (written === null || written.includes('\0')) return null
    const text = this.#release.translate(written)
    const header = (HEADER.exec(text) ?? FRONT_MATTER.exec(text))?.[0] ?? ''
    const body = text.slice(header.length)
    const named = /(?:@markup |^#!)\s*(\w+)/.exec(header)?.[1] ?? ''
    const markup = markupNamed(named) ?? markupOfDocument(file, body)

    const site = { file, lines: splitLines(text, 1), namespace: 'Object', isDocument: true, page, anchors }
    const context = contextOf(site, this.#release)
    const html =
      markup === 'rdoc'
        ? renderMarkup(withoutDirectives(body), markup, context)
        : renderMarkup(
            markup === 'asciidoc' ? this.#withIncluded(body, [file], context) : body,
            markup,
            asOnGitHub(context),
          )
    const title = /(?:@title |^title: *)["']?(.*[^\s"'])/m.exec(header)?.[1]
    return { title, markup, text, html }
  }

  /** AsciiDoc's `include::`, from the gem's own files alone. One that picks lines or tags becomes a link, as on GitHub. */
  #withIncluded(text: string, underWay: string[], context: Context): string {
    const { files } = this.#release
    return text.replace(/^include::([^\s[]+)\[(.*)\]$/gm, (_, name: string, choices: string) => {
      if (/\b(?:lines|tags?)=/.test(choices)) return `link:${name}[${name}]`
      const file = files.find(name, underWay.at(-1) ?? '')
      const included =
        file && !underWay.includes(file) && underWay.length < MAX_INCLUDE_DEPTH ? files.include(file) : null
      if (file && included !== null) return this.#withIncluded(included.trimEnd(), [...underWay, file], context)
      context.warn('reference', `cannot include ${name}`, name)
      return ''
    })
  }
}

/** Older gems write RDoc or Markdown in `.txt` files and in files with no extension. */
function markupOfDocument(file: string, text: string): Markup {
  const named = markupOfFile(file)
  if (named && !/\.txt$/i.test(file)) return named
  if (/^=+ +\w/m.test(text) && leaning(text) < 0) return 'rdoc'
  return /^(?:#{1,6} +\w|```)/m.test(text) && leaning(text) > 0 ? 'markdown' : 'text'
}

function withoutDirectives(text: string): string {
  return text
    .replace(/^(?:# *(?:-\*-|(?:en)?coding[:=])|:(?:main|title|markup|stopdoc|startdoc):).*/gm, '')
    .replace(/^:include: *(\S+)/gm, '\n{include:file:$1}\n')
}

/** There, a word in prose is never a link. A name that is written out in full is plainly meant as one. */
const asOnGitHub = (context: Context): Context => mentioning(context, (name) => /\w(?:::|[#.])\S/.test(name))
