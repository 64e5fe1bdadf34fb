/**
 * A run of `elsif`s, or of `a + b + c`, is flat to its reader, but a grammar puts each link inside the last. In a tree
 * that would be too deep for the passes after it, the links of each long run become siblings in one `chain` node.
 */
import type { SyntaxNode } from './parser.ts'

const LONG = 100

/** For each kind of link, the kinds that may go on from it, and at which of its ends. */
const LINKS: Record<string, { next: string[]; at: 0 | -1 }> = {
  elsif: { next: ['elsif'], at: -1 },
  conditional: { next: ['conditional'], at: -1 },
  binary: { next: ['binary'], at: 0 },
  call: { next: ['call'], at: 0 },
  if_statement: { next: ['else_clause'], at: -1 },
  else_clause: { next: ['if_statement'], at: -1 },
  binary_expression: { next: ['binary_expression'], at: 0 },
}

function linkAfter({ type, children }: SyntaxNode): SyntaxNode | undefined {
  const link = Object.hasOwn(LINKS, type) ? LINKS[type] : undefined
  const inner = link && children.at(link.at)
  return inner && link.next.includes(inner.type) ? inner : undefined
}

/** Gives the node itself, unless a long run starts at it. */
export function flattened(node: SyntaxNode): SyntaxNode {
  const links: SyntaxNode[] = []
  for (let link: SyntaxNode | undefined = node; link; link = linkAfter(link)) links.push(link)
  if (links.length < LONG) return node

  const apart = links.map((link, index): SyntaxNode => {
    const children = link.children.filter((inner) => inner !== links[index + 1])
    return {
      ...link,
      field: null,
      start: children[0]?.start ?? link.start,
      end: children.at(-1)?.end ?? link.end,
      children,
    }
  })
  return { ...node, type: 'chain', children: apart.sort((a, b) => a.start - b.start) }
}
