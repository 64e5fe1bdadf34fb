/** Parses the body of one function. */
import type { Parse, SyntaxNode, SyntaxTree } from '../syntax/parser.ts'
import { type CToken, nesting } from './tokens.ts'

export type Body = SyntaxTree & Spelling

export interface Spelling {
  /** The text of a node, with macros expanded. */
  textOf(node: SyntaxNode): string
  /** The tokens at the two ends of a node, which tell where it is in the file. */
  endsOf(node: SyntaxNode): [CToken | undefined, CToken | undefined]
}

/** One tree; or, where the grammar cannot read the whole, one for each statement, so that a fault costs only that. */
export function parseBody(tokens: CToken[], parse: Parse): Body[] {
  const plain = asPlainC(tokens)
  const whole = parseTokens(plain, parse)
  return whole.hasError ? statementsOf(plain).map((statement) => parseTokens(statement, parse)) : [whole]
}

function parseTokens(tokens: CToken[], parse: Parse): Body {
  const starts = new Map<number, CToken>()
  const ends = new Map<number, CToken>()
  let text = 'void f() {'
  for (const token of tokens) {
    starts.set(text.length + 1, token)
    text += ` ${token.text}`
    ends.set(text.length, token)
  }
  return {
    ...parse(`${text} ; }`),
    textOf: ({ start, end }) => text.slice(start, end),
    endsOf: ({ start, end }) => [starts.get(start), ends.get(end)],
  }
}

function statementsOf(tokens: CToken[]): CToken[][] {
  const statements: CToken[][] = [[]]
  let depth = 0
  for (const token of tokens) {
    if (token.text === ';' || (depth <= 0 && (token.text === '{' || token.text === '}'))) {
      statements.push([])
      depth = 0
    } else {
      statements.at(-1)?.push(token)
      depth += nesting(token)
    }
  }
  return statements.filter((statement) => statement.length > 1)
}

/** Mends what is common around definitions and is not C, such as `std::` and `reinterpret_cast<T>`. */
function asPlainC(tokens: CToken[]): CToken[] {
  const plain: CToken[] = []
  let inCast = false
  for (const [at, token] of tokens.entries()) {
    const next = tokens[at + 1]?.text
    if (lacksSemicolon(tokens[at - 1], token, next)) plain.push({ ...token, kind: 'mark', text: ';' })
    if (token.text.endsWith('_cast') && next === '<') inCast = true
    else if (inCast) inCast = token.text !== '>' && token.text !== '>>'
    else if (isLeftOpen(token)) plain.push({ ...token, kind: 'mark', text: ';' })
    else if (token.text !== '::' && !(token.kind === 'word' && next === '::')) plain.push(token)
  }
  return plain
}

/** Prose in `#if 0` may have a lone quote, which would take in all that follows. */
function isLeftOpen({ kind, text }: CToken): boolean {
  return (kind === 'string' || kind === 'character') && (text.length === 1 || text.at(-1) !== text[0])
}

/** A line that assigns or defines starts afresh after a stray word: an unknown macro, or prose in `#if 0`. */
function lacksSemicolon(before: CToken | undefined, token: CToken, next: string | undefined): boolean {
  if (!before || !token.first || token.kind !== 'word' || (next !== '=' && !token.text.startsWith('rb_'))) return false
  if (before.kind === 'word') return !/^(?:VALUE|ID|else|do|return)$/.test(before.text)
  return before.dormant === true && '.!?'.includes(before.text)
}
