import type { Of } from '../../languages/ruby/code.ts'
import { type Frame, Jump } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { truthOf, type Value } from '../values.ts'
import type { Evaluator } from './evaluate.ts'

/** A loop that goes on for longer is waiting for something, and defines nothing. */
const MAX_TURNS = 1000

export const loop: Evaluator<'while'> = (expression, frame, machine) =>
  machine.bounded(() => {
    try {
      return repeat(expression, frame, machine)
    } catch (thrown) {
      if (isJumpOf(thrown, 'break', frame)) return thrown.value
      throw thrown
    }
  })

/** Once it is not known whether the loop goes on, one more turn may run, which makes all that it assigns unknown. */
function repeat({ condition, goesOnIf, runsFirst, body }: Of<'while'>, frame: Frame, machine: Machine): Value {
  const { locals } = frame
  const { exits } = locals
  for (let turns = 0; turns < MAX_TURNS && locals.exits === exits; turns++) {
    const truth = runsFirst && turns === 0 ? goesOnIf : truthOf(machine.evaluate(condition, frame))
    if (truth === undefined) break
    if (truth !== goesOnIf) return null
    try {
      machine.run(body, frame)
    } catch (thrown) {
      if (!isJumpOf(thrown, 'next', frame)) throw thrown
    }
  }
  machine.perhaps(() => machine.run(body, frame))
  return undefined
}

const isJumpOf = (thrown: unknown, kind: Jump['kind'], { locals }: Frame): thrown is Jump =>
  thrown instanceof Jump && thrown.kind === kind && thrown.frame.locals === locals
