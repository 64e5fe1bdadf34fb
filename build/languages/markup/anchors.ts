import { slug } from 'github-slugger'
import { escapeHtml, HEADING, type Html, replaceHtml, safe, textOf } from '../../../src/model/html.ts'

/** The ids of the panes, of the reader's controls and of members. */
const RESERVED = /^(?:list|toc|main)$|^ui-|-(?:instance_method|class_method|constant)$/

/** The id that stands for one that a gem wrote. GitHub sets a document's ids apart with the same prefix. */
export function safeId(written: string): string {
  const id = written.replace(/[\s"'<>&]+/g, '-')
  return RESERVED.test(id) ? `user-content-${id}-` : id
}

/** The ids of one page. */
export class Anchors {
  /** Each id, with the number of times it was wanted again. */
  readonly #taken = new Map<string, number>()

  /** Numbers repeats as GitHub does: `usage`, `usage-1`, `usage-2`. */
  claim(wanted: string): string {
    const base = safeId(wanted)
    let id = base
    while (this.#taken.has(id)) {
      const count = (this.#taken.get(base) ?? 0) + 1
      this.#taken.set(base, count)
      id = `${base}-${count}`
    }
    this.#taken.set(id, 0)
    return id
  }

  /** Allows for GitHub's prefix, for letter case, and for RDoc's `label-Getting+Started`. */
  find(fragment: string): string | undefined {
    const plain = fragment.replace(/^user-content-/, '')
    const label = plain.replace(/^(?:.*?-)?label-/, '').replaceAll('+', ' ')
    const decoded = label.replace(/-([2-7][0-9A-F])/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)))
    const words = label.replace(/(?:-[0-9A-F]{2}|[_ ])+/g, ' ').trim()
    const guesses = [plain, plain.toLowerCase(), ...[plain, decoded, words].map((text) => slug(text))]
    return guesses.map(safeId).find((id) => this.#taken.has(id))
  }
}

/** Gives each heading that has no id the one that GitHub would give it. */
export function anchorHeadings(html: Html, anchors: Anchors): Html {
  if (!html.includes('</h')) return html
  return replaceHtml(html, HEADING, (whole, level, attributes, inner) => {
    if (attributes.includes(' id="')) return whole
    const id = anchors.claim(slug(textOf(inner)) || 'section')
    return safe`<h${level} id="${escapeHtml(id)}"${attributes}>${inner}</h${level}>`
  })
}
