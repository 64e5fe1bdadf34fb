import {
  attributeIn,
  escapeHtml,
  type Html,
  joinHtml,
  replaceHtml,
  safe,
  sliceHtml,
  TAG,
} from '../../../src/model/html.ts'

const VOID = /^(?:br|hr|img|input|wbr)$/
const BLOCK = /^(?:p|div|pre|[uod]l|table|h[1-6]|blockquote|details|figure|hr)$/
const MAX_DEPTH = 100

/** What must be open around an element. A browser would otherwise close elements of the page to make room for it. */
const PARENTS = new Map<string, RegExp>([
  ['li', /^[uo]l$/],
  ['dt', /^dl$/],
  ['dd', /^dl$/],
  ['thead', /^table$/],
  ['tbody', /^table$/],
  ['tfoot', /^table$/],
  ['caption', /^table$/],
  ['tr', /^t(?:able|head|body|foot)$/],
  ['td', /^t(?:able|head|body|foot|r)$/],
  ['th', /^t(?:able|head|body|foot|r)$/],
])

/** Closes what is left open and drops what closes nothing, so that a gem's tags stay inside its own text. */
export function balance(html: Html): Html {
  const open: Html[] = []
  const closeFrom = (depth: number): Html => {
    const names = depth < 0 ? [] : open.splice(depth).reverse()
    return joinHtml(names.map((name) => safe`</${name}>`))
  }

  const balanced = replaceHtml(html, TAG, (tag, closing, name) => {
    if (closing) return closeFrom(open.lastIndexOf(name))
    if (name === 'img' && !tag.includes(' src="')) return escapeHtml(attributeIn(tag, 'alt') ?? '')
    const parent = PARENTS.get(name)
    const parentAt = parent ? open.findLastIndex((each) => parent.test(each)) : -1
    if (open.length >= MAX_DEPTH || (parent && parentAt < 0)) return ''
    const before = closeFrom(parent ? parentAt + 1 : open.findIndex((each) => cannotHold(each, name)))
    if (!VOID.test(name)) open.push(name)
    return safe`${before}${tag.endsWith(' />') ? safe`${sliceHtml(tag, 0, -3)}>` : tag}`
  })
  return safe`${balanced}${closeFrom(0)}`
}

function cannotHold(outer: string, inner: string): boolean {
  return outer === 'a' ? inner === 'a' : /^(?:p|h[1-6])$/.test(outer) && BLOCK.test(inner)
}
