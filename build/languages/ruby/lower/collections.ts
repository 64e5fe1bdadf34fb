import { child, namedChildren, type SyntaxNode } from '../../syntax/parser.ts'
import { type Expression, NIL, type Of } from '../code.ts'
import type { Lowering, Rule } from './lowering.ts'

const isPair = (node: SyntaxNode): boolean => node.type === 'pair' || node.type === 'hash_splat_argument'

const FORWARDED_KEYWORDS: Expression = { type: 'hash', pairs: [[null, { type: 'variable', name: '**' }]] }

/** The items of an array or the arguments of a call. Pairs at the end make one hash. */
export function itemsOf(node: SyntaxNode | undefined, lowering: Lowering): Expression[] {
  const nodes = namedChildren(node).filter(({ type }) => type !== 'heredoc_body' && type !== 'block_argument')
  const items = nodes.filter((item) => !isPair(item)).map((item) => itemOf(item, lowering))
  if (nodes.at(-1)?.type === 'forward_argument') return [...items, FORWARDED_KEYWORDS]
  return items.length === nodes.length ? items : [...items, hashOf(nodes, lowering)]
}

/** In `ALL = [ONE = 1, TWO = 2]` each constant is a statement, with its own line and comment. */
export function itemOf(node: SyntaxNode, lowering: Lowering): Expression {
  if (node.type !== 'assignment' || child(node, 'left')?.type !== 'constant') return lowering.expression(node)
  return { type: 'begin', body: lowering.statements([node], node.start), rescues: [] }
}

function hashOf(nodes: SyntaxNode[], lowering: Lowering): Expression {
  return { type: 'hash', pairs: nodes.filter(isPair).map((node) => pairOf(node, lowering)) }
}

/** A bare `*` or `**` passes on the parameter that has no name. */
function splatted(node: SyntaxNode, mark: string, lowering: Lowering): Expression {
  const [operand] = namedChildren(node)
  return operand ? lowering.expression(operand) : { type: 'variable', name: mark }
}

function pairOf(node: SyntaxNode, lowering: Lowering): Of<'hash'>['pairs'][number] {
  if (node.type !== 'pair') return [null, splatted(node, '**', lowering)]
  const keyNode = child(node, 'key')
  const valueNode = child(node, 'value')
  const key = lowering.expression(keyNode)
  const labelled = key.type === 'text' && node.children.some(({ type }) => type === ':')
  const value: Expression = valueNode
    ? lowering.expression(valueNode)
    : { type: 'variable', name: lowering.textOf(keyNode) }
  return [labelled ? { ...key, as: 'symbol' } : key, value]
}

const array: Rule = (node, lowering) => ({ type: 'array', items: itemsOf(node, lowering) })
const splat: Rule = (node, lowering) => ({ type: 'splat', value: splatted(node, '*', lowering) })

const range: Rule = (node, lowering) => {
  const [from, to] = [child(node, 'begin'), child(node, 'end')]
  return {
    type: 'range',
    from: from ? lowering.expression(from) : NIL,
    to: to ? lowering.expression(to) : NIL,
    exclusive: child(node, 'operator')?.type === '...',
  }
}

export const COLLECTION_RULES: Record<string, Rule> = {
  array,
  left_assignment_list: array,
  right_assignment_list: array,
  destructured_left_assignment: array,
  splat_argument: splat,
  rest_assignment: splat,
  forward_argument: splat,
  hash: (node, lowering) => hashOf(namedChildren(node), lowering),
  range,
}
