import { camelize, singularize } from 'inflected'
import type { Param } from '../../../src/model/registry.ts'
import type { TypeText } from '../../languages/declaration.ts'
import type { Call } from '../call.ts'
import { ONE_VALUE } from '../entries.ts'
import { nameIn, toText, truthOf } from '../values.ts'
import { accessor, type Member } from './members.ts'

const ATTRIBUTES: Param[] = [{ kind: 'opt', name: 'attributes', default: '{}' }]

/** Undefined where only the record, or the association that it goes through, can tell. */
function classOf(call: Call, singular: string): TypeText | undefined {
  const named = call.option('class_name')
  if (named !== null) return typeof named === 'string' && nameIn(named) ? [{ type: named }] : undefined
  return ['polymorphic', 'source'].some((key) => call.option(key) !== null) ? undefined : [{ type: camelize(singular) }]
}

export function toOne(call: Call): Member[] {
  const name = nameIn(call.args[0])
  if (!name) return []
  const type = classOf(call, name)
  const builders: Member[] = [
    { name: `build_${name}`, params: ATTRIBUTES, text: `Makes a new {#${name}}, and does not save it.` },
    { name: `create_${name}`, params: ATTRIBUTES, text: `Makes a new {#${name}}, and saves it.` },
    { name: `create_${name}!`, params: ATTRIBUTES, text: `Makes a new {#${name}} and saves it, or else raises.` },
  ]
  return [
    ...accessor(name, type && [...type, '?']),
    ...(truthOf(call.option('polymorphic')) || truthOf(call.option('through')) ? [] : builders),
    { name: `reload_${name}`, text: `Reads {#${name}} from the database again.` },
  ]
}

export function toMany(call: Call): Member[] {
  const name = nameIn(call.args[0])
  if (!name) return []
  const item = classOf(call, singularize(name))
  const type = [{ type: 'ActiveRecord::Associations::CollectionProxy' }, ...(item ? ['[', ...item, ']'] : [])]
  return [...accessor(name, type), ...accessor(`${singularize(name)}_ids`, undefined, `The ids of {#${name}}.`)]
}

export const nestedAttributes = ({ names }: Call): Member[] =>
  names.map((name) => ({
    name: `${name}_attributes=`,
    params: ONE_VALUE,
    text: `Assigns attributes to the model's ${name}, as from a form.`,
  }))

export function delegatedType(call: Call): Member[] {
  const [role, types] = [nameIn(call.args[0]), call.option('types')]
  if (!role) return []
  const each = (Array.isArray(types) ? types : []).flatMap((type) => nameIn(type) ?? [])
  return [
    ...accessor(role),
    ...each.flatMap((type): Member[] => {
      const name = toText(call.send(type, 'underscore')).replaceAll('/', '_')
      return [
        { name, real: true, text: `The {#${role}}, if it is of the type ${type}.` },
        { name: `${name}?`, real: true, text: `Whether {#${role}} is of the type ${type}.` },
      ]
    }),
  ]
}

/** Active Storage's and Action Text's. */
export const attachment =
  (type: string) =>
  ({ names: [name] }: Call): Member[] =>
    name ? accessor(name, [{ type }]) : []
