import { decodeHTMLStrict } from 'entities/decode'
import type { Token as AnyToken, Tokens } from 'marked'
import type { Address } from '../../../../src/model/addresses.ts'
import {
  addressesIn,
  escapeHtml,
  type Html,
  joinHtml,
  replaceHtml,
  safe,
  sliceHtml,
  unwrapped,
} from '../../../../src/model/html.ts'
import { codeBlock } from '../code.ts'
import { type Context, inHeading, type Links, withoutMentions } from '../context.ts'
import { ALERT_KIND, alert, attribute, element, image, link, paragraph, table } from '../elements.ts'
import { braceLink, codeSpan, isUrl, prose } from '../references.ts'
import { withRawHtml } from '../sanitise.ts'
import { Footnotes } from './footnotes.ts'
import type { BraceToken, Token } from './lex.ts'

const ALERT = /^<p>\[!(note|tip|important|warning|caution)\]\s*(?:<br>\s*|<\/p>\s*(?=<|$)|(?<=\n))/i

/** Only what holds raw HTML goes through the sanitiser; the rest is escaped as it is made. */
export function renderMarkdown(tokens: Token[], outer: Context): Html {
  const made = new Set<string>()
  const context = { ...outer, links: noting(outer.links, made) }
  const footnotes = new Footnotes(tokens, context.anchors, made)
  const render = (unchecked: (html: string) => Html): Html => {
    const renderer = new Renderer(footnotes, unchecked)
    return safe`${renderer.blocks(tokens, context)}${footnotes.list((note) => renderer.blocks(note, context))}`
  }
  return withRawHtml(render, outer, made)
}

/** Notes the addresses that are ours already, which the sanitiser must not resolve again. */
function noting(links: Links, made: Set<string>): Links {
  function note(address: Address | null): Address | null {
    if (address !== null) made.add(address)
    return address
  }
  return {
    object: (name, quietly) => note(links.object(name, quietly)),
    mention: (name, wording) => note(links.mention(name, wording)),
    url: (written) => note(links.url(written)),
    image: (written) => note(links.image(written)),
    include(target) {
      const html = links.include(target)
      for (const address of addressesIn(html ?? '')) note(address)
      return html
    },
  }
}

class Renderer {
  readonly #unchecked: (html: string) => Html
  readonly #footnotes: Footnotes

  constructor(footnotes: Footnotes, unchecked: (html: string) => Html) {
    this.#unchecked = unchecked
    this.#footnotes = footnotes
  }

  blocks(tokens: AnyToken[], context: Context): Html {
    const blocks = tokens.map((token) => this.#token(token as Token, context))
    return replaceHtml(joinHtml(blocks.filter(Boolean), '\n'), /<\/dl>\n<dl class="label-list">/g, () => safe`\n`)
  }

  #inline(tokens: AnyToken[], context: Context): Html {
    const pieces: Html[] = []
    let rawDepth = 0
    for (const token of tokens as Token[]) {
      // Nothing is linked inside a link or code that is written in HTML.
      const [, closing] = (token.type === 'html' && /^<(\/?)(?:a|code|tt|pre)[\s>]/i.exec(token.raw)) || []
      if (closing !== undefined) rawDepth = Math.max(rawDepth + (closing ? -1 : 1), 0)
      if (rawDepth > 0 && token.type === 'brace') pieces.push(escapeHtml(token.raw))
      else pieces.push(this.#token(token, rawDepth > 0 ? withoutMentions(context) : context))
    }
    return joinHtml(pieces)
  }

  #token(token: Token, context: Context): Html {
    switch (token.type) {
      case 'paragraph':
        return paragraph(this.#inline(token.tokens, context))
      case 'heading':
        return safe`<h${token.depth}>${this.#inline(token.tokens, inHeading(context))}</h${token.depth}>`
      case 'code':
        return codeBlock(token.text, token.lang?.match(/[\w+#-]+/)?.[0] ?? null, context.highlight)
      case 'blockquote':
        return quote(this.blocks(token.tokens, context))
      case 'aside': {
        const inner = this.blocks(token.tokens, context)
        return ALERT_KIND.test(token.name) ? alert(token.name, inner) : inner
      }
      case 'list':
        return this.#list(token, context)
      case 'table': {
        const cells = (row: Tokens.TableCell[]): Html[] => row.map((cell) => this.#inline(cell.tokens, context))
        return table(cells(token.header), token.rows.map(cells), token.align)
      }
      case 'definition': {
        const description = unwrapped(this.blocks(token.tokens, context))
        return safe`<dl class="label-list"><dt>${this.#inline(token.term, context)}</dt>\n<dd>${description}</dd></dl>`
      }
      case 'hr':
        return safe`<hr>`
      case 'br':
        return safe`<br>`
      case 'strong':
      case 'em':
      case 'del':
        return element(token.type, this.#inline(token.tokens, context))
      case 'text':
        return token.tokens ? this.#inline(token.tokens, context) : prose(decode(token.raw), context)
      case 'escape':
        return escapeHtml(token.text)
      case 'codespan':
        return codeSpan(token.text, context)
      case 'link': {
        // To Markdown, the `<Class:Base>` of an inspected object is a link.
        if (token.raw.startsWith('<') && !isUrl(token.href)) return escapeHtml(token.raw)
        const label = this.#inline(token.tokens, withoutMentions(context))
        return link(context.links.url(decode(token.href)), label, decode(token.title ?? ''))
      }
      case 'image':
        return image(decode(token.href), decode(token.text), context, decode(token.title ?? ''))
      case 'brace':
        return this.#brace(token, context)
      case 'footnoteMark':
        return this.#footnotes.mark(token.label) ?? escapeHtml(token.raw)
      case 'checkbox':
        return safe`<input type="checkbox" disabled aria-label="${token.checked ? safe`Done" checked` : safe`To do"`}> `
      case 'html':
        return this.#unchecked(token.text)
      default:
        return ''
    }
  }

  #list({ ordered, start, items }: Tokens.List, context: Context): Html {
    const inner = items.map(
      (item) => safe`<li${item.task ? safe` class="task"` : ''}>${this.blocks(item.tokens, context)}</li>`,
    )
    if (!ordered) return safe`<ul>${joinHtml(inner, '\n')}</ul>`
    return safe`<ol${attribute('start', start === 1 ? null : String(start))}>${joinHtml(inner, '\n')}</ol>`
  }

  #brace({ target, tokens, raw }: BraceToken, context: Context): Html {
    const title = tokens.length > 0 ? this.#inline(tokens, withoutMentions(context)) : null
    const html = braceLink(target, title, context)
    if (html !== null) return html
    return title === null ? escapeHtml(raw) : safe`{${escapeHtml(target)} ${title}}`
  }
}

const decode = (text: string): string => (text.includes('&') ? decodeHTMLStrict(text) : text)

/** GitHub shows a quotation that starts with `[!NOTE]` or the like as an alert. */
function quote(inner: Html): Html {
  const [marker, written] = ALERT.exec(inner) ?? []
  if (!marker || !written) return safe`<blockquote>${inner}</blockquote>`
  return alert(
    written.toLowerCase(),
    safe`${marker.includes('</p>') ? '' : safe`<p>`}${sliceHtml(inner, marker.length)}`,
  )
}
