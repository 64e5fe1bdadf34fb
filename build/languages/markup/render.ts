import type { Markup } from '../../../src/model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../../../src/model/html.ts'
import { anchorHeadings } from './anchors.ts'
import type { Context } from './context.ts'
import { link, paragraph } from './elements.ts'
import { lex, type Token } from './markdown/lex.ts'
import { renderMarkdown } from './markdown/render.ts'
import { renderRdoc } from './rdoc/render.ts'
import { codeSpan, prose } from './references.ts'
import { sanitise } from './sanitise.ts'

/** One line of words, which is the same in every markup. Most tags have no more. */
const ONLY_WORDS = /^(?!.*www\.)[a-zA-Z]{2}[a-zA-Z\d ,.;'()-]*$/

/** One paragraph of words and code spans, in which Markdown has nothing else to find. Most comments have no more. */
const CODE_SPAN = /(?<!`)`([^`\s]+)`(?!`)/g
const MORE_THAN_WORDS = /[^a-zA-Z\d ,.;:'"()?!/_\n-]|(?<![a-zA-Z\d])_|_(?![a-zA-Z\d])|^[^a-zA-Z]|^$| $|www\.|:\//im

/** No text this short can keep marked busy for long, and watching it would cost more than reading it. */
const SHORT = 1500

/** About a tenth of marked's usual speed. */
const CHARACTERS_A_MILLISECOND = 100

export function renderMarkup(text: string, markup: Markup, context: Context): Html {
  if (markup === 'text') return plainText(text, context)
  if (ONLY_WORDS.test(text)) return paragraph(prose(text, context))
  const isOurs = markup !== 'asciidoc' && markup !== 'textile'
  const html = isOurs ? RENDERERS[markup](text, context) : converted(text, markup, context)
  return html === null ? plainText(text, context) : anchorHeadings(html, context.anchors)
}

const RENDERERS = { rdoc: renderRdoc, html: sanitise, markdown }

function converted(text: string, markup: Markup, context: Context): Html | null {
  const converter = context.converters.get(markup)
  if (!converter) return null
  try {
    const result = context.within(text.length / CHARACTERS_A_MILLISECOND, () => converter.convert(text))
    if (result !== null) return RENDERERS[converter.into](result, context)
    context.warn('limit', `this ${markup} takes too long to render, so it is shown as plain text`, '')
  } catch (error) {
    context.warn(
      'markup',
      `this ${markup} cannot be read (${(error as Error).message}), so it is shown as plain text`,
      '',
    )
  }
  return null
}

function markdown(text: string, context: Context): Html | null {
  if (!MORE_THAN_WORDS.test(text.replace(CODE_SPAN, 'x.'))) {
    const pieces = text.split(CODE_SPAN).map((piece, at) => (at % 2 === 1 ? codeSpan : prose)(piece, context))
    return paragraph(joinHtml(pieces))
  }
  const read = (): Token[] | 'deep' => lexUnlessDeep(text, context.inComment)
  const tokens = context.within(text.length / CHARACTERS_A_MILLISECOND, read, text.length < SHORT)
  if (Array.isArray(tokens)) return renderMarkdown(tokens, context)
  const problem = tokens === 'deep' ? `is nested more than ${MAX_DEPTH} levels deep` : 'takes too long to render'
  context.warn('limit', `this Markdown ${problem}, so it is shown as plain text`, '')
  return null
}

const MAX_DEPTH = 200

function lexUnlessDeep(text: string, inComment: boolean): Token[] | 'deep' {
  try {
    const tokens = lex(text, inComment)
    return isDeeperThan(tokens, MAX_DEPTH) ? 'deep' : tokens
  } catch (error) {
    if (error instanceof RangeError) return 'deep'
    throw error
  }
}

function isDeeperThan(tokens: object[], depth: number): boolean {
  return tokens.some((token) => {
    const inner = ('items' in token && token.items) || ('tokens' in token && token.tokens)
    return Array.isArray(inner) && (depth === 0 || isDeeperThan(inner, depth - 1))
  })
}

function plainText(text: string, { links }: Context): Html {
  const pieces = text.split(/(\bhttps?:\/\/[^\s<>"()]{0,2000}[\w/])/)
  const html = pieces.map((piece, at) => link(at % 2 === 1 ? links.url(piece) : null, escapeHtml(piece)))
  return safe`<pre class="text">${joinHtml(html)}</pre>`
}
