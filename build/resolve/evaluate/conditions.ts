import type { Of } from '../../languages/ruby/code.ts'
import type { Frame } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { RubyModule } from '../objects.ts'
import { isUnknown, truthOf, Unresolved, type Value } from '../values.ts'
import type { Evaluator } from './evaluate.ts'
import { isSetting, isStandard, usualTruth } from './platform.ts'
import { tableOf } from './variables.ts'

/** A test that cannot be decided is mostly one of the platform, and the docs serve every platform. */
export const conditional: Evaluator<'if'> = (expression, frame, machine) => {
  const { condition, consequence, alternative } = expression
  const truth = truthOf(machine.evaluate(condition, frame))
  if (truth === undefined) return runBoth(expression, frame, machine)
  const [taken, passed] = truth ? [consequence, alternative] : [alternative, consequence]
  // Authors put under `if false` what they want only a documentation tool to see.
  if (condition.type === 'literal' && frame.lexical) {
    const aside = { ...frame, body: { ...frame.body } }
    machine.with({ synthetic: true }, () =>
      machine.perhaps(() => machine.run(passed, aside), { fallbackIn: aside.body }),
    )
  }
  return machine.run(taken, frame)
}

function runBoth({ condition, consequence, alternative }: Of<'if'>, frame: Frame, machine: Machine): Value {
  const usual = usualTruth(condition, frame, machine)
  const [first, second] = usual === false ? [alternative, consequence] : [consequence, alternative]
  const { changes } = machine.definer
  const value = machine.perhaps(() => machine.run(first, frame), { isOff: usual === undefined && isSetting(condition) })
  const fallbackIn = machine.definer.changes > changes ? frame.body : undefined
  machine.perhaps(() => machine.run(second, frame), { fallbackIn, isUnusual: usual !== undefined })
  return usual !== undefined && (value instanceof RubyModule || value instanceof Unresolved) ? value : undefined
}

export const logic: Evaluator<'logic'> = ({ operator, left, right }, frame, machine) => {
  const first = machine.evaluate(left, frame)
  const truth = truthOf(first)
  if (truth !== undefined) return truth === (operator === 'or') ? first : machine.evaluate(right, frame)
  const second = truthOf(machine.perhaps(() => machine.evaluate(right, frame)))
  return operator === 'and' && second === false ? false : undefined
}

export const rescued: Evaluator<'begin'> = ({ body, rescues }, frame, machine) => {
  const value = machine.run(body, frame)
  for (const clause of rescues) machine.perhaps(() => machine.run(clause, frame), { fallbackIn: frame.body })
  return rescues.length > 0 && !(value instanceof RubyModule) ? undefined : value
}

/** What we have not seen defined may come from elsewhere, and what comes with Ruby depends on its version. */
export const isDefined: Evaluator<'defined'> = ({ operand }, frame, machine) => {
  if (operand.type === 'variable') {
    const isSet = tableOf(operand.name, frame, machine).has(operand.name)
    return isSet || (machine.state.presuming && operand.name.startsWith('@') ? false : undefined)
  }
  if (operand.type !== 'constant') return undefined
  const value = machine.evaluate(operand, frame)
  if (machine.state.presuming) return !(value instanceof Unresolved) || isStandard(value.path)
  const certain = !isUnknown(value) && !(value instanceof RubyModule && value.origin !== 'defined')
  return certain && !frame.lexical ? true : undefined
}
