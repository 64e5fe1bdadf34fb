import { isGlobal } from '../../../src/model/paths.ts'
import type { Expression, Of } from '../../languages/ruby/code.ts'
import { LAST_MATCH } from '../builtins/patterns.ts'
import type { Frame } from '../frame.ts'
import { documentGlobal } from '../globals.ts'
import type { Machine } from '../machine.ts'
import { RubyModule } from '../objects.ts'
import { isUnknown, Match, truthOf, Unresolved, type Value } from '../values.ts'
import { callExpression } from './calls.ts'
import type { Evaluator } from './evaluate.ts'
import { items } from './literals.ts'
import { USUAL_CONSTANTS } from './platform.ts'

export function tableOf(name: string, frame: Frame, machine: Machine): Map<string, Value> {
  if (name.startsWith('$') && name !== LAST_MATCH) return machine.world.globals
  if (!name.startsWith('@')) return frame.locals.tableOf(name)
  if (!name.startsWith('@@')) return frame.self.variables
  const lexical = frame.nesting.find((module) => !module.attached) ?? machine.world.object
  return (lexical.ancestors.find(({ variables }) => variables.has(name)) ?? lexical).variables
}

export function lastGroup(key: Value, { locals }: Frame): Value {
  const found = locals.tableOf(LAST_MATCH).get(LAST_MATCH)
  return found instanceof Match ? found.group(key) : found
}

/** An instance variable that we have not seen set is unknown, and not nil: code that we cannot follow may set it. */
export const variable: Evaluator<'variable'> = ({ name }, frame, machine) => {
  if (/^\$(?:[1-9]|&)$/.test(name)) return lastGroup(Number(name[1]) || 0, frame)
  const table = tableOf(name, frame, machine)
  if (table.has(name) || /^[@$]/.test(name)) return table.get(name)
  if (name === '__FILE__') return frame.unit.absolute
  return callExpression({ type: 'call', receiver: null, name, args: [], block: null }, frame, machine)
}

export const constant: Evaluator<'constant'> = ({ scope, name }, frame, machine) => {
  const { world } = machine
  if (machine.state.presuming && USUAL_CONSTANTS.has(name)) return USUAL_CONSTANTS.get(name)
  if (scope === null) return world.lookup(name, frame.nesting)
  const owner = scope === 'top' ? world.object : machine.evaluate(scope, frame)
  return owner instanceof RubyModule || owner instanceof Unresolved ? world.lookupIn(owner, name) : undefined
}

/** The module in which `class A::B` or `A::B = 1` puts its name. */
export function ownerOf({ scope }: Of<'constant'>, frame: Frame, machine: Machine): RubyModule | undefined {
  const { world } = machine
  if (scope === null) return frame.nesting[0] ?? world.object
  return scope === 'top' ? world.object : world.moduleOf(machine.evaluate(scope, frame))
}

export const assign: Evaluator<'assign'> = ({ target, operator, value, written }, frame, machine) => {
  const store = (result: Value): Value => storeIn(target, result, written, frame, machine)
  if (operator === null) return store(machine.evaluate(value, frame))

  const current = currentOf(target, frame, machine)
  if (operator !== '||' && operator !== '&&') {
    return store(machine.send(frame, current, operator, [machine.evaluate(value, frame)]))
  }
  const truth = truthOf(current)
  if (truth === undefined) machine.perhaps(() => store(machine.evaluate(value, frame)))
  return truth === (operator === '&&') ? store(machine.evaluate(value, frame)) : current
}

/** For `a ||= b`, a name that nothing has set is nil. */
function currentOf(target: Expression, frame: Frame, machine: Machine): Value {
  if (target.type === 'variable' && !tableOf(target.name, frame, machine).has(target.name)) return null
  const value = machine.evaluate(target, frame)
  return target.type === 'constant' && value instanceof Unresolved ? null : value
}

export function storeIn(target: Expression, value: Value, written: string, frame: Frame, machine: Machine): Value {
  if (target.type === 'variable') {
    machine.assign(tableOf(target.name, frame, machine), target.name, value)
    if (isGlobal(target.name)) documentGlobal(machine, target.name, { value: written })
  } else if (target.type === 'constant') {
    const owner = ownerOf(target, frame, machine)
    if (owner) machine.definer.constant(owner, target.name, value, written)
  } else if (target.type === 'call' && target.receiver) {
    const receiver = machine.evaluate(target.receiver, frame)
    machine.send(frame, receiver, `${target.name}=`, [...items(target.args, frame, machine), value])
  } else if (target.type === 'array') {
    const targets = target.items.map((item) => (item.type === 'splat' ? item.value : item))
    const values = spread(
      value,
      targets.length,
      target.items.findIndex(({ type }) => type === 'splat'),
    )
    for (const [index, each] of targets.entries()) storeIn(each, values[index], '', frame, machine)
  }
  return value
}

/** Shares a value out among `count` names, of which the one at `splat`, if any, takes what is left over. */
export function spread(value: Value, count: number, splat: number): Value[] {
  if (isUnknown(value)) return []
  const values = Array.isArray(value) ? [...value] : [value]
  if (splat >= 0) {
    while (values.length < splat) values.push(null)
    values.splice(splat, 0, values.splice(splat, values.length - count + 1))
  }
  return Array.from({ length: count }, (_, index) => (index < values.length ? values[index] : null))
}
