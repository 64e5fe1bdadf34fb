import { isGlobal } from '../../../src/model/paths.ts'
import type { Block } from '../../languages/ruby/code.ts'
import { readMethod } from '../../languages/ruby/read.ts'
import type { Effect } from '../call.ts'
import type { MethodTraits } from '../entries.ts'
import { type Frame, Locals } from '../frame.ts'
import { documentGlobal } from '../globals.ts'
import type { Machine } from '../machine.ts'
import { type RubyModule, RubyObject } from '../objects.ts'
import { HOLE, nameIn } from '../values.ts'
import { runBlock } from './blocks.ts'
import type { Evaluator } from './evaluate.ts'

/** The methods that Ruby calls for a mixin or a subclass. Their bodies document what they define, as class bodies do. */
const HOOKS = new Set(['included', 'extended', 'prepended', 'inherited'])

export const defineMethod: Evaluator<'def'> = (def, frame, machine) => {
  const target = def.receiver && machine.evaluate(def.receiver, frame)
  const object = target instanceof RubyObject ? target : machine.world.moduleOf(target)
  const owner = def.receiver ? object?.singleton : frame.body.definee
  if (!owner) return undefined

  let block: Block | undefined
  const handler: Effect = (call) => {
    block ??= readMethod(machine.parse, def, frame.unit.file)
    const body = { definee: frame.body.definee, visibility: 'public', hidden: frame.body.hidden } as const
    const lexical = frame.lexical && HOOKS.has(def.name)
    const inside = { ...frame, self: call.self, body, locals: new Locals(), lexical, method: { call, owner } }
    const running = block
    return machine.enter(def, () => runBlock(machine, running, inside, call.args, call.block, 'method'))
  }

  const params = def.params.some(({ name }) => name?.includes(HOLE)) ? undefined : def.params
  const traits = { params, yields: def.yields, forwards: def.forwards, handler }
  if (def.receiver) machine.definer.method(owner, def.name, traits, machine.directives.innerComments())
  else defineInBody(machine, frame, owner, def.name, traits)
  return Symbol.for(def.name)
}

/** A bare `private` or `module_function` governs only what is defined right in the body that says it. */
export function defineInBody(
  machine: Machine,
  frame: Frame,
  owner: RubyModule,
  name: string,
  traits: MethodTraits,
): void {
  const mode = frame.body.definee === owner ? frame.body.visibility : 'public'
  const comments = machine.directives.innerComments()
  const define = (holder: RubyModule, more: MethodTraits): void =>
    machine.definer.method(holder, name, { ...traits, ...more }, comments)
  if (mode === 'module_function') {
    define(owner, { visibility: 'private', moduleFunction: !traits.attribute })
    if (!traits.attribute) define(owner.singleton, { moduleFunction: true })
  } else {
    define(owner, { visibility: mode })
  }
}

export const aliasMethod: Evaluator<'alias'> = (alias, frame, machine) => {
  const [name, original] = [alias.name, alias.original].map((part) => nameIn(machine.evaluate(part, frame)))
  if (name && original && isGlobal(name)) documentGlobal(machine, name, { original })
  else if (name && original) machine.definer.alias(frame.body.definee, name, original)
  return null
}

export const undefineMethods: Evaluator<'undef'> = ({ names }, frame, machine) => {
  for (const name of names.flatMap((part) => nameIn(machine.evaluate(part, frame)) ?? [])) {
    machine.definer.remove(frame.body.definee, name, true)
  }
  return null
}
