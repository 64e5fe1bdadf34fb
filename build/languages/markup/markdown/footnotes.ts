import { withAnchor } from '../../../../src/model/addresses.ts'
import { escapeHtml, type Html, joinHtml, safe, sliceHtml } from '../../../../src/model/html.ts'
import type { Anchors } from '../anchors.ts'
import type { Token } from './lex.ts'

interface Footnote {
  number: number
  id: Html
  /** The id of its first mark, to go back to. */
  markId: Html
  tokens: Token[]
}

/** As on GitHub, footnotes are numbered in the order of their marks, and one that has no mark is not shown. */
export class Footnotes {
  readonly #defined = new Map<string, Token[]>()
  readonly #used = new Map<string, Footnote>()
  readonly #anchors: Anchors
  readonly #made: Set<string>

  constructor(tokens: Token[], anchors: Anchors, made: Set<string>) {
    for (const token of tokens) if (token.type === 'footnote') this.#defined.set(token.label, token.tokens)
    this.#anchors = anchors
    this.#made = made
  }

  /** Null if there is no such footnote. */
  mark(label: string): Html | null {
    const tokens = this.#defined.get(label)
    if (!tokens) return null
    const number = this.#used.get(label)?.number ?? this.#used.size + 1
    const markId = this.#claim(`fnref-${number}`)
    const note = this.#used.get(label) ?? { number, id: this.#claim(`fn-${number}`), markId, tokens }
    this.#used.set(label, note)
    return safe`<sup class="footnote-mark"><a id="${markId}" href="#${note.id}">${number}</a></sup>`
  }

  list(render: (tokens: Token[]) => Html): Html {
    const items: Html[] = []
    // A footnote may mark another, which then joins the map while it is being walked.
    for (const { id, markId, tokens } of this.#used.values()) {
      const back = safe`<a href="#${markId}" aria-label="Back to the text">↩</a>`
      const html = render(tokens)
      const text = html.endsWith('</p>') ? safe`${sliceHtml(html, 0, -4)} ${back}</p>` : safe`${html}${back}`
      items.push(safe`<li id="${id}">${text}</li>\n`)
    }
    return items.length > 0 ? safe`\n<div class="footnotes"><ol>${joinHtml(items)}</ol></div>` : ''
  }

  #claim(wanted: string): Html {
    const id = this.#anchors.claim(wanted)
    this.#made.add(`id ${id}`).add(withAnchor('', id))
    return escapeHtml(id)
  }
}
