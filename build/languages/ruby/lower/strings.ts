import { namedChildren, type SyntaxNode } from '../../syntax/parser.ts'
import { type Expression, type Of, UNKNOWN } from '../code.ts'
import { piecesOf, unescaped } from '../literals.ts'
import type { Lowering, Rule } from './lowering.ts'

export const symbol = (name: string): Expression => ({ type: 'text', as: 'symbol', parts: [name] })

function text(as: Of<'text'>['as']): Rule {
  return (node, lowering) => ({ type: 'text', as, parts: partsOf(node, lowering) })
}

function partsOf(node: SyntaxNode, lowering: Lowering, opener = node): Of<'text'>['parts'] {
  return piecesOf(lowering.text, node, opener).map((piece) =>
    typeof piece === 'string' ? piece : lowering.expression(namedChildren(piece).at(-1)),
  )
}

const characterOf = (node: SyntaxNode, lowering: Lowering): string => unescaped(lowering.textOf(node).slice(1))

function words(as: Of<'text'>['as']): Rule {
  return (node, lowering) => ({
    type: 'array',
    items: namedChildren(node).map((word) => ({ type: 'text', as, parts: partsOf(word, lowering, node) })),
  })
}

const heredoc: Rule = (node, lowering) => {
  const body = lowering.heredocBody(node)
  return body ? { type: 'text', as: 'string', parts: partsOf(body, lowering, node) } : UNKNOWN
}

/** Patterns are tried only on names, so of the flags only `i` and `x` matter. One with `x` is not known. */
const regex: Rule = (node, lowering) => {
  const [flags = ''] = /[a-z]*$/.exec(lowering.textOf(node).slice(-8)) ?? []
  const parts = [...(flags.includes('i') ? ['(?i)'] : []), ...partsOf(node, lowering)]
  return flags.includes('x') ? UNKNOWN : { type: 'text', as: 'regexp', parts }
}

export const STRING_RULES: Record<string, Rule> = {
  string: text('string'),
  delimited_symbol: text('symbol'),
  string_array: words('string'),
  symbol_array: words('symbol'),
  regex,
  heredoc_beginning: heredoc,
  simple_symbol: (node, lowering) => symbol(lowering.textOf(node).slice(1)),
  hash_key_symbol: (node, lowering) => symbol(lowering.textOf(node)),
  character: (node, lowering) => ({ type: 'literal', value: characterOf(node, lowering) }),
  chained_string: (node, lowering) => ({
    type: 'text',
    as: 'string',
    parts: namedChildren(node).flatMap((string) =>
      string.type === 'character' ? characterOf(string, lowering) : partsOf(string, lowering),
    ),
  }),
}
