import type { Block } from '../../languages/ruby/code.ts'
import { LAST_MATCH } from '../builtins/patterns.ts'
import { toArray } from '../builtins/ranges.ts'
import { format } from '../builtins/strings.ts'
import type { Call, KnownMethod } from '../call.ts'
import { callBlock } from '../evaluate/blocks.ts'
import { lastGroup } from '../evaluate/variables.ts'
import { Locals } from '../frame.ts'
import { nameIn, Proc, toText, truthOf } from '../values.ts'

const owner = 'Kernel'

const PASS_ON: Block = {
  type: 'block',
  params: [{ kind: 'rest', name: 'args' }],
  body: [
    {
      line: 1,
      endLine: 1,
      expression: {
        type: 'call',
        receiver: null,
        name: '__send__',
        block: null,
        args: [
          { type: 'variable', name: 'name' },
          { type: 'splat', value: { type: 'variable', name: 'args' } },
        ],
      },
    },
  ],
}

/** `method(:name)` is the lambda `->(*args) { __send__(name, *args) }`. */
function boundMethod({ frame, self, args: [name] }: Call): Proc {
  const locals = new Locals()
  locals.own.set('name', name)
  return new Proc(PASS_ON, { ...frame, self, locals, lexical: false }, true)
}

export const KERNEL: KnownMethod[] = [
  // Each singleton class has one of its own, without end; code has no use for more than two.
  {
    owner,
    names: ['singleton_class'],
    handle: ({ self, receiver }) => (receiver.namespace.attached ? undefined : self.singleton),
  },
  { owner, names: ['proc'], handle: ({ block }) => block },
  {
    owner,
    names: ['lambda'],
    handle: ({ block }) => (block instanceof Proc ? new Proc(block.block, block.frame, true) : block),
  },
  { owner, names: ['block_given?'], handle: ({ frame }) => truthOf(frame.method?.call.block) },
  {
    owner,
    names: ['__method__', '__callee__'],
    handle: ({ frame }) => frame.method && Symbol.for(frame.method.call.name),
  },
  {
    owner: 'Regexp',
    singleton: true,
    names: ['last_match'],
    handle: ({ frame, args }) =>
      args.length > 0 ? lastGroup(args[0], frame) : frame.locals.tableOf(LAST_MATCH).get(LAST_MATCH),
  },
  { owner, names: ['String'], handle: ({ args }) => toText(args[0]) },
  { owner, names: ['Array'], handle: ({ args }) => toArray(args[0]) },
  {
    owner,
    names: ['format', 'sprintf'],
    handle: ({ args: [template, ...values], machine }) =>
      typeof template === 'string' ? format(template, values, machine) : undefined,
  },
  {
    owner,
    names: ['tap'],
    handle({ machine, frame, block, self }) {
      callBlock(machine, frame, block, [self])
      return self
    },
  },
  {
    owner: 'BasicObject',
    names: ['send', '__send__', 'public_send'],
    handle(call) {
      const [first, ...args] = call.args
      const name = nameIn(first)
      const { site } = call.machine.state
      if (name && site?.madeBy === call.name) site.madeBy = name
      return name === undefined ? undefined : call.send(call.self, name, args, call.block)
    },
  },
  { owner, names: ['method', 'public_method'], handle: boundMethod },
  {
    owner,
    names: ['instance_variable_get', 'class_variable_get'],
    handle: ({ self, names: [name = ''] }) => self.variables.get(name),
  },
  {
    owner,
    names: ['instance_variable_set', 'class_variable_set'],
    handle({ machine, self, args: [name, value] }) {
      machine.assign(self.variables, nameIn(name) ?? '@', value)
      return value
    },
  },
]
