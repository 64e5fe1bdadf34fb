/** Classes, modules and objects that a call makes. */
import { hashOf } from '../builtins/enumerables.ts'
import { toArray } from '../builtins/ranges.ts'
import type { Call, KnownMethod } from '../call.ts'
import { evalBlock } from '../evaluate/blocks.ts'
import { RubyModule, RubyObject } from '../objects.ts'
import { HashWithDefault, type Value } from '../values.ts'
import { defineReader, defineWriter } from './attributes.ts'
import { runHook } from './mixins.ts'

/** Marks a class that `Struct.new` made, whose own `new` makes instances and no more classes. */
const MEMBERS = 'struct members'

function membersOf({ lineage }: RubyModule): Value {
  return lineage.find(({ variables }) => variables.has(MEMBERS))?.variables.get(MEMBERS)
}

function subclass(call: Call, superclass: RubyModule, prepare?: (created: RubyModule) => void): RubyModule {
  const created = call.machine.world.create('class', superclass)
  prepare?.(created)
  runHook(call.machine, call.frame, superclass, 'inherited', created)
  evalBlock(call.machine, call.block, created, created, [created])
  return created
}

/** `Struct.new` and `Data.define`. The comment above is about the class, so its members do not take it. */
function record(call: Call, writable: boolean): Value {
  const { machine, receiver, args } = call
  const { site } = machine.state
  const [first] = args
  const members = typeof first === 'string' && /^[A-Z]/.test(first) ? call.names.slice(1) : call.names
  const bare = site && { ...site, comments: [], outer: null, madeBy: `${receiver.path}.${call.name}` }
  return subclass(call, receiver, (created) => {
    created.variables.set(MEMBERS, members.map(Symbol.for))
    machine.with({ site: bare }, () => {
      for (const name of members) {
        defineReader(machine, created, name)
        if (writable) defineWriter(machine, created, name)
      }
    })
  })
}

function newClass(call: Call): Value {
  const { world } = call.machine
  return subclass(call, call.args.length === 0 ? world.object : world.superclassOf(call.args[0]))
}

function newModule({ machine, block }: Call): Value {
  const created = machine.world.create('module')
  evalBlock(machine, block, created, created, [created])
  return created
}

/** What `new` gives for Ruby's own classes. */
const CORE_CONSTRUCTORS = new Map<string | null, (call: Call) => Value>([
  ['Struct', (call) => record(call, true)],
  ['Class', newClass],
  ['Module', newModule],
  ['Proc', ({ block }) => block],
  ['String', ({ args: [text = ''] }) => (typeof text === 'string' ? text : '')],
  ['Array', ({ args }) => (args.length === 0 ? [] : undefined)],
  ['Set', ({ args }) => (args.length === 0 ? [] : [...toArray(args[0])])],
  ['Hash', ({ args, block }) => new HashWithDefault(args.length > 0 ? args[0] : null, block)],
])

function instantiate(call: Call): Value {
  const { machine, receiver } = call
  if (receiver.origin === 'core') return CORE_CONSTRUCTORS.get(receiver.path)?.(call)
  const builtIn = receiver.lineage.find(({ origin }) => origin !== 'defined')
  if (builtIn?.path === 'Struct' && !membersOf(receiver)) return record(call, true)
  const isModule = builtIn?.path === 'Module'
  if (!isModule && builtIn !== machine.world.object) return undefined
  const object = isModule ? machine.world.create('module') : new RubyObject(receiver)
  object.rubyClass = receiver
  call.send(object, 'initialize', call.args, call.block)
  return object
}

export const CLASSES: KnownMethod[] = [
  { owner: 'Class', names: ['new'], handle: instantiate },
  { owner: 'Data', singleton: true, names: ['define'], handle: (call) => record(call, false) },
  {
    owner: 'Hash',
    singleton: true,
    names: ['[]'],
    handle: ({ args }) => (args.length === 1 ? hashOf(toArray(args[0])) : undefined),
  },
  {
    owner: 'Array',
    singleton: true,
    names: ['wrap'],
    handle: ({ args: [value] }) => (value instanceof Map ? [value] : toArray(value)),
  },
  { owner: 'Struct', singleton: true, names: ['members'], handle: ({ receiver }) => membersOf(receiver) },
  { owner: 'Data', singleton: true, names: ['members'], handle: ({ receiver }) => membersOf(receiver) },
  { owner: 'Set', singleton: true, names: ['[]'], handle: ({ args }) => args },
  { owner: 'Kernel', names: ['DelegateClass'], handle: (call) => subclass(call, call.machine.world.at('Delegator')) },
  {
    names: ['refine'],
    handle({ machine, receiver, args, block }) {
      const refined = machine.world.moduleOf(args[0])
      if (!refined || machine.definer.frozen.has(receiver)) return undefined
      const refinement = receiver.refinements.get(refined) ?? new RubyModule('module', machine.world.at('Module'))
      receiver.refinements.set(refined, refinement)
      evalBlock(machine, block, refinement, refinement, [])
      return refinement
    },
  },
]
