/** The methods of Ruby's own values that metaprogramming leans on. Any other gives an unknown value. */
import type { Frame } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { Match, Proc, Range, type Value } from '../values.ts'
import { ARRAY_METHODS } from './arrays.ts'
import { HASH_METHODS } from './hashes.ts'
import { NUMBER_METHODS } from './numbers.ts'
import { OBJECT_METHODS, PROC_METHODS } from './objects.ts'
import { MATCH_METHODS, PATTERN_METHODS } from './patterns.ts'
import { RANGE_METHODS, toArray } from './ranges.ts'
import { STRING_METHODS, SYMBOL_METHODS } from './strings.ts'

export interface Given {
  args: Value[]
  block: Value
  /** Calls the block, if there is one. */
  yields: ((...args: Value[]) => Value) | null
  machine: Machine
  frame: Frame
}

export type Builtin<Receiver> = (receiver: Receiver, given: Given) => Value
export type Builtins<Receiver> = ReadonlyMap<string, Builtin<Receiver>>

/** Every table, by the class that it serves. */
export const BUILTINS = {
  Array: ARRAY_METHODS,
  Hash: HASH_METHODS,
  Integer: NUMBER_METHODS,
  MatchData: MATCH_METHODS,
  Object: OBJECT_METHODS,
  Proc: PROC_METHODS,
  Range: RANGE_METHODS,
  Regexp: PATTERN_METHODS,
  String: STRING_METHODS,
  Symbol: SYMBOL_METHODS,
}

export function callBuiltin(receiver: Value, name: string, given: Given): Value {
  const own = ownMethod(receiver, name)
  return own ? own(given) : BUILTINS.Object.get(name)?.(receiver, given)
}

function ownMethod(receiver: Value, name: string): ((given: Given) => Value) | undefined {
  const bind = <Receiver>(table: Builtins<Receiver>, value: Receiver) => table.get(name)?.bind(null, value)
  if (typeof receiver === 'string') return bind(BUILTINS.String, receiver)
  if (typeof receiver === 'symbol') return bind(BUILTINS.Symbol, receiver.description ?? '')
  if (typeof receiver === 'number') return bind(BUILTINS.Integer, receiver)
  if (Array.isArray(receiver)) return bind(BUILTINS.Array, receiver)
  if (receiver instanceof Map) return bind(BUILTINS.Hash, receiver) ?? bind(BUILTINS.Array, toArray(receiver))
  if (receiver instanceof Range) return bind(BUILTINS.Range, receiver) ?? bind(BUILTINS.Array, toArray(receiver))
  if (receiver instanceof RegExp) return bind(BUILTINS.Regexp, receiver)
  if (receiver instanceof Match) return bind(BUILTINS.MatchData, receiver)
  return receiver instanceof Proc ? bind(BUILTINS.Proc, receiver) : undefined
}
