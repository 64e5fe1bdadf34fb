import { type Forward, forwardOf, SENDS } from '../../languages/ruby/forwarding.ts'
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
  if (name === undefined) return args[0]
  const traits = body instanceof Proc ? { ...traitsOf(body, owner), forwards: forwardIn(body, name) } : {}
  defineInBody(machine, frame, owner, name, traits)
  return args[0]
}

/** A block in a loop forwards with `send`, and a variable holds the name. */
function forwardIn({ block, frame }: Proc, name: string): Forward | undefined {
  const call = block.body.length === 1 ? block.body[0]?.expression : null
  if (call?.type !== 'call') return undefined
  const [first, ...args] = call.args
  const isSent = SENDS.test(call.name) && first?.type === 'variable'
  const sent = isSent ? nameIn(frame.locals.tableOf(first.name).get(first.name)) : undefined
  return forwardOf(name, block.params, sent ? { ...call, name: sent, args } : call)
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
