import { namedChildren, type SyntaxNode } from '../../syntax/parser.ts'
import { type Expression, type Of, UNKNOWN } from '../code.ts'
import type { Lowering, Rule } from './lowering.ts'

type Part = string | Expression

const ESCAPES = new Map(Object.entries({ n: '\n', t: '\t', s: ' ', r: '\r', e: '\x1b', 0: '\0', '\n': '' }))

export const symbol = (name: string): Expression => ({ type: 'text', as: 'symbol', parts: [name] })

function text(as: Of<'text'>['as']): Rule {
  return (node, lowering) => ({ type: 'text', as, parts: partsOf(node, lowering, as === 'regexp') })
}

function partsOf(node: SyntaxNode, lowering: Lowering, raw: boolean): Part[] {
  return namedChildren(node).flatMap((part): Part[] => {
    const written = lowering.textOf(part)
    if (part.type === 'interpolation') return [lowering.expression(namedChildren(part).at(-1))]
    if (part.type === 'heredoc_end') return []
    if (part.type !== 'escape_sequence' || raw) return [written]
    return [ESCAPES.get(written.slice(1)) ?? written.slice(1)]
  })
}

/** A heredoc keeps its indentation, which makes no difference to the code that it may hold. */
const heredoc: Rule = (node, lowering) => {
  const body = lowering.heredocBody(node)
  return body ? { type: 'text', as: 'string', parts: partsOf(body, lowering, false) } : UNKNOWN
}

/** Flags change what a pattern matches, so one that has any is not known. */
const regex: Rule = (node, lowering) =>
  /[a-z]$/.test(lowering.textOf(node)) ? UNKNOWN : text('regexp')(node, lowering)

export const STRING_RULES: Record<string, Rule> = {
  string: text('string'),
  bare_string: text('string'),
  delimited_symbol: text('symbol'),
  bare_symbol: text('symbol'),
  regex,
  heredoc_beginning: heredoc,
  simple_symbol: (node, lowering) => symbol(lowering.textOf(node).slice(1)),
  hash_key_symbol: (node, lowering) => symbol(lowering.textOf(node)),
  character: (node, lowering) => ({ type: 'literal', value: lowering.textOf(node).slice(1) }),
  chained_string: (node, lowering) => ({
    type: 'text',
    as: 'string',
    parts: namedChildren(node).flatMap((string) => partsOf(string, lowering, false)),
  }),
}
