/** `class_eval` and its kin, with a block or with a string. A string is parsed and followed, and never run. */
import { Failure } from '../../base/problems.ts'
import { readCode } from '../../languages/ruby/read.ts'
import type { Call, KnownMethod } from '../call.ts'
import { evalBlock } from '../evaluate/blocks.ts'
import { type Frame, Locals } from '../frame.ts'
import type { Machine } from '../machine.ts'
import type { RubyModule } from '../objects.ts'
import type { Value } from '../values.ts'

export function runString(machine: Machine, code: Value, frame: Frame, line: number): Value {
  if (typeof code !== 'string') return undefined
  machine.spend(20 + (code.length >> 2))
  try {
    const statements = readCode(machine.parse, code, { file: frame.unit.file, line })
    return machine.run(statements, { ...frame, locals: new Locals(frame.locals) })
  } catch (error) {
    if (error instanceof Failure) return undefined
    throw error
  }
}

/** Code that is made of whole lines comes from a heredoc, which starts on the line below the call. */
function lineOf({ machine, args: [code] }: Call): number {
  const isHeredoc = typeof code === 'string' && code.endsWith('\n') && !code.startsWith('\n')
  return (machine.state.site?.place.line ?? 1) + Number(isHeredoc)
}

function evaluateIn(call: Call, definee: RubyModule): Value {
  const { machine, frame, self, args, block } = call
  if (block !== null) return evalBlock(machine, block, self, definee, call.name.endsWith('exec') ? args : [self])
  const body = { definee, visibility: 'public' } as const
  return runString(
    machine,
    args[0],
    { ...frame, self, nesting: [definee, ...frame.nesting], body, lexical: false },
    lineOf(call),
  )
}

export const EVALUATION: KnownMethod[] = [
  {
    names: ['class_eval', 'module_eval', 'class_exec', 'module_exec'],
    handle: (call) => evaluateIn(call, call.receiver),
  },
  {
    owner: 'BasicObject',
    names: ['instance_eval', 'instance_exec'],
    handle: (call) => evaluateIn(call, call.self.singleton),
  },
  { owner: 'Kernel', names: ['binding'], handle: () => null },
  {
    owner: 'Kernel',
    names: ['eval'],
    handle(call) {
      const inAnotherBinding = call.args.length > 1 && call.args[1] !== null
      return inAnotherBinding
        ? undefined
        : runString(call.machine, call.args[0], { ...call.frame, lexical: false }, lineOf(call))
    },
  },
]
