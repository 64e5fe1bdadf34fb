/** The places inside one comment that have an anchor: its headings, which the build gave ids, and its options. */
import { escapeHtml, type Html, headingsOf, OPTION_MARKS, replaceHtml, safe } from './html.ts'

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
    const anchor = optionAnchor(this.#within, text)
    if (this.#taken.has(anchor)) return ''
    this.#taken.add(anchor)
    this.options.push({ text, anchor })
    return safe` id="${escapeHtml(anchor)}" data-option="${escapeHtml(text)}"`
  }

  /** The same text, with an anchor on each option. A list inside an option's item holds its values, which get none. */
  prose(html: Html): Html {
    if (html.includes('</h')) this.headings.push(...headingsOf(html))
    if (!html.includes('l>')) return html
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
