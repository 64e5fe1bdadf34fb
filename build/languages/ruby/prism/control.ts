import type { Location, Node } from '@ruby/prism'
import { is, type NodeOf, type Part, type Shaper, type Shapes } from './shaper.ts'

/** The body of a class, a method or a block. Prism puts one that has clauses into a `begin` with no keyword. */
export function bodyOf(body: Node | null, shaper: Shaper): Part {
  return shaper.group('body_statement', { rest: is(body, 'BeginNode') ? body.childNodes() : body })
}

const then = (statements: Node | null, shaper: Shaper): Part => shaper.group('then', { rest: statements })

type Guarded = NodeOf<'IfNode' | 'UnlessNode' | 'WhileNode' | 'UntilNode'>

/** Its keyword is its type, and stands after the body in a modifier. */
function guarded(node: Guarded, keyword: Location, shaper: Shaper, branches: () => Record<string, Part>): Part {
  const type = shaper.textOf(keyword)
  return keyword.startOffset > node.location.startOffset
    ? shaper.node(`${type}_modifier`, node, { body: node.statements, condition: node.predicate })
    : shaper.node(type, node, { condition: node.predicate, ...branches() })
}

function conditional(node: Guarded, keyword: Location, alternative: Node | null, shaper: Shaper): Part {
  return guarded(node, keyword, shaper, () => ({ consequence: then(node.statements, shaper), alternative }))
}

function loop(node: Guarded, keyword: Location, shaper: Shaper): Part {
  return guarded(node, keyword, shaper, () => ({ body: shaper.group('do', { rest: node.statements }) }))
}

/** Each `rescue` of Prism's holds the next one. */
function rescue(node: NodeOf<'RescueNode'>, shaper: Shaper): Part {
  const clause = shaper.group('rescue', {
    exceptions: shaper.group('exceptions', { rest: node.exceptions }),
    variable: shaper.group('exception_variable', { rest: node.reference }),
    body: then(node.statements, shaper),
    rest: [shaper.token(node.keywordLoc), shaper.token(node.thenKeywordLoc)],
  })
  return [clause, node.subsequent]
}

const selection =
  (type: string) =>
  (node: NodeOf<'CaseNode' | 'CaseMatchNode'>, shaper: Shaper): Part =>
    shaper.node(type, node, { value: node.predicate, rest: [node.conditions, node.elseClause] })

export const CONTROL_SHAPES: Shapes = {
  StatementsNode: (node) => node.body,
  ParenthesesNode: (node, shaper) => shaper.node('parenthesized_statements', node, { rest: node.body }),
  BeginNode: (node, shaper) => shaper.node('begin', node, { rest: node.childNodes() }),
  RescueNode: rescue,
  ElseNode: (node, shaper) => shaper.group('else', { rest: [shaper.token(node.elseKeywordLoc), node.statements] }),
  EnsureNode: (node, shaper) =>
    shaper.group('ensure', { rest: [shaper.token(node.ensureKeywordLoc), node.statements] }),
  RescueModifierNode: (node, shaper) =>
    shaper.node('rescue_modifier', node, { body: node.expression, handler: node.rescueExpression }),
  IfNode: (node, shaper) =>
    node.ifKeywordLoc
      ? conditional(node, node.ifKeywordLoc, node.subsequent, shaper)
      : shaper.node('conditional', node, {
          condition: node.predicate,
          consequence: node.statements,
          alternative: is(node.subsequent, 'ElseNode') ? node.subsequent.statements : null,
        }),
  UnlessNode: (node, shaper) => conditional(node, node.unlessKeywordLoc, node.elseClause, shaper),
  WhileNode: (node, shaper) => loop(node, node.whileKeywordLoc, shaper),
  UntilNode: (node, shaper) => loop(node, node.untilKeywordLoc, shaper),
  ForNode: (node, shaper) =>
    shaper.node('for', node, {
      pattern: node.index,
      value: shaper.group('in', { rest: node.collection }),
      body: shaper.group('do', { rest: node.statements }),
    }),
  CaseNode: selection('case'),
  CaseMatchNode: selection('case_match'),
  WhenNode: (node, shaper) =>
    shaper.node('when', node, {
      pattern: node.conditions.map((rest) => shaper.group('pattern', { rest })),
      body: then(node.statements, shaper),
    }),
  InNode: (node, shaper) =>
    shaper.node('in_clause', node, { pattern: node.pattern, body: then(node.statements, shaper) }),
  RedoNode: (node, shaper) => shaper.node('redo', node, { rest: shaper.token(node.location) }),
  RetryNode: (node, shaper) => shaper.node('retry', node, { rest: shaper.token(node.location) }),
}
