/** The fields of Sorbet's structs. Their types are read with the statement, as a `sig` is. */
import { FIELDS } from '../../languages/sorbet/typings.ts'
import type { Effect, KnownMethod } from '../call.ts'
import { defineReader, defineWriter } from './attributes.ts'

const field: Effect = (call) => {
  const { machine, receiver } = call
  const [name] = call.names
  if (name) defineReader(machine, receiver, name)
  if (name && call.name === 'prop' && call.option('immutable') !== true) defineWriter(machine, receiver, name)
}

export const SORBET: KnownMethod[] = [
  ...['T::Struct', 'T::ImmutableStruct', 'T::InexactStruct'].map((owner) => ({
    owner,
    singleton: true,
    names: FIELDS,
    handle: field,
  })),
  { owner: 'T::Props::ClassMethods', names: FIELDS, handle: field },
  {
    owner: 'T::Props',
    singleton: true,
    names: ['included'],
    handle: (call) => call.send(call.args[0], 'extend', [call.machine.world.at('T::Props::ClassMethods')]),
  },
]
