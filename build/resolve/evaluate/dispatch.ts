import { callBuiltin } from '../builtins/builtins.ts'
import { noteMatch } from '../builtins/patterns.ts'
import { Call, type Effect } from '../call.ts'
import type { MethodEntry } from '../entries.ts'
import type { Frame } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { RubyModule, RubyObject } from '../objects.ts'
import { Unresolved, type Value } from '../values.ts'
import { callBlock } from './blocks.ts'
import { charge } from './literals.ts'

/** Calls which show that a constant we know nothing of is a class or a module. */
const OF_MODULES =
  /^(?:include|prepend|extend|(?:class|module)_(?:eval|exec)|singleton_class|define_(?:singleton_)?method|alias_method)$/

const MATCHES = /^(?:[=!]~|===|match|g?sub|scan)$/

function objectOf(receiver: Value, name: string, args: Value[], machine: Machine): RubyObject | undefined {
  if (receiver instanceof RubyObject) return receiver
  const sent = /send(__)?$/.test(name) && typeof args[0] === 'symbol' ? (args[0].description ?? '') : name
  return receiver instanceof Unresolved && OF_MODULES.test(sent) ? machine.world.moduleOf(receiver) : undefined
}

function handlerOf(self: RubyObject, name: string, { overrides }: Machine): Effect | undefined {
  return self.relay || (self instanceof RubyModule && overrides.get(name)) || self.singleton.findMethod(name)?.handler
}

/** The method that a known one stands in front of, where the code that defines it can be read. */
export function methodBehind({ self, name }: Call, known: Effect): MethodEntry | undefined {
  const { ancestors } = self.singleton
  const from = ancestors.findIndex(({ handlers }) => handlers?.get(name) === known)
  return ancestors
    .slice(from)
    .find(({ methods }) => methods.has(name))
    ?.methods.get(name)
}

/** False where a block given to this method would go nowhere. */
export function canFollow(receiver: Value, name: string, machine: Machine): boolean {
  if (receiver instanceof RubyObject) return handlerOf(receiver, name, machine) !== undefined
  return receiver instanceof Unresolved ? OF_MODULES.test(name) : receiver !== undefined
}

/** So that filling a large table, an item at a time, is not charged by the square of its size. */
function touchesOneItem(name: string, [key, more]: Value[]): boolean {
  return (
    name === '[]=' ||
    name === '<<' ||
    (name === '[]' && more === undefined && key !== undefined && typeof key !== 'object')
  )
}

export function dispatch(
  machine: Machine,
  frame: Frame,
  receiver: Value,
  name: string,
  args: Value[],
  block: Value,
): Value {
  const self = objectOf(receiver, name, args, machine)
  const { site } = machine.state
  if (site) site.inDependency = !frame.unit.own
  const handler = self && handlerOf(self, name, machine)
  if (self && handler) return handler(new Call(machine, frame, self, name, args, block)) as Value

  const size = Array.isArray(receiver) ? receiver.length : receiver instanceof Map ? receiver.size : 0
  if (!touchesOneItem(name, args)) machine.spend(size >> 3)
  // A pattern that cannot be tried leaves no known match behind.
  if (MATCHES.test(name) && (receiver === undefined || args[0] === undefined)) noteMatch(undefined, frame)
  const yields = block === null ? null : (...given: Value[]): Value => callBlock(machine, frame, block, given)
  return charge(callBuiltin(receiver, name, { args, block, yields, machine, frame }), machine)
}
