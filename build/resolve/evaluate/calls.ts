import type { Block, Call as CallExpression, Expression, Statement } from '../../languages/ruby/code.ts'
import { Call } from '../call.ts'
import { type Frame, Jump, Locals } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { RubyModule, RubyObject } from '../objects.ts'
import { Proc, Unresolved, type Value } from '../values.ts'
import { callBlock } from './blocks.ts'
import { canFollow } from './dispatch.ts'
import type { Evaluator } from './evaluate.ts'
import { items } from './literals.ts'
import { storeIn } from './variables.ts'

/** Strings are values here, so a method that changes one in place changes the variable that holds it. */
const CHANGES_STRING = /^(?:<<|concat|prepend|insert|replace|\w+!)$/

export const callExpression: Evaluator<'call'> = (call, frame, machine) => {
  const receiver = call.receiver ? machine.evaluate(call.receiver, frame) : frame.self
  if (call.safe && receiver === null) return null
  const args = items(call.args, frame, machine)
  const block = blockOf(call.block, frame, machine)
  const { site } = machine.state
  const documents = site !== null && frame.lexical && frame.unit.own

  if (typeof receiver === 'string' && call.receiver && CHANGES_STRING.test(call.name)) {
    const changed = machine.send(frame, receiver, call.name.replace('!', ''), args, block)
    return storeIn(holderOf(call.receiver), changed, '', frame, machine)
  }
  if (call.block?.type === 'block' && !canFollow(receiver, call.name, machine))
    return unknownBlock(call, call.block, frame, machine)
  if (documents)
    Object.assign(site, {
      madeBy: call.name,
      bare: args.length === 0 && block === null,
      loops: !(receiver instanceof RubyObject || receiver instanceof Unresolved),
    })
  try {
    return machine.send(frame, receiver, call.name, args, block)
  } catch (thrown) {
    if (thrown instanceof Jump && thrown.kind === 'break' && thrown.frame.locals.outer === frame.locals)
      return thrown.value
    throw thrown
  } finally {
    if (documents) site.madeBy = null
  }
}

/** In `text << a << b`, both calls change `text`. */
function holderOf(receiver: Expression): Expression {
  if (receiver.type === 'call' && receiver.name === '<<' && receiver.receiver) return holderOf(receiver.receiver)
  return receiver.type === 'variable' ? receiver : { type: 'unknown' }
}

function blockOf(block: Block | Expression | null, frame: Frame, machine: Machine): Value {
  if (block?.type === 'block') return new Proc(block, frame)
  // An anonymous `&` passes on the method's own block.
  if (block?.type === 'unknown') return frame.method?.call.block
  return block && machine.evaluate(block, frame)
}

/**
 * A block given to a method that we cannot follow may run at any time, with any self. Its classes and constants have
 * their places all the same, and so has what its comments declare. Only a bare wrapper, as in `silence_warnings do`,
 * is taken to run its block on the spot.
 */
function unknownBlock(call: CallExpression, block: Block, frame: Frame, machine: Machine): undefined {
  const isWrapper = call.args.length === 0 && block.params.length === 0 && frame.self instanceof RubyModule
  const locals = new Locals(frame.locals)
  for (const { name } of block.params) if (name) locals.own.set(name, undefined)
  const certain = ({ expression }: Statement): boolean =>
    expression?.type === 'namespace' ||
    (expression?.type === 'call' && expression.name === 'autoload') ||
    (expression?.type === 'assign' && expression.target.type === 'constant') ||
    (expression?.type === 'call' &&
      expression.block?.type === 'block' &&
      !canFollow(frame.self, expression.name, machine))
  const runs = isWrapper && (!call.receiver || call.name === 'synchronize' || /silen/.test(call.name))
  const body = runs ? block.body : block.body.map((each) => (certain(each) ? each : { ...each, expression: null }))
  if (runs || frame.lexical) machine.perhaps(() => machine.run(body, { ...frame, locals, body: { ...frame.body } }))
  return undefined
}

export const yieldTo: Evaluator<'yield'> = ({ args }, frame, machine) =>
  callBlock(machine, frame, frame.method?.call.block, items(args, frame, machine))

export const superCall: Evaluator<'super'> = (expression, frame, machine) => {
  const { method, self } = frame
  if (!method || !(self instanceof RubyObject)) return undefined
  const args = expression.args ? items(expression.args, frame, machine) : method.call.args
  const block = expression.block ? blockOf(expression.block, frame, machine) : method.call.block
  const { name } = method.call
  const found = self.singleton.findMethod(name, method.owner)
  return found?.handler?.(new Call(machine, frame, self, name, args, block)) as Value
}
