import { attributeIn, type Html, sliceHtml, TAG, textOf, withoutColours } from '../model/html.ts'
import { matchesIn } from '../model/matches.ts'

export interface Element {
  name: string
  /** As written. */
  attributes: Html
  children: Node[]
}

export type Node = Element | string

const VOID = new Set(['br', 'col', 'hr', 'img', 'input', 'source', 'wbr'])
/** What is nested deeper keeps its text but not its elements, so that no reader of the tree runs out of stack. */
const MAX_DEPTH = 40

/** Reads stored HTML, which needs no real parser: the build has escaped every `<` and `>` that is not a tag's. */
export function parseElements(stored: Html): Node[] {
  if (!stored.includes('<')) return stored === '' ? [] : [unescaped(stored)]
  const html = withoutColours(stored)
  const top: Node[] = []
  const open: Element[] = []
  const add = (node: Node): unknown => (open.at(-1)?.children ?? top).push(node)
  let at = 0
  for (const { 0: tag, 1: closing, 2: name = '', index } of matchesIn(html, TAG)) {
    if (index > at) add(unescaped(sliceHtml(html, at, index)))
    at = index + tag.length
    if (closing) {
      const depth = open.findLastIndex((element) => element.name === name)
      if (depth >= 0) open.length = depth
    } else if (open.length < MAX_DEPTH) {
      const element: Element = { name, attributes: sliceHtml(html, index + name.length + 1, at - 1), children: [] }
      add(element)
      if (!VOID.has(name)) open.push(element)
    }
  }
  if (at < html.length) add(unescaped(sliceHtml(html, at)))
  return top
}

export function attributeOf({ attributes }: Element, name: string): string | null {
  return attributeIn(attributes, name)
}

export function textIn(node: Node): string {
  return typeof node === 'string' ? node : node.children.map(textIn).join('')
}

function unescaped(text: Html): string {
  return text.includes('&') ? textOf(text) : text
}
