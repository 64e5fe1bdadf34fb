import { child, namedChildren, type SyntaxNode } from '../../syntax/parser.ts'
import { type Call, type Expression, UNKNOWN } from '../code.ts'
import { forwardOf } from '../forwarding.ts'
import { bodyOf } from './control.ts'
import type { Lowering, Rule } from './lowering.ts'
import { constantOf } from './names.ts'
import { parametersOf, paramOf } from './parameters.ts'
import { symbol } from './strings.ts'

/** No longer method only forwards. */
const SHORT_METHOD = 300

const namespace: Rule = (node, lowering) => {
  const name = child(node, 'name')
  if (!name || name.start === name.end) return UNKNOWN
  const superclass = namedChildren(child(node, 'superclass'))[0]
  return {
    type: 'namespace',
    kind: node.type === 'class' ? 'class' : 'module',
    name: constantOf(name, lowering),
    superclass: superclass ? lowering.expression(superclass) : null,
    body: bodyOf(node, lowering),
  }
}

const method: Rule = (node, lowering) => {
  const name = methodName(child(node, 'name'), lowering)
  if (!name) return UNKNOWN
  const object = child(node, 'object')
  const line = lowering.lineOf(node.start)
  const source = lowering.origin.methods?.get(line) ?? lowering.textOf(node)
  const yielded = source.includes('yield') ? firstYield(node) : undefined
  const params = parametersOf(child(node, 'parameters'), lowering).map(paramOf)
  const call = source.length <= SHORT_METHOD ? soleCall(node, lowering) : undefined
  return {
    type: 'def',
    receiver: object ? lowering.expression(object) : null,
    name,
    params,
    forwards: call && forwardOf(name, params, call),
    yields: yielded ? namedChildren(namedChildren(yielded)[0]).map((argument) => lowering.textOf(argument)) : null,
    source,
    line,
  }
}

function soleCall(definition: SyntaxNode, lowering: Lowering): Call | undefined {
  const body = child(definition, 'body')
  const [first, second] = body?.type === 'body_statement' ? namedChildren(body) : [body]
  const isCall = !second && (first?.type === 'call' || first?.type === 'element_reference')
  const expression = isCall ? lowering.expression(first) : null
  return expression?.type === 'call' ? expression : undefined
}

/** `def !@` and `def ~@` define `!` and `~`. */
function methodName(node: SyntaxNode | undefined, lowering: Lowering): string {
  return lowering.textOf(node).replace(/^([!~])@$/, '$1')
}

function firstYield(node: SyntaxNode): SyntaxNode | undefined {
  for (const inner of node.children) {
    if (inner.type === 'method' || inner.type === 'singleton_method' || inner.field === 'operand') continue
    const found = inner.type === 'yield' && inner.named ? inner : firstYield(inner)
    if (found) return found
  }
  return undefined
}

/** `alias` and `undef` take bare names as well as symbols. */
function nameOf(node: SyntaxNode | undefined, lowering: Lowering): Expression {
  if (!node) return UNKNOWN
  return node.type.endsWith('_symbol') ? lowering.expression(node) : symbol(methodName(node, lowering))
}

export const DEFINITION_RULES: Record<string, Rule> = {
  class: namespace,
  module: namespace,
  method,
  singleton_method: method,
  singleton_class: (node, lowering) => ({
    type: 'singleton',
    target: lowering.expression(child(node, 'value')),
    body: bodyOf(node, lowering),
  }),
  alias: (node, lowering) => ({
    type: 'alias',
    name: nameOf(child(node, 'name'), lowering),
    original: nameOf(child(node, 'alias'), lowering),
  }),
  undef: (node, lowering) => ({ type: 'undef', names: namedChildren(node).map((name) => nameOf(name, lowering)) }),
}
