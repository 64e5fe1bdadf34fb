import { child, type SyntaxNode } from '../../syntax/parser.ts'
import { type Expression, NIL, type Of } from '../code.ts'
import { javaClass } from './java.ts'
import type { Lowering, Rule } from './lowering.ts'

/** A constant's value is shown up to this many characters. */
const MAX_VALUE = 2000

export function constantOf(node: SyntaxNode, lowering: Lowering): Of<'constant'> {
  if (node.type !== 'scope_resolution') return { type: 'constant', scope: null, name: lowering.textOf(node) }
  const java = javaClass(node, lowering)
  if (java) return java
  const scope = child(node, 'scope')
  const name = lowering.textOf(child(node, 'name'))
  return { type: 'constant', scope: scope ? lowering.expression(scope) : 'top', name }
}

const variable: Rule = (node, lowering) => ({ type: 'variable', name: lowering.textOf(node) })

const assignment: Rule = (node, lowering) => {
  const right = child(node, 'right')
  const target = lowering.expression(child(node, 'left'))
  const operator = child(node, 'operator')?.type.slice(0, -1) ?? null
  const written = right && target.type === 'constant' ? writtenValue(right, lowering) : ''
  return { type: 'assign', target, operator, value: lowering.expression(right), written }
}

function writtenValue(node: SyntaxNode, lowering: Lowering): string {
  const end = lowering.endOf(node)
  const text = lowering.textOf({ start: node.start, end: Math.min(end, node.start + MAX_VALUE) })
  const whole = end - node.start <= MAX_VALUE ? text : `${text.slice(0, Math.max(text.lastIndexOf('\n'), 80))} …`
  // Its first line has lost its indentation, so the others lose as much as they share.
  const [first, ...rest] = whole.split('\n')
  const indents = rest.filter((line) => line.trim()).map((line) => line.length - line.trimStart().length)
  const shared = Math.min(...indents) - (/^\s*([\])}]|end\b|[A-Z_]+$)/.test(rest.at(-1) ?? '') ? 0 : 2)
  return [first, ...rest.map((line) => line.slice(Math.max(shared, 0)))].join('\n')
}

const literal = (value: boolean) => (): Expression => ({ type: 'literal', value })

const number: Rule = (node, lowering) => {
  const value = Number(
    lowering
      .textOf(node)
      .replaceAll('_', '')
      .replace(/^0(?=\d)/, '0o'),
  )
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER ? { type: 'literal', value } : { type: 'unknown' }
}

export const NAME_RULES: Record<string, Rule> = {
  identifier: variable,
  instance_variable: variable,
  class_variable: variable,
  global_variable: variable,
  file: variable,
  constant: constantOf,
  scope_resolution: constantOf,
  assignment,
  operator_assignment: assignment,
  self: () => ({ type: 'self' }),
  nil: () => NIL,
  true: literal(true),
  false: literal(false),
  integer: number,
  float: number,
}
