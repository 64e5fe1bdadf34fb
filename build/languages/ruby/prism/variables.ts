/** Prism has a kind of node for each sort of variable and each way to use it; the grammar has a name and an assignment. */
import type { Location, Node } from '@ruby/prism'
import { attribute, element } from './calls.ts'
import { plain } from './literals.ts'
import type { NodeOf, Part, Shaper, Shapes } from './shaper.ts'

type Write = Node & { value: Node } & ({ operatorLoc: Location } | { binaryOperatorLoc: Location })

const VARIABLES = {
  LocalVariable: 'identifier',
  InstanceVariable: 'instance_variable',
  ClassVariable: 'class_variable',
  GlobalVariable: 'global_variable',
  Constant: 'constant',
}

/** The shapes of `=`, `+=`, `||=` and `&&=` for one sort of target. */
function writes<Target>(sort: string, targetOf: (node: Target, shaper: Shaper) => Part): Shapes {
  const write = (node: Write & Target, shaper: Shaper): Part => {
    const operator = shaper.token('operatorLoc' in node ? node.operatorLoc : node.binaryOperatorLoc)
    const sides = { left: targetOf(node, shaper), right: node.value }
    if (operator?.type === '=') return shaper.node('assignment', node, sides)
    return shaper.node('operator_assignment', node, { ...sides, operator })
  }
  return Object.fromEntries(['', 'Operator', 'Or', 'And'].map((how) => [`${sort}${how}WriteNode`, write]))
}

function variable([sort, type]: [string, string]): Shapes {
  return {
    [`${sort}ReadNode`]: plain(type),
    [`${sort}TargetNode`]: plain(type),
    ...writes(sort, ({ nameLoc }: { nameLoc: Location }, shaper) => shaper.leaf(type, nameLoc)),
  }
}

const path = (node: NodeOf<'ConstantPathNode' | 'ConstantPathTargetNode'>, shaper: Shaper): Part =>
  shaper.node('scope_resolution', node, { scope: node.parent, name: shaper.leaf('constant', node.nameLoc) })

export const VARIABLE_SHAPES: Shapes = {
  ...Object.assign({}, ...Object.entries(VARIABLES).map(variable)),
  ...writes('ConstantPath', ({ target }: { target: Node }) => target),
  ...writes('Call', attribute),
  ...writes('Index', element),
  CallTargetNode: attribute,
  IndexTargetNode: element,
  ConstantPathNode: path,
  ConstantPathTargetNode: path,
  MultiWriteNode: (node, shaper) => {
    const left = shaper.group('left_assignment_list', { rest: [node.lefts, node.rest, node.rights] })
    return shaper.node('assignment', node, { left, right: node.value })
  },
  MultiTargetNode: (node, shaper) => shaper.node('destructured_left_assignment', node, { rest: node.childNodes() }),
  MatchWriteNode: (node) => node.call,
  ShareableConstantNode: (node) => node.write,
  ItLocalVariableReadNode: plain('identifier'),
  SourceFileNode: plain('identifier'),
  SourceLineNode: plain('identifier'),
  SourceEncodingNode: plain('identifier'),
  BackReferenceReadNode: plain('global_variable'),
  NumberedReferenceReadNode: plain('global_variable'),
}
