import { pluralize } from 'inflected'
import type { TypeText } from '../../languages/declaration.ts'
import { paramOf } from '../../languages/ruby/lower/parameters.ts'
import type { Call } from '../call.ts'
import { ANY_ARGUMENTS, ONE_VALUE } from '../entries.ts'
import { nameIn, Proc, toText, truthOf, type Value } from '../values.ts'
import { accessor, type Member } from './members.ts'

/** By the class that a value is read as, the names that Active Record and its adapters give a type. */
const TYPES = {
  String: 'string text binary blob uuid citext enum immutable_string ltree macaddr xml tsvector',
  Integer: 'integer bigint big_integer serial bigserial primary_key unsigned_integer unsigned_bigint',
  Float: 'float',
  BigDecimal: 'decimal numeric money',
  Date: 'date',
  Time: 'datetime timestamp timestamptz time',
  Hash: 'hstore',
  IPAddr: 'inet cidr',
  'ActiveSupport::Duration': 'interval',
}

export function typeNamed(name: string | undefined, isArray: boolean): TypeText | undefined {
  const [type] = Object.entries(TYPES).find(([, names]) => names.split(' ').includes(name ?? '')) ?? []
  const item = name === 'boolean' ? ['bool'] : type && [{ type }]
  return item && isArray ? [{ type: 'Array' }, '[', ...item, ']'] : item || undefined
}

export function attribute(call: Call): Member[] {
  const name = nameIn(call.args[0])
  return name ? accessor(name, typeNamed(nameIn(call.args[1]), call.option('array') === true)) : []
}

export function aliasAttribute({ machine, names: [name, original] }: Call): Member[] {
  if (!name || !original) return []
  return accessor(name, undefined, machine.state.site?.comments.length ? undefined : `Another name for ${original}.`)
}

export function scope({ args: [first, body] }: Call): Member[] {
  const name = nameIn(first)
  const params = body instanceof Proc ? body.block.params.map(paramOf) : ANY_ARGUMENTS
  return name ? [{ name, singleton: true, params, real: true }] : []
}

/** `true` stands for the name of what the names belong to. */
function affixed(name: string, owner: string, prefix: Value, suffix: Value): string {
  const [before, after] = [prefix, suffix].map((affix) =>
    affix === true ? owner : truthOf(affix) === false ? '' : toText(affix),
  )
  return [before, name, after].filter(Boolean).join('_')
}

const ENUM_OPTIONS = /^(?:prefix|suffix|scopes|default|instance_methods|validate)$/

/** `enum :status, values, prefix: true`, and the older `enum status: values, _prefix: true`. */
export function enums(call: Call): Member[] {
  const [first, second] = call.args
  const name = nameIn(first)
  if (name) {
    const inline = second instanceof Map && call.args.length === 2
    const values = inline ? new Map([...second].filter(([key]) => !ENUM_OPTIONS.test(toText(key)))) : second
    return enumMembers(name, values, (key) => call.option(key))
  }
  return [...(first instanceof Map ? first : [])].flatMap(([key, values]) => {
    const each = nameIn(key)
    return each && !each.startsWith('_') ? enumMembers(each, values, (option) => call.option(`_${option}`)) : []
  })
}

function enumMembers(name: string, values: Value, option: (key: string) => Value): Member[] {
  const labels = values instanceof Map ? [...values.keys()] : Array.isArray(values) ? values : []
  const each = labels.flatMap((value): Member[] => {
    const label = nameIn(value)
    if (!label) return []
    const stem = affixed(label.replace(/[^\w\P{ASCII}]+/gu, '_'), name, option('prefix'), option('suffix'))
    const methods: Member[] = [
      { name: `${stem}?`, text: `Whether {#${name}} is ${label}.` },
      { name: `${stem}!`, text: `Sets {#${name}} to ${label}, and saves.` },
    ]
    const scopes: Member[] = [
      { name: stem, singleton: true, real: true, text: `The records whose {#${name}} is ${label}.` },
      { name: `not_${stem}`, singleton: true, real: true, text: `The records whose {#${name}} is not ${label}.` },
    ]
    return [...(option('instance_methods') === false ? [] : methods), ...(option('scopes') === false ? [] : scopes)]
  })
  const mapping = { name: pluralize(name), singleton: true, real: true, text: `The values of {#${name}}, by name.` }
  return [...accessor(name, [{ type: 'String' }]), mapping, ...each]
}

/** `store_accessor :settings, :color`, and `store :settings, accessors: [:color]`. */
export function storeAccessors(call: Call): Member[] {
  const [store = '', ...listed] = call.names
  const keys = call.name === 'store' ? [call.option('accessors')].flat().flatMap((key) => nameIn(key) ?? []) : listed
  return keys.flatMap((key) => accessor(affixed(key, store, call.option('prefix'), call.option('suffix'))))
}

export function securePassword({ names: [name = 'password'] }: Call): Member[] {
  const text = `Gives the record if this is its {#${name}}, and else false.`
  return [
    ...accessor(name, [{ type: 'String' }, '?']),
    ...accessor(`${name}_confirmation`, undefined, `What {#${name}} must match, if it is given.`),
    { name: `authenticate_${name}`, params: ONE_VALUE, text },
    ...(name === 'password' ? [{ name: 'authenticate', params: ONE_VALUE, text }] : []),
  ]
}

export const secureToken = ({ names: [name = 'token'] }: Call): Member[] => [
  ...accessor(name, [{ type: 'String' }]),
  { name: `regenerate_${name}`, real: true, text: `Gives {#${name}} a new value, and saves.` },
]

/** Those of `ActiveSupport::CurrentAttributes` are on the class too. */
export const currentAttributes = ({ names }: Call): Member[] =>
  names.flatMap((name) => accessor(name)).flatMap((member) => [member, { ...member, singleton: true, real: true }])
