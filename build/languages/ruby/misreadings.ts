/** The signs that the grammar took valid Ruby for something else, though it reported no error. */
import type { SyntaxNode } from '../syntax/parser.ts'

const KEYWORD = /(?:end|and|or|do|then|else|elsif|when|in|rescue|ensure|def|class|module|alias|undef)\b(?![?!])/y
const FOREIGN_CAPITAL = /\p{Lu}/uy
const BLANK_DELIMITER = /%[a-zA-Z]?\s/y
const ODD_HEREDOC_NAME = /<<[-~]?(["'`])(?:\s|\1)/y

const QUOTED = new Set(['string', 'string_array', 'symbol_array', 'delimited_symbol', 'regex', 'subshell'])
/** Where a keyword is a name like any other. */
const NAMING = new Set(['alias', 'undef', 'setter'])

export function isMisread(root: SyntaxNode, text: string): boolean {
  const openers: SyntaxNode[] = []
  const bodies: SyntaxNode[] = []
  const startsWith = (pattern: RegExp, { start }: SyntaxNode): boolean => {
    pattern.lastIndex = start
    return pattern.test(text)
  }

  function shows(node: SyntaxNode, parent: SyntaxNode): boolean {
    const { type } = node
    if (type === 'identifier')
      return startsWith(FOREIGN_CAPITAL, node) || (startsWith(KEYWORD, node) && !isName(node, parent))
    if (type === 'heredoc_end') return node.start === node.end
    if (type === 'heredoc_beginning') openers.push(node)
    else if (type === 'heredoc_body') bodies.push(node)
    else if (QUOTED.has(type) && startsWith(BLANK_DELIMITER, node)) return true
    for (const inner of node.children) if (shows(inner, node)) return true
    return false
  }

  /** A body starts where its opener's line ends, or after the body before. The grammar cannot put one inside another. */
  function isAstray(opener: SyntaxNode, at: number): boolean {
    const [previous, body] = [bodies[at - 1], bodies[at]]
    const sharesLine = previous !== undefined && opener.start < previous.end
    if (!body || startsWith(ODD_HEREDOC_NAME, opener) || (sharesLine && opener.start > previous.start)) return true
    return body.start !== (sharesLine ? previous.end : text.indexOf('\n', opener.end))
  }

  return shows(root, root) || openers.some(isAstray)
}

function isName({ field, start }: SyntaxNode, parent: SyntaxNode): boolean {
  return field === 'method' ? parent.start < start : field === 'name' || NAMING.has(parent.type)
}
