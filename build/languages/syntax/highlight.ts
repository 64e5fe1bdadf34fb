import { escapeHtml, type Html, joinHtml, replaceHtml, safe } from '../../../src/model/html.ts'

/**
 * The CSS classes of highlighted code: keyword, comment, string, symbol, number, regexp, constant or type, variable
 * with a sigil, and the name in a definition.
 */
export type TokenClass = 'k' | 'c' | 's' | 'y' | 'n' | 'r' | 't' | 'v' | 'f'

export interface Token {
  start: number
  end: number
  style: TokenClass
}

const STYLES: TokenClass[] = ['k', 'c', 's', 'y', 'n', 'r', 't', 'v', 'f']
const OPENINGS = new Map(STYLES.map((style) => [style, safe`<span class="${escapeHtml(style)}">`]))
const CLOSING = safe`</span>`

/** The tokens must be in order; one that overlaps the one before loses that part. No element spans a line break. */
export function highlight(text: string, tokens: Token[]): Html {
  // A string that is built with += keeps all its pieces alive, and the collector would copy them again and again.
  const pieces: Html[] = []
  let at = 0
  for (const { start, end, style } of tokens) {
    if (end <= at) continue
    const opening = OPENINGS.get(style) ?? ''
    const code = escapeHtml(text.slice(Math.max(start, at), end))
    if (start > at) pieces.push(escapeHtml(text.slice(at, start)))
    if (code.includes('\n')) pieces.push(replaceHtml(code, /[^\n]+/g, (line) => safe`${opening}${line}${CLOSING}`))
    else pieces.push(opening, code, CLOSING)
    at = end
  }
  pieces.push(escapeHtml(text.slice(at)))
  return joinHtml(pieces)
}
