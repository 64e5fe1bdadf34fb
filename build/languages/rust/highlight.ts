import type { Html } from '../../../src/model/html.ts'
import { highlight, type Token, type TokenClass } from '../syntax/highlight.ts'
import type { SyntaxNode } from '../syntax/parser.ts'

const STYLES: [RegExp, TokenClass][] = [
  [/_comment$/, 'c'],
  [/^(?:string|raw_string|char)_literal$/, 's'],
  [/^(?:integer|float)_literal$/, 'n'],
  [/^(?:type_identifier|primitive_type)$/, 't'],
  [/^(?:attribute_item|lifetime)$/, 'v'],
  [/^(?:self|crate|super|mutable_specifier)$/, 'k'],
]

export function highlightRust(text: string, root: SyntaxNode): Html {
  const tokens: Token[] = []
  const visit = (node: SyntaxNode, parent: SyntaxNode): void => {
    const style = styleOf(node, parent)
    if (style) tokens.push({ start: node.start, end: node.end, style })
    else for (const inner of node.children) visit(inner, node)
  }
  visit(root, root)
  return highlight(text, tokens)
}

function styleOf({ type, named, field }: SyntaxNode, parent: SyntaxNode): TokenClass | undefined {
  if (!named) return /^[a-z]/.test(type) ? 'k' : undefined
  if (field === 'name' && parent.type === 'function_item') return 'f'
  return STYLES.find(([pattern]) => pattern.test(type))?.[1]
}
