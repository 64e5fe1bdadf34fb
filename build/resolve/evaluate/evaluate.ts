import type { Expression, Of } from '../../languages/ruby/code.ts'
import { type Frame, Jump } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { Proc, type Value } from '../values.ts'
import { callExpression, superCall, yieldTo } from './calls.ts'
import { conditional, isDefined, logic, rescued } from './conditions.ts'
import { hash, items, range, text } from './literals.ts'
import { loop } from './loops.ts'
import { aliasMethod, defineMethod, undefineMethods } from './methods.ts'
import { openNamespace, openSingleton } from './namespaces.ts'
import { assign, constant, variable } from './variables.ts'

export type Evaluator<Type extends Expression['type']> = (expression: Of<Type>, frame: Frame, machine: Machine) => Value

const EVALUATORS: { [Type in Expression['type']]: Evaluator<Type> } = {
  unknown: () => undefined,
  self: (_, frame) => frame.self,
  literal: ({ value }) => value,
  text,
  array: (array, frame, machine) => items(array.items, frame, machine),
  splat: (splat, frame, machine) => items([splat], frame, machine),
  hash,
  range,
  variable,
  constant,
  assign,
  call: callExpression,
  lambda: ({ block }, frame) => new Proc(block, frame, true),
  yield: yieldTo,
  super: superCall,
  logic,
  defined: isDefined,
  if: conditional,
  while: loop,
  begin: rescued,
  jump: ({ kind, value }, frame, machine) => {
    throw new Jump(kind, machine.evaluate(value, frame), frame)
  },
  namespace: openNamespace,
  singleton: openSingleton,
  def: defineMethod,
  alias: aliasMethod,
  undef: undefineMethods,
}

export function evaluate<Type extends Expression['type']>(expression: Of<Type>, frame: Frame, machine: Machine): Value {
  return EVALUATORS[expression.type as Type](expression, frame, machine)
}
