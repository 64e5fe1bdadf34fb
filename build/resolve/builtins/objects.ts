import { findCoreMethod } from '../core-members.ts'
import { callBlock } from '../evaluate/blocks.ts'
import { RubyModule, RubyObject } from '../objects.ts'
import { equal, inspect, isKnown, isUnknown, nameIn, not, Proc, Range, toText, truthOf, type Value } from '../values.ts'
import type { World } from '../world.ts'
import type { Given } from './builtins.ts'
import { COMPARISONS } from './order.ts'
import { table } from './table.ts'

/** By these, code tells what kind of value it was given. No library adds them to Ruby's own classes. */
const COMMON_PROTOCOLS = /^(?:call|each|to_(?:a|ary|h|hash|str|sym|proc))$/

function classOf(value: Value, world: World): RubyModule | undefined {
  if (value instanceof RubyObject) return value.rubyClass ?? undefined
  const path = coreClassOf(value)
  return path === undefined ? undefined : world.at(path)
}

function coreClassOf(value: Value): string | undefined {
  if (value === null) return 'NilClass'
  if (typeof value === 'boolean') return value ? 'TrueClass' : 'FalseClass'
  if (typeof value === 'string') return 'String'
  if (typeof value === 'symbol') return 'Symbol'
  if (typeof value === 'number') return 'Integer'
  if (Array.isArray(value)) return 'Array'
  if (value instanceof Map) return 'Hash'
  if (value instanceof RegExp) return 'Regexp'
  if (value instanceof Range) return 'Range'
  return value instanceof Proc ? 'Proc' : undefined
}

/** No, only if the whole ancestry is known. */
export function descends(module: RubyModule, ancestor: Value): boolean | undefined {
  if (!(ancestor instanceof RubyModule)) return undefined
  const { ancestors } = module
  const open = ancestors.some((each) => each.namespace.origin === 'assumed')
  return ancestors.includes(ancestor) || (open ? undefined : false)
}

export function isA(value: Value, module: Value, world: World): boolean | undefined {
  const rubyClass = value instanceof RubyObject ? value.singleton : classOf(value, world)
  return rubyClass && descends(rubyClass, module)
}

/** For one of Ruby's own values. A method that neither Ruby nor the code gives it may come from elsewhere. */
function respondsTo(value: Value, { args, machine }: Given): boolean | undefined {
  const [rubyClass, name] = [classOf(value, machine.world), nameIn(args[0])]
  if (!rubyClass || !name || rubyClass.findMethod(name)?.entry) return undefined
  return findCoreMethod(rubyClass, name)?.visibility === 'public' || (COMMON_PROTOCOLS.test(name) ? false : undefined)
}

/** Active Support's. An object may have its own idea of it. */
function isBlank(value: Value): boolean | undefined {
  if (!isKnown(value) || (value instanceof RubyObject && !(value instanceof RubyModule))) return undefined
  if (typeof value === 'string') return value.trim() === ''
  return Array.isArray(value) ? value.length === 0 : value instanceof Map ? value.size === 0 : !truthOf(value)
}

/** Every value has these, even one that is not known. */
export const OBJECT_METHODS = table<Value>({
  ...COMPARISONS,
  'freeze itself': (value) => value,
  'dup clone': (value) => (value instanceof RubyObject ? undefined : value),
  tap: (value, { yields }) => {
    yields?.(value)
    return value
  },
  'then yield_self': (value, { yields }) => yields?.(value),
  '!': (value) => not(truthOf(value)),
  'blank?': isBlank,
  'present?': (value) => not(isBlank(value)),
  presence: (value) => (isBlank(value) === undefined ? undefined : isBlank(value) ? null : value),
  'nil?': (value) => (isUnknown(value) ? undefined : value === null),
  '== === eql? equal?': (value, { args }) => equal(value, args[0]),
  '!=': (value, { args }) => not(equal(value, args[0])),
  'is_a? kind_of?': (value, { args, machine }) => isA(value, args[0], machine.world),
  'respond_to?': respondsTo,
  class: (value, { machine }) => classOf(value, machine.world),
  to_s: (value, { args }) => (args.length > 0 ? undefined : toText(value)),
  to_a: (value) => (value === null ? [] : undefined),
  inspect: (value) => inspect(value),
  'send public_send __send__': (value, { args: [name, ...args], block, machine, frame }) => {
    const known = nameIn(name)
    return known === undefined ? undefined : machine.send(frame, value, known, args, block)
  },
})

export const PROC_METHODS = table<Proc>({
  'call [] yield ===': (proc, { args, machine, frame }) => callBlock(machine, frame, proc, args),
  to_proc: (proc) => proc,
})
