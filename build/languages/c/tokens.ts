/** Cuts C into tokens. This never fails, so it can see a whole file, where the grammar sees only a few functions. */
import type { Unit } from './unit.ts'

export interface CToken {
  kind: 'comment' | 'string' | 'character' | 'number' | 'word' | 'mark'
  text: string
  /** Offsets in the file. What a macro expands to has those of the macro's use. */
  start: number
  end: number
  /** True if only blanks and comments come before it on its line. */
  first: boolean
  /** True inside `#if 0`, where authors leave definitions for documentation tools. */
  dormant?: boolean
  /** For one that an `#include` brought into a function or a table: its own file, and the offset of the directive. */
  included?: { unit: Unit; at: number }
}

const KINDS = ['comment', 'string', 'character', 'number', 'word', 'mark'] as const

/** A continued line, a line break, and then one group for each kind. Whatever is left open ends with its line. */
const TOKEN = new RegExp(
  [
    /\\\r?\n|\n/,
    /(\/\*[\s\S]*?(?:\*\/|$)|\/\/[^\n]*)/,
    /("[^"\\\n]*(?:\\[\s\S][^"\\\n]*)*"?)/,
    /('[^'\\\n]*(?:\\.[^'\\\n]*)*'?)/,
    /(\d[\w.]*)/,
    /([A-Za-z_]\w*)/,
    /(\.\.\.|<<=?|>>=?|->|\+\+|--|&&|\|\||##|::|[-+*/%&|^!=<>]=|\S)/,
  ]
    .map((part) => part.source)
    .join('|'),
  'g',
)

export function tokenise(text: string): CToken[] {
  const tokens: CToken[] = []
  let first = true
  for (const match of text.matchAll(TOKEN)) {
    const kind = KINDS.find((_, index) => match[index + 1] !== undefined)
    if (kind) tokens.push({ kind, text: match[0], start: match.index, end: match.index + match[0].length, first })
    if (match[0] === '\n') first = true
    else if (kind && kind !== 'comment') first = false
  }
  return tokens
}

/** 1 for a token that opens a bracket, -1 for one that closes it. */
export function nesting({ text }: CToken): number {
  if (text === '(' || text === '{' || text === '[') return 1
  return text === ')' || text === '}' || text === ']' ? -1 : 0
}

/** The items of the list that opens at `open`, and the index of its closing bracket. */
export function listAt(tokens: CToken[], open: number): { items: CToken[][]; close: number } {
  const items: CToken[][] = [[]]
  let depth = 0
  let close = open + 1
  for (let token = tokens[close]; token; token = tokens[++close]) {
    depth += nesting(token)
    if (depth < 0) break
    if (depth === 0 && token.text === ',') items.push([])
    else items.at(-1)?.push(token)
  }
  return { items: close === open + 1 ? [] : items, close }
}
