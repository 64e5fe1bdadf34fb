import { withAnchor } from '../model/addresses.ts'
import type { Heading } from '../model/html.ts'
import type { Row } from './lists/rows.ts'

/** The address of a place on the page itself. */
export const here = (anchor: string): string => withAnchor('', anchor)

/** Headings as a tree for the TOC. A first heading that holds all the others is a title, and stands beside them. */
export function outlineOfHeadings(headings: Heading[]): Row[] {
  const top: Row[] = []
  const enclosing: { level: number; children: Row[] }[] = []
  for (const { level, text, anchor } of headings) {
    while ((enclosing.at(-1)?.level ?? 0) >= level) enclosing.pop()
    const children: Row[] = []
    const siblings = enclosing.at(-1)?.children ?? top
    siblings.push({ text, address: here(anchor), children, open: true })
    enclosing.push({ level, children })
  }
  const [title] = top
  return title && top.length === 1 ? [{ ...title, children: [] }, ...(title.children ?? [])] : top
}

/** The rows of a TOC whose text matches, by the rule for names: a capital first letter means "starts with". */
export function findInOutline(rows: Row[], query: string): Row[] {
  const wanted = query.toLowerCase()
  const mustStart = query[0] !== wanted[0]
  return rows.flatMap(({ children = [], ...row }): Row[] => {
    const at = row.text.toLowerCase().indexOf(wanted)
    const inside = findInOutline(children, query)
    return at < 0 || (mustStart && at > 0) ? inside : [{ ...row, marks: [[at, at + wanted.length]] }, ...inside]
  })
}
