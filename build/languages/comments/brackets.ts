/** Reading text in which brackets nest: type lists, parameter lists and default values. */

const OPENING = '([{<'
const CLOSING = ')]}>'

const MARK = /[()[\]{}<>,"'=#-]/g

/** Calls `visit` with each bracket and comma outside quotes, and its depth. A bracket has the depth of what is around it. */
function scan(text: string, from: number, angles: boolean, visit: (at: number, depth: number) => boolean): void {
  let depth = 0
  for (let at = nextMark(text, from); at >= 0; at = nextMark(text, at + 1)) {
    const character = text.charAt(at)
    const skipped = angles ? endOfOperator(text, at) : at
    const end = skipped > at ? skipped : endOfQuote(text, at)
    if (end > at) {
      at = end - 1
      continue
    }
    const counts = angles || (character !== '<' && character !== '>')
    if (counts && CLOSING.includes(character) && depth > 0) depth--
    if (visit(at, depth)) return
    if (counts && OPENING.includes(character)) depth++
  }
}

function nextMark(text: string, from: number): number {
  MARK.lastIndex = from
  return MARK.test(text) ? MARK.lastIndex - 1 : -1
}

/** In types, the angles of `=>` and of a duck type such as `#<<` are not brackets. */
function endOfOperator(text: string, at: number): number {
  if (!'=-#'.includes(text.charAt(at))) return at
  return at + (/^(?:[=-]>|#(?:<=>|<<|>>|[<>]=?|===?))/.exec(text.slice(at, at + 4))?.[0].length ?? 0)
}

const MAX_QUOTE = 200

function endOfQuote(text: string, at: number): number {
  const quote = text.charAt(at)
  if ((quote !== '"' && quote !== "'") || /\w/.test(text.charAt(at - 1))) return at
  const length = text.slice(at + 1, at + MAX_QUOTE).indexOf(quote)
  return length < 0 ? at : at + length + 2
}

/** The index of the bracket that closes the one at `open`, or -1. `angles` makes `<` and `>` brackets too. */
export function closingBracket(text: string, open: number, angles = false): number {
  let found = -1
  scan(text, open, angles, (at, depth) => {
    if (at > open && depth === 0) found = at
    return found >= 0
  })
  return found
}

/** Splits at the commas that are in no bracket and no string. */
export function splitList(text: string, angles = false): string[] {
  const items: string[] = []
  let start = 0
  scan(text, 0, angles, (at, depth) => {
    if (depth === 0 && text[at] === ',') {
      items.push(text.slice(start, at))
      start = at + 1
    }
    return false
  })
  return [...items, text.slice(start)].map((item) => item.trim()).filter(Boolean)
}
