import { paramOf } from '../../languages/ruby/lower/parameters.ts'
import type { Call, KnownMethod } from '../call.ts'
import type { MethodTraits } from '../entries.ts'
import { runBlock } from '../evaluate/blocks.ts'
import { defineInBody } from '../evaluate/methods.ts'
import { Locals } from '../frame.ts'
import type { RubyModule } from '../objects.ts'
import { nameIn, Proc, type Value } from '../values.ts'

function defineMethod({ machine, frame, args, block }: Call, owner: RubyModule): Value {
  const name = nameIn(args[0])
  const body = args.length > 1 ? args[1] : block
  if (name !== undefined) defineInBody(machine, frame, owner, name, body instanceof Proc ? traitsOf(body, owner) : {})
  return args[0]
}

/** The block keeps its variables, and runs as a macro does, with the receiver as self. */
function traitsOf({ block, frame }: Proc, owner: RubyModule): MethodTraits {
  return {
    params: block.params.map(paramOf),
    handler(call) {
      const inside = {
        ...frame,
        self: call.self,
        locals: new Locals(frame.locals),
        lexical: false,
        method: { call, owner },
      }
      return call.machine.enter(block, () => runBlock(call.machine, block, inside, call.args, call.block, 'lambda'))
    },
  }
}

export const METHODS: KnownMethod[] = [
  { owner: 'Kernel', names: ['define_method'], handle: (call) => defineMethod(call, call.receiver) },
  { owner: 'Kernel', names: ['define_singleton_method'], handle: (call) => defineMethod(call, call.self.singleton) },
  {
    names: ['alias_method'],
    handle({ machine, receiver, args }) {
      const [name, original] = args.map(nameIn)
      if (name && original) machine.definer.alias(receiver, name, original)
      return args[0]
    },
  },
  {
    names: ['remove_method', 'undef_method'],
    handle({ machine, receiver, name, names }) {
      for (const each of names) machine.definer.remove(receiver, each, name === 'undef_method')
    },
  },
]
