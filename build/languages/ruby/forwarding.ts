/** Tells a method whose whole body hands its arguments on to another method. */
import type { Param } from '../../../src/model/registry.ts'
import type { Call, Expression } from './code.ts'

export interface Forward {
  /** As written; `self` where none is. */
  receiver: string
  name: string
}

export const SENDS = /^(?:send|public_send|__send__)$/

/** Under another name, only a call that passes on whatever it is given is the same method. */
export function forwardOf(name: string, params: Param[], call: Call): Forward | undefined {
  const receiver = call.receiver ? spelled(call.receiver, params) : 'self'
  const isSame = call.name === name ? receiver !== 'self' : params.some(({ kind }) => kind === 'rest')
  const isPlain = call.block?.type !== 'block' && !SENDS.test(call.name)
  return receiver && isSame && isPlain && passesOn(params, call.args) ? { receiver, name: call.name } : undefined
}

/** Null unless it is a constant, an instance variable, or a chain of calls with no arguments. */
function spelled(expression: Expression, params: Param[]): string | null {
  const after = (outer: Expression, rest: string): string | null => spelled(outer, params)?.concat(rest) ?? null
  switch (expression.type) {
    case 'self':
      return 'self'
    case 'variable':
      return params.some(({ name }) => name === expression.name) ? null : expression.name
    case 'constant': {
      const { scope, name } = expression
      return scope === null ? name : scope === 'top' ? `::${name}` : after(scope, `::${name}`)
    }
    case 'call':
      if (expression.args.length > 0 || expression.block) return null
      return expression.receiver ? after(expression.receiver, `.${expression.name}`) : expression.name
    default:
      return null
  }
}

/** True if the arguments are the parameters, in their order. An anonymous one goes by its mark. */
function passesOn(params: Param[], args: Expression[]): boolean {
  const names = params.flatMap(({ kind, name }) => (kind === 'block' ? [] : (name ?? (kind === 'rest' ? '*' : '**'))))
  const passed = args
    .flatMap((arg) => (arg.type === 'hash' ? arg.pairs.map(([, value]) => value) : [arg]))
    .map((value) => (value.type === 'splat' ? value.value : value))
  return (
    passed.length === names.length && passed.every((value, at) => value.type === 'variable' && value.name === names[at])
  )
}
