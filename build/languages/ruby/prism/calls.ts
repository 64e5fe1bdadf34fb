import type { Location, Node } from '@ruby/prism'
import { bodyOf } from './control.ts'
import { plain } from './literals.ts'
import { is, type NodeOf, type Part, type Shaper, type Shapes } from './shaper.ts'

type Sent = Pick<NodeOf<'CallNode'>, 'receiver' | 'callOperatorLoc' | 'messageLoc'>
type Indexed = Pick<NodeOf<'CallNode'>, 'receiver' | 'closingLoc'> & { arguments_: Part }

function headOf({ receiver, callOperatorLoc, messageLoc }: Sent, shaper: Shaper): Record<string, Part> {
  const type = /^\p{Lu}/u.test(shaper.textOf(messageLoc)) ? 'constant' : 'identifier'
  return { receiver, operator: shaper.token(callOperatorLoc), method: shaper.leaf(type, messageLoc) }
}

/** `a.b` and `a[b]`, as they stand before an `=`. */
export const attribute = (node: Sent, shaper: Shaper): Part => shaper.group('call', headOf(node, shaper))
export const element = ({ receiver, arguments_, closingLoc }: Indexed, shaper: Shaper): Part =>
  shaper.group('element_reference', { object: receiver, rest: [arguments_, shaper.token(closingLoc)] })

/** To Prism `&block` is the call's block, and to the grammar its last argument. */
function tailOf(marks: (Location | null)[], given: Part, block: Node | null, shaper: Shaper): Record<string, Part> {
  const [passed, written] = is(block, 'BlockArgumentNode') ? [block, null] : [null, block]
  const rest = [marks.map((mark) => shaper.token(mark)), given, passed]
  return { arguments: shaper.group('argument_list', { rest }), block: written }
}

function call(node: NodeOf<'CallNode'>, shaper: Shaper): Part {
  const { receiver, callOperatorLoc, messageLoc, openingLoc, closingLoc, name, block } = node
  const given = node.arguments_?.arguments_ ?? []
  if (node.isVariableCall()) return shaper.leaf('identifier', node.location)
  const isOperator = receiver && !callOperatorLoc
  if (node.isAttributeWrite()) {
    const left = isOperator ? element({ ...node, arguments_: given.slice(0, -1) }, shaper) : attribute(node, shaper)
    return shaper.node('assignment', node, { left, right: given.at(-1) })
  }
  if (isOperator && name === '[]')
    return shaper.node('element_reference', node, { object: receiver, block, rest: given })
  if (!isOperator)
    return shaper.node('call', node, {
      ...headOf(node, shaper),
      ...tailOf([openingLoc, closingLoc], given, block, shaper),
    })
  const operator = shaper.token(messageLoc)
  return given.length > 0
    ? shaper.node('binary', node, { left: receiver, operator, right: given })
    : shaper.node('unary', node, { operator, operand: receiver })
}

const logic = (node: NodeOf<'AndNode' | 'OrNode'>, shaper: Shaper): Part =>
  shaper.node('binary', node, { left: node.left, operator: shaper.token(node.operatorLoc), right: node.right })

function block(node: NodeOf<'BlockNode' | 'LambdaNode'>, shaper: Shaper, parameters: Part = node.parameters): Part {
  const type = shaper.textOf(node.openingLoc) === 'do' ? 'do_block' : 'block'
  const marks = [shaper.token(node.openingLoc), shaper.token(node.closingLoc)]
  return shaper.group(type, { parameters, body: bodyOf(node.body, shaper), rest: marks })
}

const withArguments =
  (type: string) =>
  (node: NodeOf<'YieldNode' | 'ReturnNode' | 'NextNode' | 'BreakNode'>, shaper: Shaper): Part =>
    shaper.node(type, node, { rest: shaper.group('argument_list', { rest: node.arguments_ }) })

export const CALL_SHAPES: Shapes = {
  CallNode: call,
  ArgumentsNode: (node) => node.arguments_,
  BlockArgumentNode: (node, shaper) => shaper.node('block_argument', node, { rest: node.expression }),
  ForwardingArgumentsNode: plain('forward_argument'),
  BlockNode: block,
  LambdaNode: (node, shaper) =>
    shaper.at('lambda', shaper.spanOf(node.location), { parameters: node.parameters, body: block(node, shaper, null) }),
  SuperNode: (node, shaper) =>
    shaper.node('call', node, {
      method: shaper.leaf('super', node.keywordLoc),
      ...tailOf([node.lparenLoc, node.rparenLoc], node.arguments_, node.block, shaper),
    }),
  ForwardingSuperNode: (node, shaper) => {
    const method = shaper.leaf('super', node.keywordLoc)
    return node.block ? shaper.node('call', node, { method, block: node.block }) : method
  },
  AndNode: logic,
  OrNode: logic,
  DefinedNode: (node, shaper) =>
    shaper.node('unary', node, { operator: shaper.token(node.keywordLoc), operand: node.value }),
  YieldNode: withArguments('yield'),
  ReturnNode: withArguments('return'),
  NextNode: withArguments('next'),
  BreakNode: withArguments('break'),
}
