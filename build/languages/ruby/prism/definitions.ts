import type { Location, Node } from '@ruby/prism'
import { bodyOf } from './control.ts'
import { plain } from './literals.ts'
import { is, type NodeOf, type Part, type Shaper, type Shapes } from './shaper.ts'

function method(node: NodeOf<'DefNode'>, shaper: Shaper): Part {
  const parameters = [shaper.token(node.lparenLoc), node.parameters, shaper.token(node.rparenLoc)]
  return shaper.node(node.receiver ? 'singleton_method' : 'method', node, {
    object: node.receiver,
    name: shaper.leaf('identifier', node.nameLoc),
    parameters: shaper.group('method_parameters', { rest: parameters }),
    body: node.equalLoc ? node.body : bodyOf(node.body, shaper),
  })
}

const named =
  (type: string) =>
  (node: Node & { nameLoc: Location | null; value?: Node }, shaper: Shaper): Part => {
    const name = shaper.leaf('identifier', node.nameLoc)
    // The name of a keyword comes with its colon.
    if (name && type === 'keyword_parameter') name.end--
    return shaper.node(type, node, { name, value: node.value })
  }

/** Prism writes `|(a, *b)|` as it does the targets of an assignment. */
function parameter(node: Node | null, shaper: Shaper): Part {
  if (is(node, 'SplatNode')) return shaper.node('splat_parameter', node, { name: node.expression })
  if (!is(node, 'MultiTargetNode')) return node
  return shaper.node('destructured_parameter', node, {
    rest: node.childNodes().map((inner) => parameter(inner, shaper)),
  })
}

const alias = (node: NodeOf<'AliasMethodNode' | 'AliasGlobalVariableNode'>, shaper: Shaper): Part =>
  shaper.node('alias', node, { name: node.newName, alias: node.oldName })

export const DEFINITION_SHAPES: Shapes = {
  ClassNode: (node, shaper) =>
    shaper.node('class', node, {
      name: node.constantPath,
      superclass: shaper.group('superclass', { rest: node.superclass }),
      body: bodyOf(node.body, shaper),
    }),
  ModuleNode: (node, shaper) =>
    shaper.node('module', node, { name: node.constantPath, body: bodyOf(node.body, shaper) }),
  SingletonClassNode: (node, shaper) =>
    shaper.node('singleton_class', node, { value: node.expression, body: bodyOf(node.body, shaper) }),
  DefNode: method,
  AliasMethodNode: alias,
  AliasGlobalVariableNode: alias,
  UndefNode: (node, shaper) => shaper.node('undef', node, { rest: node.names }),

  ParametersNode: (node, shaper) => node.childNodes().map((inner) => parameter(inner, shaper)),
  BlockParametersNode: (node, shaper) =>
    shaper.node('block_parameters', node, { locals: node.locals, rest: node.parameters }),
  NumberedParametersNode: () => null,
  ItParametersNode: () => null,
  RequiredParameterNode: plain('identifier'),
  BlockLocalVariableNode: plain('identifier'),
  OptionalParameterNode: named('optional_parameter'),
  RestParameterNode: named('splat_parameter'),
  RequiredKeywordParameterNode: named('keyword_parameter'),
  OptionalKeywordParameterNode: named('keyword_parameter'),
  KeywordRestParameterNode: named('hash_splat_parameter'),
  BlockParameterNode: named('block_parameter'),
  NoKeywordsParameterNode: (node, shaper) => shaper.node('hash_splat_nil', node),
  NoBlockParameterNode: () => null,
  ForwardingParameterNode: plain('forward_parameter'),
}
