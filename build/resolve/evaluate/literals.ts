import type { Expression } from '../../languages/ruby/code.ts'
import { compilePattern } from '../builtins/patterns.ts'
import { toArray } from '../builtins/ranges.ts'
import type { Frame } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { type Hash, isUnknown, Range, toText, type Value } from '../values.ts'
import type { Evaluator } from './evaluate.ts'

export const text: Evaluator<'text'> = ({ as, parts }, frame, machine) => {
  const joined = parts.map((part) => (typeof part === 'string' ? part : toText(machine.evaluate(part, frame)))).join('')
  const string = charge(joined, machine)
  if (string === undefined || as === 'string') return string
  return as === 'symbol' ? Symbol.for(string) : compilePattern(string)
}

/** Outside any call nothing counts steps, so no value may outgrow this however often it is doubled. */
const MAX_SIZE = 100_000

/** A large value costs steps, and one that is too large is not known. */
export function charge<Sized extends Value>(value: Sized, machine: Machine): Sized | undefined {
  const size = typeof value === 'string' || Array.isArray(value) ? value.length : 0
  machine.spend(size >> 4)
  return size > MAX_SIZE ? undefined : value
}

/** The items of an array or the arguments of a call. A splat of what is not known counts as one unknown item. */
export function items(expressions: Expression[], frame: Frame, machine: Machine): Value[] {
  const values: Value[] = []
  for (const expression of expressions) {
    const value = machine.evaluate(expression.type === 'splat' ? expression.value : expression, frame)
    const noKeywords = expression.type === 'hash' && expression.pairs.length > 0 && value instanceof Map && !value.size
    if (expression.type === 'splat') for (const each of toArray(value)) values.push(each)
    else if (!noKeywords) values.push(value)
  }
  return charge(values, machine) ?? [undefined]
}

/** An unknown key marks a hash that may hold more than we see. */
export const hash: Evaluator<'hash'> = ({ pairs }, frame, machine) => {
  const result: Hash = new Map()
  for (const [keyExpression, valueExpression] of pairs) {
    const key = keyExpression && machine.evaluate(keyExpression, frame)
    const value = machine.evaluate(valueExpression, frame)
    if (keyExpression) result.set(isUnknown(key) ? undefined : key, value)
    else if (value instanceof Map) for (const [inner, item] of value) result.set(inner, item)
    else result.set(undefined, undefined)
  }
  return result
}

export const range: Evaluator<'range'> = (expression, frame, machine) => {
  const [from, to] = [machine.evaluate(expression.from, frame), machine.evaluate(expression.to, frame)]
  if (typeof from === 'number' && to === null) return new Range(from, -1, false)
  const numeric = typeof from === 'number' && typeof to === 'number'
  return numeric || (typeof from === 'string' && typeof to === 'string')
    ? new Range(from, to, expression.exclusive)
    : undefined
}
