/** `include`, `prepend` and `extend` work as in Ruby: each asks the module to add itself, and then calls its hook. */
import type { MixinKind } from '../../../src/model/registry.ts'
import type { Call, Effect, KnownMethod } from '../call.ts'
import type { Frame } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { RubyModule, RubyObject } from '../objects.ts'

/** Runs something on behalf of a module, so that what it defines is known to come from there. */
export function onBehalfOf(machine: Machine, module: RubyModule, work: () => void): void {
  machine.with({ via: module.path === null ? machine.state.via : module }, work)
}

export function runHook(machine: Machine, frame: Frame, module: RubyModule, hook: string, base: RubyObject): void {
  const found = module.singleton.findMethod(hook)
  if (!found) return
  // A superclass may have the hook from higher up.
  const author = hook === 'inherited' ? found.owner.namespace : module
  onBehalfOf(machine, author, () => machine.send(frame, module, hook, [base]))
}

const mixIn =
  (kind: MixinKind, adder: string): Effect =>
  (call) => {
    const { machine, frame } = call
    const base = kind === 'extended' ? call.self : call.receiver
    const host = kind === 'extended' ? call.self.singleton : call.receiver
    for (const module of call.args.toReversed().flatMap((argument) => machine.world.moduleOf(argument) ?? [])) {
      machine.definer.noteMixin(host, module, kind)
      onBehalfOf(machine, module, () => call.send(module, adder, [base]))
      runHook(machine, frame, module, kind, base)
    }
    return base
  }

function addFeatures({ machine, receiver, args: [base] }: Call, how: 'included' | 'prepended'): void {
  if (base instanceof RubyModule) machine.definer.mixIn(base, receiver, how)
}

export const MIXINS: KnownMethod[] = [
  { owner: 'Kernel', names: ['include'], handle: mixIn('included', 'append_features') },
  { names: ['prepend'], handle: mixIn('prepended', 'prepend_features') },
  { owner: 'Kernel', names: ['extend'], handle: mixIn('extended', 'extend_object') },
  { names: ['append_features'], handle: (call) => addFeatures(call, 'included') },
  { names: ['prepend_features'], handle: (call) => addFeatures(call, 'prepended') },
  {
    names: ['extend_object'],
    handle({ machine, receiver, args: [base] }) {
      if (base instanceof RubyObject) machine.definer.mixIn(base.singleton, receiver, 'included')
    },
  },
]
