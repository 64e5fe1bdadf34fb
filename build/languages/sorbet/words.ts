/** What an expression spells, with nothing evaluated. */
import type { Call, Expression } from '../ruby/code.ts'

/** Of a constant, as it is written. */
export function pathOf(expression: Expression | null | undefined): string | null {
  if (expression?.type !== 'constant') return null
  const { scope, name } = expression
  if (scope === null) return name
  const outer = scope === 'top' ? '' : pathOf(scope)
  return outer === null ? null : `${outer}::${name}`
}

/** Of a symbol or a string. */
export function nameOf(expression: Expression | null | undefined): string {
  const [name] = expression?.type === 'text' ? expression.parts : []
  return typeof name === 'string' ? name : ''
}

/** The calls of `a.b(c).d`, from the left. A name with no arguments may have been read as a variable. */
export function chainOf(expression: Expression | null | undefined): Call[] {
  if (expression?.type === 'call') return [...chainOf(expression.receiver), expression]
  if (expression?.type !== 'variable') return []
  return [{ type: 'call', receiver: null, name: expression.name, args: [], block: null }]
}
