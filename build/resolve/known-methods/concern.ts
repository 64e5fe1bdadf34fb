/** ActiveSupport::Concern. A concern that another includes is put off until a class includes that one. */
import type { Call, Effect, KnownMethod } from '../call.ts'
import { evalBlock } from '../evaluate/blocks.ts'
import { reopen } from '../evaluate/namespaces.ts'
import { RubyModule } from '../objects.ts'
import type { Value } from '../values.ts'

const owner = 'ActiveSupport::Concern'

const isConcern = (module: RubyModule): boolean => module.singleton.segment.some(({ path }) => path === owner)

function dependenciesOf({ variables }: RubyModule): Value[] {
  const known = variables.get('concern dependencies')
  const dependencies = Array.isArray(known) ? known : []
  variables.set('concern dependencies', dependencies)
  return dependencies
}

const addTo =
  (how: 'included' | 'prepended'): Effect =>
  (call) => {
    const { machine, receiver: concern } = call
    const [base] = call.args
    if (!(base instanceof RubyModule) || base.ancestors.includes(concern)) return
    if (isConcern(base)) {
      dependenciesOf(base)[how === 'included' ? 'push' : 'unshift'](concern)
      return
    }
    const verb = how === 'included' ? 'include' : 'prepend'
    for (const dependency of [...dependenciesOf(concern)]) call.send(base, verb, [dependency])
    machine.definer.mixIn(base, concern, how)
    const classMethods = machine.world.lookupIn(concern, 'ClassMethods')
    if (classMethods instanceof RubyModule) call.send(base.singleton, verb, [classMethods])
    evalBlock(machine, concern.variables.get(`concern ${how}`), base, base, [base])
  }

function keepBlock({ receiver, name, args, block }: Call): void {
  if (args.length === 0) receiver.variables.set(`concern ${name}`, block)
}

function classMethods({ machine, receiver, block }: Call): void {
  const { module } = reopen(machine, receiver, 'ClassMethods', 'module', undefined, 'body')
  evalBlock(machine, block, module, module, [module])
}

export const CONCERN: KnownMethod[] = [
  { owner, names: ['append_features'], handle: addTo('included') },
  { owner, names: ['prepend_features'], handle: addTo('prepended') },
  { owner, names: ['included', 'prepended'], handle: keepBlock },
  { owner, names: ['class_methods'], handle: classMethods },
]
