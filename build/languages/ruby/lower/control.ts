import { child, namedChildren, type SyntaxNode } from '../../syntax/parser.ts'
import { type Expression, NIL, type Of, type Statement, UNKNOWN } from '../code.ts'
import { itemOf, itemsOf } from './collections.ts'
import type { Lowering, Rule } from './lowering.ts'

const CLAUSES = new Set(['rescue', 'else', 'ensure'])
const DEFINITIONS = new Set(['class', 'module', 'method', 'singleton_method', 'alias', 'assignment'])
const BODIES = new Set(['body_statement', 'block_body', 'do', 'then'])

/** The statements of anything with a `body`: a class, a block, a method or a clause. */
export function bodyOf(node: SyntaxNode, lowering: Lowering): Statement[] {
  const body = child(node, 'body')
  if (body && !BODIES.has(body.type)) return lowering.alone(body)
  if (body?.children.some(({ type }) => CLAUSES.has(type))) return wrap(begin(body, lowering), body, lowering)
  return lowering.statements(body?.children ?? [], node.end)
}

function wrap(expression: Expression, node: SyntaxNode, lowering: Lowering): Statement[] {
  return [{ expression, line: lowering.lineOf(node.start), endLine: lowering.lineOf(node.end - 1) }]
}

/** `else` and `ensure` run when nothing goes wrong, so they go on from the body. */
const begin: Rule = (node, lowering) => {
  const clauses = node.children.filter(({ type }) => CLAUSES.has(type))
  const main = node.children.filter(({ type }) => !CLAUSES.has(type))
  const result: Of<'begin'> = {
    type: 'begin',
    body: lowering.statements(main, clauses[0]?.start ?? node.end),
    rescues: [],
  }
  for (const clause of clauses) {
    if (clause.type === 'rescue') result.rescues.push(bodyOf(clause, lowering))
    else result.body = result.body.concat(lowering.statements(clause.children, clause.end))
  }
  return result
}

/** `a rescue b` has the value of `a`, unless `b` defines something and so must be followed too. */
const rescued: Rule = (node, lowering) => {
  const [body, handler] = [child(node, 'body'), child(node, 'handler')]
  if (!DEFINITIONS.has(handler?.type ?? '')) return lowering.expression(body)
  return { type: 'begin', body: lowering.alone(body), rescues: [lowering.alone(handler)] }
}

/** Parentheses around one expression change nothing, but a constant on a line of its own may have a comment of its own. */
const parentheses: Rule = (node, lowering) => {
  const inside = namedChildren(node)
  const [only] = inside
  if (!only || inside.length > 1) return begin(node, lowering)
  return lowering.lineOf(only.start) > lowering.lineOf(node.start) ? itemOf(only, lowering) : lowering.expression(only)
}

function branch(node: SyntaxNode | undefined, end: number, lowering: Lowering): Statement[] {
  if (!node || node.type === 'then' || node.type === 'else') return lowering.statements(node?.children ?? [], end)
  return lowering.alone(node)
}

const conditional: Rule = (node, lowering) => {
  const otherwise = child(node, 'alternative')
  const condition = lowering.expression(child(node, 'condition'))
  const first = branch(child(node, 'consequence') ?? child(node, 'body'), otherwise?.start ?? node.end, lowering)
  const second = branch(otherwise, node.end, lowering)
  const [consequence, alternative] = node.type.startsWith('unless') ? [second, first] : [first, second]
  return { type: 'if', condition, consequence, alternative }
}

/** Any branch of a very long run of `elsif`s may run. The value of any other such run is not worked out. */
const chain: Rule = (node, lowering) => {
  const perhaps = (link: SyntaxNode): Statement[] =>
    wrap({ type: 'if', condition: UNKNOWN, consequence: lowering.alone(link), alternative: [] }, link, lowering)
  const body = node.children.filter(({ type }) => type === 'elsif').flatMap(perhaps)
  return body.length > 0 ? { type: 'begin', body, rescues: [] } : UNKNOWN
}

/** `case` becomes a ladder of `if`s over `===`. Pattern matching is not followed, so any of its branches may run. */
const selection: Rule = (node, lowering) => {
  const subject = child(node, 'value')
  const held: Expression = { type: 'variable', name: `case ${node.start}` }
  const test = (pattern: SyntaxNode): Expression => {
    const receiver = lowering.expression(namedChildren(pattern)[0])
    const name = receiver.type === 'splat' ? 'include?' : '==='
    return subject ? { type: 'call', receiver, name, args: [held], block: null } : receiver
  }
  const value = lowering.expression(subject)
  const clauses = namedChildren(node).filter(({ type }) => type === 'when' || type === 'in_clause')
  const branches = clauses.map((clause) => {
    const tests = clause.type === 'when' ? clause.children.filter(({ field }) => field === 'pattern').map(test) : []
    const condition = tests.reduce(either, tests.pop() ?? UNKNOWN)
    return { clause, condition, consequence: bodyOf(clause, lowering) }
  })
  const otherwise = node.children.find(({ type }) => type === 'else')
  const ladder = branches.reduceRight(
    (alternative, { clause, ...rest }) => wrap({ type: 'if', ...rest, alternative }, clause, lowering),
    branch(otherwise, node.end, lowering),
  )
  const hold = wrap({ type: 'assign', target: held, operator: null, value, written: '' }, node, lowering)
  return { type: 'begin', body: [...hold, ...ladder], rescues: [] }
}

const either = (left: Expression, right: Expression): Expression => ({ type: 'logic', operator: 'or', left, right })

const jump =
  (kind: Of<'jump'>['kind']): Rule =>
  (node, lowering) => {
    const items = itemsOf(namedChildren(node)[0], lowering)
    return { type: 'jump', kind, value: items.length > 1 ? { type: 'array', items } : (items[0] ?? NIL) }
  }

export const CONTROL_RULES: Record<string, Rule> = {
  begin,
  parenthesized_statements: parentheses,
  rescue_modifier: rescued,
  if: conditional,
  elsif: conditional,
  chain,
  unless: conditional,
  conditional,
  if_modifier: conditional,
  unless_modifier: conditional,
  case: selection,
  case_match: selection,
  return: jump('return'),
  next: jump('next'),
  break: jump('break'),
}
