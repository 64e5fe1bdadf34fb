/**
 * The docs list what every platform defines, but a class has one superclass and one chain. Where a test that cannot be
 * decided chooses between them, they are those of the usual platform: the CRuby of the core table, on Linux, with no extras.
 */

import { coreConstant, RUBY } from '../../languages/core/core.ts'
import type { Expression } from '../../languages/ruby/code.ts'
import type { Frame } from '../frame.ts'
import type { Machine } from '../machine.ts'
import { truthOf } from '../values.ts'

export const USUAL_CONSTANTS: ReadonlyMap<string, string> = new Map([
  ['RUBY_ENGINE', 'ruby'],
  ['RUBY_VERSION', `${RUBY}.0`],
  ['RUBY_PLATFORM', 'x86_64-linux'],
])

/** How a test comes out on the usual platform, if that settles it. */
export function usualTruth(condition: Expression, frame: Frame, machine: Machine): boolean | undefined {
  if (!frame.lexical || machine.state.presuming) return undefined
  return truthOf(machine.with({ presuming: true }, () => machine.perhaps(() => machine.evaluate(condition, frame))))
}

/** A test such as `config.strict` or `ENV['DEBUG']`, which fails where nobody has set anything. */
export function isSetting(condition: Expression): boolean {
  const receiver =
    condition.type === 'call' && !/^(?:!|[!=]=|(?:nil|empty|blank)\?)$/.test(condition.name) && condition.receiver
  if (!receiver || !('name' in receiver) || typeof receiver.name !== 'string') return false
  return /^(?:config(?:uration)?|ENV)$/.test(receiver.name) || isSetting(receiver)
}

/** A name that we cannot find is taken to be missing there, unless Ruby itself may have it. */
export function isStandard(path: string): undefined | false {
  const [outermost = ''] = path.split('::')
  return coreConstant(outermost) || outermost.startsWith('RUBY_') ? undefined : false
}
