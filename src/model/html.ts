/** Safe HTML: its type, the escapers that make it, and every pattern that reads it back once it is stored. */
import type { Address } from './addresses.ts'
import { matchesIn } from './matches.ts'

declare const SAFE: unique symbol

/**
 * HTML that an escaper of this module or the sanitiser made. Its text has every `&`, `<`, `>` and `"` escaped, and every
 * `href` and `src` in it is a double-quoted {@link Address}, so it can be relinked and stripped without parsing.
 */
export type Html = '' | (string & { readonly [SAFE]: true })

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' }
const UNESCAPES: Record<string, string> = { amp: '&', lt: '<', gt: '>', quot: '"', '#39': "'" }

export function escapeHtml(text: string): Html {
  return (/[&<>"]/.test(text) ? text.replace(/[&<>"]/g, (character) => ESCAPES[character] ?? character) : text) as Html
}

/** Markup that stands in our own source, around pieces that are safe already: a gem's text must be escaped to fit. */
export function safe(markup: TemplateStringsArray, ...pieces: (Html | number)[]): Html {
  let html = markup[0] ?? ''
  for (let at = 0; at < pieces.length; at++) html += `${pieces[at]}${markup[at + 1]}`
  return html as Html
}

export function joinHtml(pieces: readonly Html[], separator = ''): Html {
  return pieces.join(separator && escapeHtml(separator)) as Html
}

/** A part of some HTML. The caller cuts between tags and entities, at places that a pattern of this module gave. */
export function sliceHtml(html: Html, start: number, end?: number): Html {
  return html.slice(start, end) as Html
}

export function splitHtml(html: Html, separator: RegExp | '\n'): Html[] {
  return html.split(separator) as Html[]
}

/** `replacement` is given the match and its groups. */
export function replaceHtml(html: Html, pattern: RegExp, replacement: (...groups: Html[]) => Html): Html {
  return html.replace(pattern, replacement as (...groups: string[]) => string) as Html
}

/** The text that a reader sees in some HTML. */
export function textOf(html: Html): string {
  const text = html.includes('<') ? html.replace(/<[^>]*>/g, '') : html
  return text.includes('&')
    ? text.replace(/&(amp|lt|gt|quot|#39);/g, (entity, name) => UNESCAPES[name] ?? entity)
    : text
}

/** The same in one line, with a space where a block ends. */
export function lineOf(html: Html): string {
  if (html === '') return ''
  const spaced = html.replace(/<\/(?:p|li|td|th|dt|dd|pre|h[1-6]|summary|div)>|<br ?\/?>/g, ' ') as Html
  return textOf(spaced)
    .replace(/\s{2,}|[^\S ]/g, ' ')
    .trim()
}

/** Where its links lead, and where its images are. */
export function addressesIn(html: Html): Address[] {
  return matchesIn(html, / (?:href|src)="([^"]*)"/g).map(([, address]) => textOf(address as Html))
}

export function idsIn(html: Html): string[] {
  return matchesIn(html, / id="([^"]*)"/g).map(([, id]) => textOf(id as Html))
}

/** The text of its examples in Ruby, and of the words that it sets as code. */
export function rubyIn(html: Html): string[] {
  const pieces = html.includes('<code') ? (html.match(/<pre.*?<\/pre>|<code>.*?<\/code>/gs) ?? []) : []
  return pieces.filter((piece) => /^<code|^<pre class="code ruby"/.test(piece)).map((piece) => textOf(piece as Html))
}

/** The opening words of each term of its lists, and of each of their items. */
export function itemOpeningsIn(html: Html): string[] {
  const openings = html.match(/<(?:dt|li)\b[^>]*>(?:<\/?(?:p|code|a|strong|em|b)\b[^>]*>|[^<\n]){1,40}/g) ?? []
  return openings.map((opening) => textOf(opening as Html))
}

/** Rewrites each link that stays on the site or leads to Ruby's docs. Addresses are percent-encoded, and need no escaping. */
export function relink(html: Html, rewrite: (address: Address) => string): Html {
  if (!html.includes('="')) return html
  return html.replace(
    / (href|src)="((?:\/|gem:|https:\/\/docs\.ruby-lang\.org\/)[^"]*)"/g,
    (_, name, address) => ` ${name}="${rewrite(address)}"`,
  ) as Html
}

export function withoutLinks(html: Html): Html {
  return html.includes('</a>') ? (html.replace(/<\/?a(?: [^>]*)?>/g, '') as Html) : html
}

/** For text that is shown a second time, perhaps on the same page. Its links within itself go with its ids. */
export function withoutIds(html: Html): Html {
  return html.includes(' id="') ? (html.replace(/ (?:id="|href="#)[^"]*"/g, '') as Html) : html
}

/** Spans only colour code, and are most of the tags that there are. */
export function withoutColours(html: Html): Html {
  return html.replace(/<\/?span[^<>]*>/g, '') as Html
}

/** What a lone paragraph holds; anything else as it is. */
export function unwrapped(html: Html): Html {
  return html.startsWith('<p>') && html.indexOf('</p>') === html.length - 4 ? sliceHtml(html, 3, -4) : html
}

/** What follows the first paragraph, if that holds just this text. Else all of it. */
export function after(opening: Html, html: Html): Html {
  const end = html.indexOf('</p>') + '</p>'.length
  return html.startsWith('<p>') && lineOf(sliceHtml(html, 0, end)) === lineOf(opening) ? sliceHtml(html, end) : html
}

export const startsWithBlock = (html: Html): boolean => /^<(?:[uod]l|h\d|pre|p|div|hr|block)/.test(html)

/** Takes the first line's indentation off every line of code. Inside a heredoc it comes after the tag that colours it. */
export function dedent(lines: Html[]): Html[] {
  const depth = lines[0]?.search(/[^ \t]/) ?? 0
  if (depth <= 0) return lines
  const indentation = new RegExp(`^(<span[^>]*>)?[ \\t]{0,${depth}}`)
  return lines.map((line) => line.replace(indentation, '$1') as Html)
}

/** Any tag: a `/` if it closes, its name, and its attributes. */
export const TAG = /<(\/?)([a-z][a-z0-9]*)([^<>]*)>/g

/** A heading: its level, its attributes and its content. Headings do not nest, so each ends at the next closing tag. */
export const HEADING = /<h([1-6])([^>]*)>(.*?)<\/h\1>/gs

/** Where a list opens or closes (with a `/`), or an item that begins with an option's name: `:limit` or `limit:`. */
export const OPTION_MARKS =
  /<(\/?)[duo]l\b|<(?:dt|li)(?=>(?:<(?:p|code|b|strong|em)>)*(:\w+[?!]?|(?<=<code>)\w+:(?=<\/code>| )))/g

/**
 * The names in a line of highlighted Ruby: a constant's path and a call on it, or else a word and the `self.` before it.
 * What matches with no group is to be passed over: other colours, entities, and whatever is asked of another object.
 */
export const CODE_NAMES =
  /((?:(?<![\w)\]>])::)?<span class="t">\w+<\/span>(?:::<span class="t">\w+<\/span>)*)(?:\.(\w+[?!]?))?|(<span class="k">self<\/span>\.)?(?<![\w\u0080-\uffff])([a-z_]\w*[?!]?)(?![\w\u0080-\uffff])|(?:\.|::)?(?:<span[^>]*>[^<]*<\/span>|\w+)|&\w+;/g

/** The value of an attribute in a tag's text, or null. */
export function attributeIn(tag: Html, name: string): string | null {
  const opening = ` ${name}="`
  const start = tag.indexOf(opening) + opening.length
  return start < opening.length ? null : textOf(sliceHtml(tag, start, tag.indexOf('"', start)))
}

export interface Heading {
  level: number
  text: string
  anchor: string
}

/** The headings that can be linked to. */
export function headingsOf(html: Html): Heading[] {
  return Array.from(html.matchAll(HEADING), ([, level, attributes, inner]) => ({
    level: Number(level),
    text: textOf(inner as Html)
      .replace(/\s+/g, ' ')
      .trim(),
    anchor: attributeIn(attributes as Html, 'id') ?? '',
  })).filter(({ text, anchor }) => text && anchor)
}

/** What stands before the first heading that has an id, and then each such heading with what follows it. */
export function sectionsOf(html: Html): { opening: Html; sections: { anchor: string; heading: Html; body: Html }[] } {
  const [opening = '', ...rest] = splitHtml(safe` ${html}`, /(?=<h[1-6] [^<>]*\bid=")/)
  const sections = rest.map((section) => {
    const end = Math.max(section.search(/<\/h[1-6]>/), 0)
    return {
      anchor: attributeIn(section, 'id') ?? '',
      heading: sliceHtml(section, 0, end),
      body: sliceHtml(section, end),
    }
  })
  return { opening, sections }
}

/** The first text up to the next block, with a line of code that interrupts its sentence. Else the first heading. */
export function openingText(whole: Html): Html {
  const interrupted =
    /^(<p>[^\n]{0,200}\w)<\/p>\n<pre class="code[^"]*"><code>([^\n]{1,400})<\/code><\/pre>\n<p>(?=[a-z])/
  const html = whole.replace(interrupted, '$1 <code>$2</code> ')
  const block = /<(?:p|li|dd|div)>(?!<(?:p|div|pre|h\d|[uod]l)\b)|<pre class="text">/g
  return textAfter(html, block) || textAfter(html, /<h\d[^>]*>/g)
}

/** Badges and footnote marks are not text. */
function textAfter(html: string, opening: RegExp): Html {
  for (let match = opening.exec(html); match; match = opening.exec(html)) {
    const { 0: tag, index } = match
    const rest = html.slice(index + tag.length)
    const inline = rest.slice(0, rest.search(/<\/?(?:p|li|d[dlt]|div|pre|h[\dr]|[uo]l|table|blockquote)\b|\n\n|$/))
    const text = inline.replace(/<img [^>]*>|<input [^>]*>|<sup class="footnote-mark">.{0,200}?<\/sup>/g, '')
    if (/\S/.test(textOf(text as Html))) return text.replace(/(?:\s|<br>)+/g, ' ').trim() as Html
  }
  return ''
}

/** A tree of rows, with the row that leads to an address open, and all that hold it. */
export function openedTo(address: Address, tree: Html): Html {
  const link = tree.indexOf(`<a href="${escapeHtml(address)}"`)
  if (link < 0) return tree
  const before = tree.slice(0, link)
  const holders: number[] = []
  for (const { 0: tag, index } of matchesIn(before, /<\/?ul>/g)) {
    if (tag === '<ul>') holders.push(index)
    else holders.pop()
  }
  if (before.endsWith('</button>')) holders.push(link)

  const states = holders.map((end) => before.lastIndexOf(' aria-expanded="', end))
  const pieces = [0, ...states].map((start, at) => tree.slice(start, states[at]))
  return pieces.map((piece) => piece.replace(/^ aria-expanded="false"/, ' aria-expanded="true"')).join('') as Html
}

/** What tells where a sentence ends: a tag, a bracket, a space, or a full stop before one. */
export const SENTENCE_MARKS = /<[^>]*>|[([{)\]}。 ]|\.(?=(?:<\/\w+>|&quot;)*(?: |$))/g

/** Cuts a list of linked types at the commas between them, which are in no brackets. */
export function splitTypes(html: Html): Html[] {
  const types: Html[] = []
  let depth = 0
  let start = 0
  for (const { 0: mark, index } of html.matchAll(/<[^>]*>|[=-]&gt;|#(?:&[lg]t;|=)+|&[lg]t;|[(){}[\]]|, /g)) {
    if (/^(?:&lt;|[({[])$/.test(mark)) depth++
    else if (/^(?:&gt;|[)}\]])$/.test(mark)) depth--
    else if (mark === ', ' && depth <= 0) {
      types.push(sliceHtml(html, start, index))
      start = index + mark.length
    }
  }
  return [...types, sliceHtml(html, start)]
}
