/** The places inside one comment that have an anchor: its headings and its options. */
import { escapeHtml, HEADING, type Html, headingsOf, OPTION_MARKS, replaceHtml, safe, textOf } from './html.ts'

export interface Landmark {
  /** An option's is as it was written: `:limit` or `limit:`. */
  text: string
  anchor: string
}

/** `within` is the anchor of a member, or `Overview`. */
export const optionAnchor = (within: string, name: string): string => `${within}-${name.replace(/[^\w?!]/g, '')}`

/** Gathers the landmarks of one member's text while that is turned into HTML. */
export class Landmarks {
  readonly headings: Landmark[] = []
  readonly options: Landmark[] = []
  readonly #within: string
  readonly #taken = new Set<string>()

  constructor(within: string) {
    this.#within = within
  }

  /** The attributes for the element that describes an option. Only the first of each name has any. */
  option(text: string): Html {
    const anchor = this.#claim(text)
    if (!anchor) return ''
    this.options.push({ text, anchor })
    return safe` id="${escapeHtml(anchor)}" data-option="${escapeHtml(text)}"`
  }

  /** The same text, with an anchor on each heading and option. */
  prose(html: Html): Html {
    const headed = html.includes('</h') ? this.#withHeadings(html) : html
    return headed.includes('l>') ? this.#withOptions(headed) : headed
  }

  #claim(name: string): string | null {
    const anchor = optionAnchor(this.#within, name)
    if (this.#taken.has(anchor)) return null
    this.#taken.add(anchor)
    return anchor
  }

  /** The build gave each heading an id, unless the text is a copy of another method's. */
  #withHeadings(html: Html): Html {
    const headed = replaceHtml(html, HEADING, (whole, level, attributes, inner) => {
      const anchor = attributes.includes(' id="') ? null : this.#claim(textOf(inner))
      return anchor ? safe`<h${level} id="${escapeHtml(anchor)}"${attributes}>${inner}</h${level}>` : whole
    })
    this.headings.push(...headingsOf(headed))
    return headed
  }

  /** A list inside an option's item holds its values, which get no anchor. */
  #withOptions(html: Html): Html {
    let depth = 0
    let optionDepth = Infinity
    return replaceHtml(html, OPTION_MARKS, (mark, closing, name) => {
      if (!name) depth += closing ? -1 : 1
      if (depth < optionDepth) optionDepth = Infinity
      if (!name || depth > optionDepth) return mark
      optionDepth = depth
      return safe`${mark}${this.option(name)}`
    })
  }
}
