import { child, namedChildren, type SyntaxNode } from '../../syntax/parser.ts'
import { type Block, type Call, type Expression, UNKNOWN } from '../code.ts'
import { itemsOf } from './collections.ts'
import { bodyOf } from './control.ts'
import { javaClass } from './java.ts'
import type { Lowering, Rule } from './lowering.ts'
import { numberedParameters, parametersOf } from './parameters.ts'

const LOGIC = new Map<string, 'and' | 'or'>([
  ['&&', 'and'],
  ['and', 'and'],
  ['||', 'or'],
  ['or', 'or'],
])

function send(receiver: Expression, name: string, args: Expression[] = []): Call {
  return { type: 'call', receiver, name, args, block: null }
}

export function blockOf(node: SyntaxNode, lowering: Lowering, parameters = child(node, 'parameters')): Block {
  const params = parameters ? parametersOf(parameters, lowering) : numberedParameters(node, lowering)
  return { type: 'block', params, body: bodyOf(node, lowering) }
}

const call: Rule = (node, lowering) => {
  const [method, receiverNode, list, given] = ['method', 'receiver', 'arguments', 'block'].map((f) => child(node, f))
  const java = method?.type === 'constant' && javaClass(node, lowering)
  if (java) return java
  const receiver = receiverNode ? lowering.expression(receiverNode) : null
  const args = itemsOf(list, lowering)
  const passed = list?.children.find(({ type }) => type === 'block_argument')
  const block = given ? blockOf(given, lowering) : passed ? lowering.expression(namedChildren(passed)[0]) : null
  if (method?.type === 'super') return { type: 'super', args: list ? args : null, block }

  const result: Call = { type: 'call', receiver, name: lowering.textOf(method) || 'call', args, block }
  if (child(node, 'operator')?.type === '&.') result.safe = true
  if (!receiver || receiver.type === 'self') {
    const source = lowering.textOf({ start: node.start, end: list?.end ?? method?.end ?? node.end })
    result.written = { source, args: namedChildren(list).map((argument) => wordOf(argument, lowering)) }
  }
  return result
}

/** YARD takes a symbol or a string without its marks, and anything else as it is. */
function wordOf(node: SyntaxNode, lowering: Lowering): string {
  const written = lowering.textOf(node)
  if (node.type === 'simple_symbol') return written.slice(1)
  const quoted = node.type === 'string' || node.type === 'delimited_symbol'
  return quoted ? written.replace(/^:?["']|["']$/g, '') : written
}

const binary: Rule = (node, lowering) => {
  const name = child(node, 'operator')?.type ?? ''
  const [left, right] = [lowering.expression(child(node, 'left')), lowering.expression(child(node, 'right'))]
  const operator = LOGIC.get(name)
  return operator ? { type: 'logic', operator, left, right } : send(left, name, [right])
}

const unary: Rule = (node, lowering) => {
  const operator = child(node, 'operator')?.type
  const operand = lowering.expression(child(node, 'operand'))
  if (operator === 'defined?') return { type: 'defined', operand }
  if (operator === '-' && operand.type === 'literal' && typeof operand.value === 'number')
    return { type: 'literal', value: -operand.value }
  return send(operand, operator === '!' || operator === 'not' ? '!' : `${operator}@`)
}

const index: Rule = (node, lowering) => {
  const children = node.children.filter(({ field }) => field === null)
  return send(lowering.expression(child(node, 'object')), '[]', itemsOf({ ...node, children }, lowering))
}

const lambda: Rule = (node, lowering) => {
  const body = child(node, 'body')
  return body ? { type: 'lambda', block: blockOf(body, lowering, child(node, 'parameters')) } : UNKNOWN
}

/** `for a in list` is `list.each { |a| }`. */
const loop: Rule = (node, lowering) => {
  const pattern = child(node, 'pattern')
  const names = pattern?.type === 'identifier' ? { ...node, children: [pattern] } : pattern
  const list = lowering.expression(namedChildren(child(node, 'value'))[0])
  return { ...send(list, 'each'), block: blockOf(node, lowering, names) }
}

export const CALL_RULES: Record<string, Rule> = {
  call,
  binary,
  unary,
  element_reference: index,
  lambda,
  for: loop,
  super: () => ({ type: 'super', args: null, block: null }),
  yield: (node, lowering) => ({ type: 'yield', args: itemsOf(namedChildren(node)[0], lowering) }),
}
