/** Questions that code asks about classes. An answer is given only where nothing out of our sight could change it. */
import type { Visibility } from '../../../src/model/registry.ts'
import { descends, isA } from '../builtins/objects.ts'
import type { Call, KnownMethod } from '../call.ts'
import { findCoreMethod, ownMethods } from '../core-members.ts'
import { RubyModule } from '../objects.ts'
import type { Value } from '../values.ts'

const VISIBLE: Visibility[] = ['public', 'protected']

/**
 * A method that is there on some platforms only, or that is not seen at all, may or may not be. A class body that asks
 * for one of Ruby's own is asking which Ruby it is on.
 */
function has(module: RubyModule, { names: [name], frame, machine }: Call, visibilities: Visibility[]): Value {
  if (name === undefined) return undefined
  const core = findCoreMethod(module, name)
  if (core) return frame.lexical && !machine.state.presuming ? undefined : visibilities.includes(core.visibility)
  const entry = module.findMethod(name)?.entry
  return entry && !entry.branch && !entry.notes?.synthetic ? visibilities.includes(entry.visibility) : undefined
}

/** An unknown item at the end stands for the methods of an ancestor that we cannot read. */
function list(holders: RubyModule[], { machine }: Call, visibilities: Visibility[]): Value {
  // The table of Ruby's core tells nothing of another platform's.
  const isRead = ({ namespace: { origin } }: RubyModule): boolean =>
    origin === 'defined' || (origin === 'core' && !machine.state.branch?.isUnusual)
  const methods = new Map<string, Visibility | null>()
  for (const holder of holders.filter(isRead)) {
    for (const [name, visibility] of ownMethods(holder, machine.world))
      if (!methods.has(name)) methods.set(name, visibility)
  }
  machine.spend(methods.size >> 2)
  const listed = [...methods].filter(([, visibility]) => visibility && visibilities.includes(visibility))
  const unread = holders.every(isRead) ? [] : [undefined]
  return [...listed.map(([name]) => Symbol.for(name)), ...unread]
}

const instanceMethods = (module: RubyModule, call: Call, visibilities: Visibility[]): Value =>
  list(call.args[0] === false ? [module] : module.ancestors, call, visibilities)

/** Those of the singleton classes, and of the modules that extend them. */
function singletonMethods(call: Call): Value {
  const { singleton } = call.self
  const holders = singleton.lineage.filter(({ attached }) => attached).flatMap(({ segment }) => segment)
  return list(call.args[0] === false ? [singleton] : holders, call, VISIBLE)
}

function byVisibility(prefix: string, visibilities: Visibility[]): KnownMethod[] {
  return [
    {
      names: [`${prefix}method_defined?`],
      handle: (call) => (call.args[1] === false ? undefined : has(call.receiver, call, visibilities)),
    },
    { names: [`${prefix}instance_methods`], handle: (call) => instanceMethods(call.receiver, call, visibilities) },
    {
      owner: 'Kernel',
      names: [`${prefix}methods`],
      handle: (call) => instanceMethods(call.self.singleton, call, visibilities),
    },
  ]
}

export const REFLECTION: KnownMethod[] = [
  ...byVisibility('', VISIBLE),
  ...byVisibility('public_', ['public']),
  ...byVisibility('protected_', ['protected']),
  ...byVisibility('private_', ['private']),
  {
    owner: 'Kernel',
    names: ['respond_to?'],
    handle: (call) => has(call.self.singleton, call, ['public']) || undefined,
  },
  { owner: 'Kernel', names: ['singleton_methods'], handle: singletonMethods },
  { names: ['name'], handle: ({ receiver }) => receiver.path ?? undefined },
  { names: ['singleton_class?'], handle: ({ receiver }) => receiver.attached !== null },
  { names: ['ancestors'], handle: ({ receiver }) => receiver.ancestors },
  { names: ['==='], handle: ({ machine, receiver, args }) => isA(args[0], receiver, machine.world) },
  { names: ['<=', 'include?'], handle: ({ receiver, args }) => descends(receiver, args[0]) },
  { names: ['<'], handle: ({ receiver, args }) => receiver !== args[0] && descends(receiver, args[0]) },
  {
    names: ['>'],
    handle: ({ receiver, args: [other] }) =>
      other instanceof RubyModule ? other !== receiver && descends(other, receiver) : undefined,
  },
  {
    owner: 'Class',
    names: ['subclasses'],
    handle({ machine, receiver }) {
      const { modules } = machine.world
      machine.spend(modules.length >> 5)
      return receiver.origin === 'defined'
        ? modules.filter(({ superclass }) => superclass === receiver).reverse()
        : undefined
    },
  },
  {
    owner: 'Class',
    names: ['superclass'],
    handle: ({ receiver }) => (receiver.origin === 'assumed' ? undefined : receiver.parent),
  },
]
