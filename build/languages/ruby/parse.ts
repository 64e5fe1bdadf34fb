/** tree-sitter reads Ruby first. Where it fails, or goes wrong without knowing, Ruby's own parser has the last word. */
import type { Parse, SyntaxNode } from '../syntax/parser.ts'
import { isMisread } from './misreadings.ts'
import { treeOf } from './prism/tree.ts'
import { type Mistake, recover } from './recovery.ts'

export function parseRuby(parse: Parse, text: string): { root: SyntaxNode; mistakes: Mistake[] } {
  const { root, hasError } = parse(text)
  if (!hasError && !isMisread(root, text)) return { root, mistakes: [] }
  const { judged, mistakes } = recover(text)
  return { root: treeOf(judged), mistakes }
}
