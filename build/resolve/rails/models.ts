/** The macros of Rails' models, which mean the same whether or not Rails itself can be read. */
import type { Call, Effect, KnownMethod } from '../call.ts'
import type { RubyModule } from '../objects.ts'
import { attachment, delegatedType, nestedAttributes, toMany, toOne } from './associations.ts'
import {
  aliasAttribute,
  attribute,
  currentAttributes,
  enums,
  scope,
  securePassword,
  secureToken,
  storeAccessors,
} from './attributes.ts'
import { accessor, declaring, type Member } from './members.ts'

/** An engine's models may inherit from the application's own base class, which is not there to be read. */
const BASES = ['ActiveRecord::Base', 'ApplicationRecord']

export const isModel = ({ lineage }: RubyModule): boolean =>
  lineage.slice(1).some(({ path }) => BASES.includes(path ?? ''))

/** Keeps what says which table a model has, under the name of the call. */
function setting({ receiver, name, args }: Call): Member[] {
  receiver.variables.set(name, args.length > 0 ? args[0] : true)
  return []
}

const MACROS: Record<string, (call: Call) => Member[]> = {
  'belongs_to has_one': toOne,
  'has_many has_and_belongs_to_many': toMany,
  accepts_nested_attributes_for: nestedAttributes,
  delegated_type: delegatedType,
  has_one_attached: attachment('ActiveStorage::Attached::One'),
  has_many_attached: attachment('ActiveStorage::Attached::Many'),
  has_rich_text: attachment('ActionText::RichText'),
  composed_of: ({ names: [name] }) => (name ? accessor(name).map((member) => ({ ...member, real: true })) : []),
  attribute,
  alias_attribute: aliasAttribute,
  scope,
  enum: enums,
  'store store_accessor': storeAccessors,
  has_secure_password: securePassword,
  has_secure_token: secureToken,
  'table_name= abstract_class= primary_abstract_class ignored_columns=': setting,
}

const rows = (): Pick<KnownMethod, 'names' | 'handle'>[] =>
  Object.entries(MACROS).map(([names, membersOf]) => ({ names: names.split(' '), handle: declaring(membersOf) }))

/** For the stand-in that a model's concern is tried on. */
export const MODEL_MACROS: ReadonlyMap<string, Effect> = new Map(
  rows().flatMap(({ names, handle }) => names.map((name) => [name, handle])),
)

const ATTRIBUTE_MACROS = 'ActiveModel::Attributes::ClassMethods'

/** Where Active Model cannot be read, this does what its concern would. */
const includeAttributes: Effect = (call) => {
  const {
    machine,
    receiver,
    args: [base],
  } = call
  if (receiver.origin === 'assumed') call.send(base, 'extend', [machine.world.at(ATTRIBUTE_MACROS)])
  return receiver.singleton.findMethod(call.name, receiver.singleton)?.handler?.(call)
}

export const MODELS: KnownMethod[] = [
  ...BASES.flatMap((owner) => rows().map((row) => ({ ...row, owner, singleton: true }))),
  {
    owner: 'ActiveSupport::CurrentAttributes',
    singleton: true,
    names: ['attribute'],
    handle: declaring(currentAttributes),
  },
  { owner: ATTRIBUTE_MACROS, names: ['attribute'], handle: declaring(attribute) },
  { owner: 'ActiveModel::Attributes', singleton: true, names: ['append_features'], handle: includeAttributes },
]
