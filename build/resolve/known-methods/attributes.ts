import type { KnownMethod } from '../call.ts'
import { type MethodTraits, ONE_VALUE } from '../entries.ts'
import { defineInBody } from '../evaluate/methods.ts'
import type { Machine } from '../machine.ts'
import type { RubyModule } from '../objects.ts'

function reader(name: string): MethodTraits {
  return { attribute: true, params: [], handler: ({ self }) => self.variables.get(`@${name}`) }
}

function writer(name: string): MethodTraits {
  return {
    attribute: true,
    params: ONE_VALUE,
    handler: ({ machine, self, args }) => machine.assign(self.variables, `@${name}`, args[0]),
  }
}

export function defineReader(machine: Machine, owner: RubyModule, name: string): void {
  machine.definer.method(owner, name, reader(name))
}

export function defineWriter(machine: Machine, owner: RubyModule, name: string): void {
  machine.definer.method(owner, `${name}=`, writer(name))
}

export const ATTRIBUTES: KnownMethod[] = [
  {
    names: ['attr', 'attr_reader', 'attr_writer', 'attr_accessor'],
    handle({ machine, frame, receiver, name: statement, names, args }) {
      const reads = statement !== 'attr_writer'
      const writes = statement === 'attr_writer' || statement === 'attr_accessor' || args[1] === true
      const methods = names.flatMap((name) => [
        ...(reads ? [{ name, traits: reader(name) }] : []),
        ...(writes ? [{ name: `${name}=`, traits: writer(name) }] : []),
      ])
      for (const { name, traits } of methods) defineInBody(machine, frame, receiver, name, traits)
      return methods.map(({ name }) => Symbol.for(name))
    },
  },
]
