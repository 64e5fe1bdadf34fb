/** What the functions of magnus do. To support another is to add a row. */
import { constantPath, type Scope } from '../../../src/model/paths.ts'
import type { MixinKind, Visibility } from '../../../src/model/registry.ts'
import { coreValue } from '../c/core.ts'
import type { Fact } from '../rbs/members.ts'
import type { Crate, Item } from './crate.ts'
import { wrappedClass } from './types.ts'

/** A class or module, or its singleton class. `core` is set for Ruby's own. */
interface Namespace {
  owner: string
  scope: Scope
  core?: 'class' | 'module'
}

export type Value = Namespace | string | Value[] | undefined

/** What `method!` or `function!` makes a method of. */
export interface Binding {
  implementation: Item | undefined
  arity: number
}

export interface Definition {
  fact: Fact
  statement: Item
  binding?: Binding
}

interface Call {
  receiver: Value
  args: Value[]
  written: string[]
  statement: Item
  crate: Crate
  define(definition: Definition): void
}

type Effect = (call: Call) => Value
type Member = { owner: string; scope: Scope; name: string }

/** The handle defines things at the top level, so it stands for Object. */
export const RUBY: Namespace = { owner: 'Object', scope: 'instance' }

const BINDING = /(?:method|function)!\s*[([{](.*),\s*(-?\s*\d+)\s*,?\s*[)\]}]$/s

const namespaceOf = (value: Value): Namespace | undefined =>
  typeof value === 'object' && !Array.isArray(value) ? value : undefined

/** Calls `act` with the receiver, where that is known, and defines what it gives. */
function onReceiver(call: Call, act: (receiver: Namespace) => Fact[], binding?: Binding): undefined {
  const receiver = namespaceOf(call.receiver)
  if (!receiver) return
  const reopened: Fact[] =
    receiver.core && receiver.owner !== 'Object' ? [{ kind: receiver.core, path: receiver.owner }] : []
  for (const fact of reopened) call.define({ fact, statement: { ...call.statement, comment: null } })
  for (const fact of act(receiver)) call.define({ fact, statement: call.statement, binding })
}

/** For the functions whose first argument is a name. */
function member(call: Call, act: (member: Member) => Fact[], binding?: Binding): undefined {
  const [name] = call.args
  if (typeof name === 'string') onReceiver(call, ({ owner, scope }) => act({ owner, scope, name }), binding)
}

const lookUp: Effect = ({ receiver, args: [name] }) => {
  const owner = namespaceOf(receiver)?.owner
  return owner && typeof name === 'string' ? { owner: constantPath(owner, name), scope: 'instance' } : undefined
}

const namespace =
  (kind: 'class' | 'module'): Effect =>
  (call) => {
    const parent = namespaceOf(call.args[1])?.owner
    member(call, ({ owner, name }) => [{ kind, path: constantPath(owner, name), superclass: parent && `::${parent}` }])
    return lookUp(call)
  }

/** Each side is a scope, if not that of the receiver, and a visibility. A module function has two. */
const method =
  (...sides: [Scope | null, Visibility][]): Effect =>
  (call) => {
    const [, path = '', arity = '-1'] = BINDING.exec(call.written[1] ?? '') ?? []
    const implementation = path.includes('|') ? undefined : call.crate.find(path, call.statement)
    const moduleFunction = sides.length > 1
    const facts = (named: Member): Fact[] =>
      sides.map(([scope, visibility]) => {
        return { ...named, kind: 'method', scope: scope ?? named.scope, visibility, moduleFunction, params: [] }
      })
    return member(call, facts, { implementation, arity: Number(arity.replace(/\s/g, '')) })
  }

const moduleFunction = method(['class', 'public'], ['instance', 'private'])

const attribute: Effect = (call) =>
  member(call, (named) => {
    const shared = { ...named, kind: 'method', visibility: 'public', attribute: true } as const
    const reader: Fact = { ...shared, params: [] }
    const writer: Fact = { ...shared, name: `${named.name}=`, params: [{ kind: 'req', name: 'value' }] }
    const access = call.written[1] ?? ''
    return [...(access.includes('Read') ? [reader] : []), ...(access.includes('Write') ? [writer] : [])]
  })

const constant: Effect = (call) =>
  member(call, ({ owner, name }) => {
    const [, given] = call.args
    const value =
      typeof given === 'string' ? JSON.stringify(given) : (namespaceOf(given)?.owner ?? call.written[1] ?? '')
    return [{ kind: 'constant', owner, name, value }]
  })

const mixin =
  (how: MixinKind): Effect =>
  (call) =>
    onReceiver(call, ({ owner, scope }) => {
      const module = namespaceOf(call.args[0])?.owner
      return module ? [{ kind: 'mixin', owner, how: scope === 'class' ? 'extended' : how, module: `::${module}` }] : []
    })

const ROWS: [names: string, effect: Effect][] = [
  ['define_module', namespace('module')],
  ['define_class define_error', namespace('class')],
  ['define_method', method([null, 'public'])],
  ['define_private_method', method([null, 'private'])],
  ['define_protected_method', method([null, 'protected'])],
  ['define_singleton_method', method(['class', 'public'])],
  ['define_module_function', moduleFunction],
  ['define_global_function', (call) => moduleFunction({ ...call, receiver: coreNamed('module_kernel') })],
  ['define_attr', attribute],
  ['define_alias', (call) => member(call, (named) => [{ ...named, kind: 'alias', original: String(call.args[1]) }])],
  ['undef_method', (call) => member(call, (named) => [{ ...named, kind: 'undef' }])],
  ['const_set define_global_const', constant],
  ['include_module', mixin('included')],
  ['prepend_module', mixin('prepended')],
  ['extend_object', mixin('extended')],
  ['const_get', lookUp],
  ['singleton_class', ({ receiver }) => namespaceOf(receiver) && { ...RUBY, ...namespaceOf(receiver), scope: 'class' }],
  // These hand on a value in another form.
  [
    'unwrap expect unwrap_or_else map_err ok_or ok_or_else clone into iter as_value as_r_class',
    ({ receiver }) => receiver,
  ],
  ['Ok Some get_inner get_inner_with from_value try_convert Lazy::new Lazy::force', ({ args }) => args[0]],
  ['get_or_init', ({ args }) => args[0]],
  ['Ruby::get Ruby::get_with Ruby::get_unchecked', () => RUBY],
]

const EFFECTS = new Map(ROWS.flatMap(([names, effect]) => names.split(' ').map((name) => [name, effect] as const)))

export function effectOf(path: string[]): Effect | undefined {
  const [name = '', holder = ''] = path.toReversed()
  const known = EFFECTS.get(`${holder}::${name}`) ?? EFFECTS.get(name)
  if (known) return known
  if (name !== 'class') return () => coreNamed(name) ?? coreNamed(`${holder}_${name}`)
  return ({ crate, statement }) => {
    const owner = wrappedClass(holder, crate, statement)
    return owner ? { owner, scope: 'instance' } : undefined
  }
}

/** magnus spells the variables of Ruby's C API in its own way: `exception_arg_error` is `rb_eArgError`. */
function coreNamed(name: string): Namespace | undefined {
  const [, family = '', words = ''] = /^(class|module|exception)_(\w+)$/.exec(name) ?? []
  const capitalised = words.split('_').map((word) => word.replace(/^(?:io|eof|gc)$|^./, (start) => start.toUpperCase()))
  const value = family ? coreValue(`rb_${family[0]}${capitalised.join('')}`) : undefined
  return value?.kind === 'namespace' && value.path
    ? { owner: value.path, scope: 'instance', core: value.core }
    : undefined
}
