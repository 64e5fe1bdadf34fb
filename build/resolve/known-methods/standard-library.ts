/** What loading a gem takes from the standard library: hooks that define methods, and versions to compare. */
import type { KnownMethod } from '../call.ts'

export const STANDARD_LIBRARY: KnownMethod[] = [
  // Ruby's own version numbers have one digit each, so they compare as text.
  {
    owner: 'Gem::Version',
    singleton: true,
    names: ['new', 'create'],
    handle: ({ machine, args }) => (machine.state.presuming ? args[0] : undefined),
  },
  {
    owner: 'Singleton',
    singleton: true,
    names: ['included'],
    handle(call) {
      const { machine } = call
      const base = machine.world.moduleOf(call.args[0])
      if (!base) return
      call.send(base, 'extend', [machine.world.at('Singleton::SingletonClassMethods')])
      call.send(base, 'private_class_method', ['new'])
      // Ruby keeps it in the module above, but it is the one method that a reader comes for.
      machine.with({ synthetic: true }, () => machine.definer.method(base.singleton, 'instance', { params: [] }))
    },
  },
  {
    owner: 'Mutex_m',
    singleton: true,
    names: ['included', 'prepended'],
    handle({ machine, args }) {
      const base = machine.world.moduleOf(args[0])
      if (base?.kind !== 'class') return
      for (const name of ['lock', 'locked?', 'synchronize', 'try_lock', 'unlock']) {
        machine.definer.alias(base, name, `mu_${name}`)
      }
    },
  },
]
