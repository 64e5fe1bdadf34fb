/** Questions that code asks about classes. An answer is given only where nothing out of our sight could change it. */
import type { Visibility } from '../../../src/model/registry.ts'
import { descends, isA } from '../builtins/objects.ts'
import type { Call, KnownMethod } from '../call.ts'
import { RubyModule } from '../objects.ts'
import type { Value } from '../values.ts'

const VISIBLE: Visibility[] = ['public', 'protected']

/** A method that is there on some platforms only, or that is not seen at all, may or may not be. */
function has(module: RubyModule, { names: [name] }: Call, visibilities: Visibility[]): Value {
  const entry = name === undefined ? undefined : module.findMethod(name)?.entry
  return entry && !entry.branch && !entry.notes?.synthetic ? visibilities.includes(entry.visibility) : undefined
}

/**
 * An unknown item at the end stands for the methods of an ancestor that we cannot read. Those that every object has
 * are left out, since code that asks for the list only ever sets them aside.
 */
function list(module: RubyModule, { args, machine }: Call, visibilities: Visibility[]): Value {
  const universal = machine.world.object.ancestors
  const holders =
    args[0] === false ? [module] : module.ancestors.filter((each) => each === module || !universal.includes(each))
  const entries = new Map(holders.toReversed().flatMap(({ methods }) => [...methods]))
  machine.spend(entries.size >> 2)
  const listed = [...entries].filter(
    ([, { visibility, notes }]) => visibilities.includes(visibility) && !notes?.synthetic,
  )
  const unread = holders.some(({ namespace }) => namespace.origin !== 'defined') ? [undefined] : []
  return [...listed.map(([name]) => Symbol.for(name)), ...unread]
}

function byVisibility(prefix: string, visibilities: Visibility[]): KnownMethod[] {
  return [
    {
      names: [`${prefix}method_defined?`],
      handle: (call) => (call.args[1] === false ? undefined : has(call.receiver, call, visibilities)),
    },
    { names: [`${prefix}instance_methods`], handle: (call) => list(call.receiver, call, visibilities) },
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
  { owner: 'Kernel', names: ['singleton_methods'], handle: (call) => list(call.self.singleton, call, VISIBLE) },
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
    names: ['superclass'],
    handle: ({ receiver }) => (receiver.origin === 'assumed' ? undefined : receiver.parent),
  },
]
