/** A loop runs once, unless it goes through a table. Then it runs for each row, with its counters and pointers moved on. */
import { child, namedChildren, type SyntaxNode } from '../syntax/parser.ts'
import { UNKNOWN, type Value } from './values.ts'
import type { Running, Variables } from './variables.ts'

export function runLoop(loop: SyntaxNode, variables: Variables, evaluate: Running['evaluate']): Value {
  evaluate(child(loop, 'initializer'))
  const sizes = within(loop, 'identifier').map((name) => sizeOf(evaluate(name)))
  const rows = sizes.reduce((most, size) => Math.max(most, size), 0)
  // One that counts down visits the same rows as one that counts up from 0.
  const counters = within(loop, 'update_expression').map((step) => {
    const [variable, rises] = [child(step, 'argument'), child(step, 'operator')?.type === '++']
    return { variable, start: rises ? evaluate(variable) : UNKNOWN }
  })
  for (let row = 0; row < Math.max(rows, 1); row++) {
    for (const { variable, start } of counters) variables.assign(variable, rows > 0 ? advanced(start, row) : UNKNOWN)
    const condition = evaluate(child(loop, 'condition'))
    const hasEnded =
      condition.kind === 'number' && condition.number === 0 && counters.every(({ start }) => start !== UNKNOWN)
    if (hasEnded && row > 0) break
    evaluate(child(loop, 'body'))
  }
  for (const { variable } of counters) variables.assign(variable, UNKNOWN)
  return UNKNOWN
}

const sizeOf = (value: Value): number => (value.kind === 'table' && value.site ? value.cells.size : 0)

function advanced(start: Value, rows: number): Value {
  if (start.kind === 'table') return { ...start, offset: start.offset + rows }
  return { kind: 'number', number: rows + (start.kind === 'number' ? start.number : 0) }
}

/** What stands in a loop, but not in the loops inside it. */
function within(node: SyntaxNode, type: string): SyntaxNode[] {
  return namedChildren(node).flatMap((inner) => {
    if (/^(?:for|while|do)_statement$/.test(inner.type)) return []
    return inner.type === type ? [inner] : within(inner, type)
  })
}
