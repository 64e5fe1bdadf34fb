/** Forwardable, and Active Support's `delegate`. */
import type { Call, KnownMethod } from '../call.ts'
import { ANY_ARGUMENTS, type MethodTraits } from '../entries.ts'
import { RubyModule } from '../objects.ts'
import { nameIn, toText, truthOf, type Value } from '../values.ts'

/** The receiver is a module, or the code that gives it. Its class is known if that is a constant, or the owner itself. */
function delegate(call: Call, owner: RubyModule, to: Value, name: string, as: string, more: MethodTraits = {}): void {
  const { world, definer } = call.machine
  const receiver = (to instanceof RubyModule ? to.path : nameIn(to)) ?? ''
  const named = /^(?:::)?[A-Z][\w:]{0,200}$/.test(receiver)
    ? world.lookupPath(receiver, [owner.namespace, ...call.frame.nesting])
    : to
  const target = /^(?:self\.)?class$/.test(receiver) && !owner.attached ? owner : named
  const delegation = { receiver, name, holder: target instanceof RubyModule ? target.singleton : null }
  definer.method(owner, as, { params: ANY_ARGUMENTS, delegation, ...more })
}

function forwardable(module: string, infix: string, ownerOf: (call: Call) => RubyModule): KnownMethod[] {
  const one: KnownMethod['handle'] = (call) => {
    const [name, as = name] = call.args.slice(1).map((argument) => nameIn(argument) ?? '')
    if (name && as) delegate(call, ownerOf(call), call.args[0], name, as)
    return as ? Symbol.for(as) : undefined
  }
  const many = (call: Call, to: Value, names: Value[]): void => {
    for (const name of names.flat().flatMap((each) => nameIn(each) ?? [])) {
      if (name !== '__send__' && name !== '__id__') delegate(call, ownerOf(call), to, name, name)
    }
  }
  const several: KnownMethod['handle'] = (call) => many(call, call.args[0], call.args.slice(1))
  const mapped: KnownMethod['handle'] = (call) => {
    const [pairs] = call.args
    if (pairs instanceof Map) for (const [names, to] of pairs) many(call, to, [names])
    else delegateTo(call)
  }
  return [
    { owner: module, names: ['def_delegator', `def_${infix}_delegator`], handle: one },
    { owner: module, names: ['def_delegators', `def_${infix}_delegators`], handle: several },
    { owner: module, names: ['delegate', `${infix}_delegate`], handle: mapped },
  ]
}

function delegateTo(call: Call): Value {
  const [to, prefix, hidden] = ['to', 'prefix', 'private'].map((key) => call.option(key))
  if (to === null || prefix === undefined) return undefined
  const start = truthOf(prefix) ? `${toText(prefix === true ? to : prefix)}_` : ''
  const visibility = truthOf(hidden) ? 'private' : 'public'
  for (const name of call.names) delegate(call, call.receiver, to, name, start + name, { visibility })
  return call.names.map((name) => Symbol.for(start + name))
}

export const DELEGATION: KnownMethod[] = [
  // A class may have Forwardable from an ancestor that we cannot read, so every class is taken to know its words.
  ...forwardable('Module', 'instance', ({ receiver }) => receiver),
  ...forwardable('Forwardable', 'instance', ({ receiver }) => receiver),
  ...forwardable('SingleForwardable', 'single', ({ self }) => self.singleton),
  { names: ['delegate'], handle: delegateTo },
  {
    names: ['delegate_missing_to'],
    handle(call) {
      call.define('method_missing', { params: [{ kind: 'req', name: 'method' }, ...ANY_ARGUMENTS] })
      call.define('respond_to_missing?', {
        params: [
          { kind: 'req', name: 'name' },
          { kind: 'opt', name: 'include_private', default: 'false' },
        ],
      })
    },
  },
]
