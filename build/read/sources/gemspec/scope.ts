import { Failure, FailureAt } from '../../../base/problems.ts'
import { decodeText } from '../../../base/text.ts'
import { child, namedChildren, type Parse, type SyntaxNode } from '../../../languages/syntax/parser.ts'
import type { Value } from '../specification.ts'

/** A parsed Ruby file. */
export interface Script {
  file: string
  text: string
  root: SyntaxNode
  /** The body of each heredoc, by the node that opens it. */
  heredocs: Map<SyntaxNode, SyntaxNode>
}

/** What an expression can see from where it stands. */
export interface Scope {
  script: Script
  locals: Map<string, Value>
}

/** Null for a file that is past the parser's limits. */
export function parseScript(file: string, bytes: Uint8Array, parse: Parse): Script {
  // The build warns of a file's encoding when it comes to read it.
  const text = decodeText(bytes, file, () => undefined)
  try {
    const { root } = parse(text)
    const bodies = descendants(root, 'heredoc_body')
    const openings = descendants(root, 'heredoc_beginning')
    const heredocs = new Map(openings.flatMap((node, at) => (bodies[at] ? [[node, bodies[at]] as const] : [])))
    return { file, text, root, heredocs }
  } catch (error) {
    throw error instanceof FailureAt ? new Failure(`its gemspec ${error.message}, at ${file}:${error.line}`) : error
  }
}

export function descendants(node: SyntaxNode, type: string, found: SyntaxNode[] = []): SyntaxNode[] {
  if (node.type === type) found.push(node)
  for (const inner of node.children) descendants(inner, type, found)
  return found
}

export function written(node: SyntaxNode | undefined, { script }: Scope): string {
  return node ? script.text.slice(node.start, node.end) : ''
}

/** The statements of a body, or the items of a list. */
export function partsOf(node: SyntaxNode | undefined): SyntaxNode[] {
  return namedChildren(node).filter(({ type }) => type !== 'heredoc_body')
}

export function argumentsOf(call: SyntaxNode): SyntaxNode[] {
  return partsOf(child(call, 'arguments'))
}
