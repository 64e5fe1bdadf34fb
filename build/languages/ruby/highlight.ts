import type { Html } from '../../../src/model/html.ts'
import { highlight, type Token, type TokenClass } from '../syntax/highlight.ts'
import type { SyntaxNode } from '../syntax/parser.ts'

/** Nodes that take one colour, except for their interpolations. */
const STYLES = new Map<string, TokenClass>(
  Object.entries({
    c: ['comment', 'uninterpreted'],
    s: ['string', 'character', 'subshell', 'string_array', 'heredoc_beginning', 'heredoc_body'],
    y: ['simple_symbol', 'delimited_symbol', 'hash_key_symbol', 'symbol_array'],
    n: ['integer', 'float', 'rational', 'complex'],
    r: ['regex'],
    t: ['constant'],
    v: ['instance_variable', 'class_variable', 'global_variable'],
    k: ['self', 'super', 'nil', 'true', 'false'],
  }).flatMap(([style, types]) => types.map((type) => [type, style as TokenClass])),
)

export function highlightRuby(text: string, root: SyntaxNode): Html {
  const tokens: Token[] = []

  function visit(node: SyntaxNode, parent: SyntaxNode): void {
    const style = styleOf(node, parent)
    if (!style) for (const inner of node.children) visit(inner, node)
    else if (node.children.length > 0) paint(node, style)
    else if (node.end > node.start) tokens.push({ start: node.start, end: node.end, style })
  }

  function paint(node: SyntaxNode, style: TokenClass): void {
    let start = node.start
    for (const part of node.children.flatMap((inner) => (inner.type.startsWith('bare_') ? inner.children : inner))) {
      if (part.type !== 'interpolation') continue
      if (part.start > start) tokens.push({ start, end: part.start, style })
      visit(part, node)
      start = part.end
    }
    if (node.end > start) tokens.push({ start, end: node.end, style })
    // In a tree from Prism, a heredoc holds its body, and the comments stand apart from the code.
    if (node.type === 'heredoc_beginning') for (const body of node.children) paint(body, style)
  }

  visit(root, root)
  return highlight(
    text,
    tokens.sort((a, b) => a.start - b.start),
  )
}

function styleOf(node: SyntaxNode, parent: SyntaxNode): TokenClass | undefined {
  if (!node.named) return /^[a-zBE]/.test(node.type) ? 'k' : undefined
  if (node.field === 'name' && (parent.type === 'method' || parent.type === 'singleton_method')) return 'f'
  return STYLES.get(node.type)
}
