import { isGlobal } from '../../../src/model/paths.ts'
import type { Call, KnownMethod } from '../call.ts'
import type { RubyModule } from '../objects.ts'
import { inspect, isKnown, isUnknown, nameIn, type Value } from '../values.ts'
import type { World } from '../world.ts'

function constantNamed({ machine, receiver, args }: Call): Value {
  const name = nameIn(args[0])
  return name && /^(?:::)?\p{Lu}[\w:]{0,200}$/u.test(name) ? machine.world.lookupPath(name, [receiver]) : undefined
}

function publicConstants({ core, constants }: RubyModule, world: World): string[] {
  const fromRuby = [...(core?.constants.values() ?? [])].filter(
    ({ require }) => require === core?.require || world.hasRequired(require),
  )
  const defined = [...constants].filter(([name, { visibility }]) => visibility === 'public' && !isGlobal(name))
  return [...fromRuby.map(({ name }) => name), ...defined.map(([name]) => name)]
}

export const CONSTANTS: KnownMethod[] = [
  { names: ['const_get'], handle: constantNamed },
  {
    names: ['const_defined?'],
    handle(call) {
      const { receiver, args, names, frame } = call
      if (frame.lexical || receiver.origin !== 'defined' || !names[0]) return undefined
      return args[1] === false ? receiver.constants.has(names[0]) : !isUnknown(constantNamed(call)) || undefined
    },
  },
  {
    names: ['const_set'],
    handle({ machine, receiver, args: [name, value] }) {
      const written = isKnown(value) && typeof value !== 'object' ? inspect(value) : ''
      machine.definer.constant(receiver, nameIn(name) ?? '', value, written)
      return value
    },
  },
  {
    names: ['remove_const'],
    handle({ machine, receiver, names: [name = ''] }) {
      const { value } = receiver.constants.get(name) ?? {}
      machine.definer.removeConstant(receiver, name)
      return value
    },
  },
  {
    names: ['constants'],
    handle({ machine, receiver, args }) {
      const inherited = receiver.ancestors.filter((each) => !machine.world.object.ancestors.includes(each))
      const names = [receiver, ...(args[0] === false ? [] : inherited)].flatMap((each) =>
        publicConstants(each, machine.world),
      )
      machine.spend(names.length >> 2)
      return [...new Set(names)].map(Symbol.for)
    },
  },
  {
    names: ['private_constant', 'public_constant'],
    handle({ receiver, name, names }) {
      for (const entry of names.flatMap((each) => receiver.constants.get(each) ?? [])) {
        entry.visibility = name === 'private_constant' ? 'private' : 'public'
      }
    },
  },
]
