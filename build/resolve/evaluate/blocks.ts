/** Runs the bodies of blocks and methods, with their arguments bound by Ruby's rules. */
import type { Block, Parameter } from '../../languages/ruby/code.ts'
import { type Frame, Jump, Locals } from '../frame.ts'
import type { Machine } from '../machine.ts'
import type { RubyModule, RubyObject } from '../objects.ts'
import { type Hash, isUnknown, Proc, toText, type Value } from '../values.ts'
import { spread } from './variables.ts'

/** Calls what was given as a block: a Proc, or a symbol from `&:name`. */
export function callBlock(
  machine: Machine,
  caller: Frame,
  block: Value,
  args: Value[],
  changes?: Partial<Frame>,
): Value {
  if (typeof block === 'symbol') return machine.send(caller, args[0], toText(block), args.slice(1))
  if (!(block instanceof Proc)) return undefined
  const frame = { ...block.frame, locals: new Locals(block.frame.locals), ...changes }
  return runBlock(machine, block.block, frame, args, null, block.lambda ? 'lambda' : 'block')
}

/** As `class_eval` and `instance_eval` run a block: with another self and definee, but its own constants. */
export function evalBlock(machine: Machine, block: Value, self: RubyObject, definee: RubyModule, args: Value[]): Value {
  if (!(block instanceof Proc)) return undefined
  const { hidden, group, definee: outer } = block.frame.body
  const body = {
    definee,
    visibility: 'public',
    hidden,
    group: outer.namespace === definee.namespace ? group : null,
  } as const
  return callBlock(machine, block.frame, block, args, { self, body })
}

export function runBlock(
  machine: Machine,
  { params, body }: Block,
  frame: Frame,
  args: Value[],
  block: Value,
  as: 'method' | 'lambda' | 'block',
): Value {
  machine.spend(1)
  let value: Value
  try {
    bind(machine, params, frame, as === 'block' ? loosen(args, params) : args, block)
    if (as !== 'method' && params.length === 0) frame.locals.own.set('it', args[0])
    value = machine.run(body, frame)
  } catch (thrown) {
    if (!(thrown instanceof Jump) || !endsHere(thrown, frame, as)) throw thrown
    value = thrown.value
  }
  return frame.locals.exits > 0 ? undefined : value
}

function endsHere({ kind, frame: from }: Jump, frame: Frame, as: 'method' | 'lambda' | 'block'): boolean {
  if (as === 'method') return kind === 'return' && from.method === frame.method
  return from.locals === frame.locals ? kind === 'next' || as === 'lambda' : false
}

const isPositional = ({ kind }: Parameter): boolean => kind === 'req' || kind === 'opt' || kind === 'rest'

/** A block with several parameters takes a lone array apart. */
function loosen(args: Value[], params: Parameter[]): Value[] {
  const count = params.filter(isPositional).length
  const [only] = args
  if (args.length !== 1 || count < 2) return args
  return Array.isArray(only) ? only : isUnknown(only) ? Array<Value>(count).fill(undefined) : args
}

function bind(machine: Machine, params: Parameter[], frame: Frame, given: Value[], block: Value): void {
  const args = [...given]
  const required = params.filter(({ kind }) => kind === 'req').length
  const keywords = takeKeywords(args, params, required)
  let spare = args.length - required

  for (const param of params) {
    const byDefault = (): Value => (param.value ? machine.evaluate(param.value, frame) : null)
    const key = Symbol.for(param.name ?? '')
    let value: Value
    if (param.kind === 'req') value = args.length > 0 ? args.shift() : null
    else if (param.kind === 'opt') value = spare-- > 0 ? args.shift() : byDefault()
    else if (param.kind === 'rest') value = args.splice(0, spare)
    else if (param.kind === 'block') value = block
    else if (param.kind === 'keyrest') value = keywords
    else value = keywords.has(key) || keywords.has(undefined) ? keywords.get(key) : byDefault()
    if (param.kind === 'key' || param.kind === 'keyreq') keywords.delete(key)
    setParameter(param, value, frame)
  }
}

function takeKeywords(args: Value[], params: Parameter[], required: number): Hash {
  const last = args.at(-1)
  if (args.length <= required || !params.some(({ kind }) => kind.startsWith('key'))) return new Map()
  if (last instanceof Map) args.pop()
  return new Map(last instanceof Map ? last : [])
}

const UNNAMED: Partial<Record<Parameter['kind'], string>> = { rest: '*', keyrest: '**' }

function setParameter({ kind, name, parts }: Parameter, value: Value, frame: Frame): void {
  const variable = name ?? UNNAMED[kind]
  if (variable) frame.locals.own.set(variable, value)
  if (!parts) return
  const values = spread(
    value,
    parts.length,
    parts.findIndex(({ kind }) => kind === 'rest'),
  )
  for (const [index, part] of parts.entries()) setParameter(part, values[index], frame)
}
