/** What the functions of Ruby's C API do. To support another is to add a row. */
import { constantPath, type Scope } from '../../../src/model/paths.ts'
import type { MixinKind, Visibility } from '../../../src/model/registry.ts'
import { coreValue } from './core.ts'
import type { Definition } from './definition.ts'
import type { CFunction } from './unit.ts'
import { type CallSite, identityOf, type NamespaceValue, namespaceAt, UNKNOWN, type Value } from './values.ts'

export interface Argument {
  value: Value
  /** As written, and with its macros expanded. */
  written: string
  expanded: string
}

export interface Call {
  args: Argument[]
  site: CallSite
  define(definition: Definition): void
  findFunction(name: string): CFunction | undefined
}

type Effect = (call: Call) => Value
type Member = { owner: string; scope: Scope; name: string; site: CallSite }

/** C may start a constant with a small letter, which hides it from Ruby code. */
const NAME = /^\p{L}[\p{L}\p{N}_]*$/u
/** Ruby makes these private however they are defined. */
const ALWAYS_PRIVATE = /^(?:initialize(?:_copy|_clone|_dup)?|respond_to_missing\?)$/

const valueAt = ({ args }: Call, index: number): Value => args[index]?.value ?? UNKNOWN
const lastWord = (text: string): string => text.split(/\W+/).findLast(Boolean) ?? ''
const pathOf = (value: Value): string | undefined => (value.kind === 'namespace' && value.path) || undefined

function textAt(call: Call, index: number): string | undefined {
  const value = valueAt(call, index)
  return value.kind === 'string' ? value.text : undefined
}

function singletonOf(value: Value): Value {
  return value.kind === 'namespace' ? { kind: 'singleton', of: value } : UNKNOWN
}

function onReceiver(receiver: (call: Call) => Value, handler: Effect, skip: number): Effect {
  return (call) => {
    const first = { value: receiver(call), written: '', expanded: '' }
    return handler({ ...call, args: [first, ...call.args.slice(skip)] })
  }
}

const onObject = (handler: Effect): Effect => onReceiver(() => coreValue('rb_cObject'), handler, 0)
const onKernel = (handler: Effect): Effect => onReceiver(() => coreValue('rb_mKernel'), handler, 0)
const onSingleton = (handler: Effect): Effect => onReceiver((call) => singletonOf(valueAt(call, 0)), handler, 1)

/** Acts on the first argument, as soon as that has a name. */
function withOwner(call: Call, act: (owner: string, scope: Scope) => void): void {
  const receiver = valueAt(call, 0)
  const owner = receiver.kind === 'singleton' ? receiver.of : receiver
  const scope = receiver.kind === 'singleton' ? 'class' : 'instance'
  if (owner.kind !== 'namespace') return
  if (owner.path === null) owner.waiting.push((path) => act(path, scope))
  else {
    if (owner.core && owner.path !== 'Object') {
      call.define({ kind: owner.core, path: owner.path, reopened: true, site: call.site })
    }
    act(owner.path, scope)
  }
}

/** For the functions that take an owner and then a name. */
function member(act: (call: Call, member: Member) => void): Effect {
  return (call) => {
    const name = valueAt(call, 1)
    if (name.kind !== 'string' || name.text === '') return UNKNOWN
    const site = { ...(name.site ?? call.site), synthetic: call.site.synthetic }
    withOwner(call, (owner, scope) => act(call, { owner, scope, name: name.text, site }))
    return UNKNOWN
  }
}

function namespace(kind: 'class' | 'module', superclassOf = (call: Call) => pathOf(valueAt(call, 2))): Effect {
  return (call) => {
    const made = anonymous(call, kind, superclassOf(call))
    member((_, { owner, name, site }) => NAME.test(name) && christen(made, constantPath(owner, name), site))(call)
    return made
  }
}

function anonymous(call: Call, kind: 'class' | 'module', superclass?: string): NamespaceValue {
  const made = namespaceAt(null)
  made.waiting.push((path, site) => call.define({ kind, path, superclass, site }))
  return made
}

function christen(value: NamespaceValue, path: string, site: CallSite): void {
  value.path = path
  for (const act of value.waiting.splice(0)) act(path, site)
}

/** The arguments after the first two name the members. With a null name the class is anonymous. */
function record(superclass: 'Struct' | 'Data'): Effect {
  return (call) => {
    const made = textAt(call, 1) ? namespace('class', () => superclass)(call) : anonymous(call, 'class', superclass)
    const accessors = member(({ define }, named) => {
      const reader = { ...named, ofRecord: true }
      define({ ...reader, kind: 'attribute' })
      if (superclass === 'Struct') define({ ...reader, kind: 'attribute', name: `${reader.name}=` })
    })
    for (const name of call.args.slice(2)) onReceiver(() => made, accessors, 0)({ ...call, args: [name] })
    return made
  }
}

function method(declared: Visibility, moduleFunction = false): Effect {
  return member((call, defined) => {
    const given = call.args[2]
    const cell = given?.value.kind === 'literal' ? given.value.text : undefined
    const [written, expanded] = [cell ?? given?.written ?? '', cell ?? given?.expanded ?? '']
    const count = valueAt(call, 3)
    const definition = {
      ...defined,
      kind: 'method',
      visibility: defined.scope === 'instance' && ALWAYS_PRIVATE.test(defined.name) ? 'private' : declared,
      moduleFunction,
      written: lastWord(written),
      implementation: call.findFunction(lastWord(expanded)),
      arity: count.kind === 'number' ? count.number : -1,
    } as const
    if (moduleFunction) call.define({ ...definition, scope: 'class', visibility: 'public' })
    call.define(definition)
  })
}

const attribute = member((call, reader) => {
  const allows = (index: number): boolean => !['0', 'false'].includes(identityOf(valueAt(call, index)) ?? '')
  if (allows(2)) call.define({ ...reader, kind: 'attribute' })
  if (allows(3)) call.define({ ...reader, kind: 'attribute', name: `${reader.name}=` })
})

const alias = member((call, defined) => {
  const original = textAt(call, 2)
  if (original) call.define({ ...defined, kind: 'alias', original })
})

const undef = member((call, defined) => call.define({ ...defined, kind: 'undef' }))

const remove = member(({ define }, { name, ...named }) =>
  define({ ...named, kind: 'call', message: 'remove_method', names: [name] }),
)

/** The C API has no function for these, so an extension calls Ruby's methods. */
const MESSAGES = /^(?:private|protected|public|private_class_method|private_constant|module_function)$/

const send: Effect = (call) => {
  const message = textAt(call, 1) ?? ''
  const names = call.args.flatMap(({ value }) => (value.kind === 'literal' ? value.text.slice(1) : []))
  if (MESSAGES.test(message) && names.length > 0)
    withOwner(call, (owner, scope) => call.define({ kind: 'call', owner, scope, message, names, site: call.site }))
  return UNKNOWN
}

const constant = member((call, { owner, name, site }) => {
  const value = valueAt(call, 2)
  if (!NAME.test(name)) return
  if (value.kind === 'namespace' && value.path === null) christen(value, constantPath(owner, name), site)
  else call.define({ kind: 'constant', owner, name, value: identityOf(value) ?? call.args[2]?.written ?? '', site })
})

function mixin(how: MixinKind): Effect {
  return (call) => {
    const module = pathOf(valueAt(call, 1))
    withOwner(call, (owner, scope) => {
      if (module)
        call.define({ kind: 'mixin', owner, how: scope === 'class' ? 'extended' : how, module, site: call.site })
    })
    return UNKNOWN
  }
}

const lookUp: Effect = (call) => {
  const [owner, name] = [pathOf(valueAt(call, 0)), textAt(call, 1)]
  return owner && name?.split('::').every((part) => NAME.test(part)) ? namespaceAt(constantPath(owner, name)) : UNKNOWN
}

/** An extension may keep its classes in a hash, to find the superclass of the next one by. */
const store: Effect = (call) => {
  const [hash, key] = [valueAt(call, 0), identityOf(valueAt(call, 1))]
  if (hash.kind === 'table' && key) hash.cells.set(key, valueAt(call, 2))
  return UNKNOWN
}

const fetch: Effect = (call) => {
  const hash = valueAt(call, 0)
  return (hash.kind === 'table' && hash.cells.get(identityOf(valueAt(call, 1)) ?? '')) || UNKNOWN
}

function table(rows: [names: string, handler: Effect][]): Map<string, Effect> {
  return new Map(rows.flatMap(([names, handler]) => names.split(' ').map((name) => [name, handler] as const)))
}

export const DEFINING = table([
  ['rb_define_class', onObject(namespace('class'))],
  ['rb_define_module', onObject(namespace('module'))],
  ['rb_define_class_under rb_define_class_id_under', namespace('class')],
  ['rb_define_module_under rb_define_module_id_under', namespace('module')],
  ['rb_struct_define', onReceiver(() => coreValue('rb_cStruct'), record('Struct'), 0)],
  ['rb_struct_define_under', record('Struct')],
  ['rb_struct_define_without_accessor', onObject(namespace('class', (call) => pathOf(valueAt(call, 2)) ?? 'Struct'))],
  ['rb_struct_define_without_accessor_under', namespace('class', (call) => pathOf(valueAt(call, 2)) ?? 'Struct')],
  ['rb_data_define', onObject(record('Data'))],
  ['rb_define_method rb_define_method_id', method('public')],
  ['rb_define_private_method', method('private')],
  ['rb_define_protected_method', method('protected')],
  ['rb_define_singleton_method', onSingleton(method('public'))],
  ['rb_define_module_function', method('private', true)],
  ['rb_define_global_function', onKernel(method('private', true))],
  ['rb_define_attr rb_attr', attribute],
  ['rb_define_alias rb_alias', alias],
  ['rb_undef_method rb_undef', undef],
  ['rb_remove_method rb_remove_method_id', remove],
  ['rb_define_const rb_const_set', constant],
  ['rb_define_global_const', onObject(constant)],
  ['rb_include_module', mixin('included')],
  ['rb_prepend_module', mixin('prepended')],
  ['rb_extend_object', mixin('extended')],
])

export const FINDING = table([
  ['rb_const_get rb_const_get_at rb_const_get_from', lookUp],
  ['rb_path2class rb_path_to_class', onObject(lookUp)],
  ['rb_class_new', (call) => anonymous(call, 'class', pathOf(valueAt(call, 0)))],
  ['rb_hash_aset', store],
  ['rb_hash_aref rb_hash_lookup rb_hash_fetch', fetch],
  ['rb_module_new', (call) => anonymous(call, 'module')],
])

/** Too common to show that a function defines anything, but followed where one does. */
export const SENDING = table([['rb_funcall', send]])

/** These hand on their argument in another form. */
export const CONVERTING = table([
  ['rb_singleton_class CLASS_OF rb_class_of', (call) => singletonOf(valueAt(call, 0))],
  ['rb_intern rb_intern2 rb_intern_const rb_obj_freeze rb_str_freeze', (call) => valueAt(call, 0)],
  ['INT2FIX INT2NUM UINT2NUM LONG2FIX LONG2NUM ULONG2NUM LL2NUM SIZET2NUM', (call) => valueAt(call, 0)],
  ['rb_str_new2 rb_str_new_cstr rb_str_new_literal rb_usascii_str_new_cstr', (call) => valueAt(call, 0)],
  ['rb_usascii_str_new2 rb_utf8_str_new_cstr rb_external_str_new_cstr', (call) => valueAt(call, 0)],
  ['RUBY_METHOD_FUNC', (call) => valueAt(call, 0)],
  ['rb_hash_new', () => ({ kind: 'table', cells: new Map(), offset: 0, type: '', site: null })],
  ['ID2SYM', (call) => (textAt(call, 0) ? { kind: 'literal', text: `:${textAt(call, 0)}` } : UNKNOWN)],
])
