import { causeOf } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import { Exhausted } from '../../resolve/frame.ts'
import type { Handler } from './config.ts'

/**
 * A mistake in a handler is its author's, not a bug of ours, and what it returns is no Ruby value. `source` says where
 * it was written. The evaluator's limit is no mistake, and passes through to become a warning.
 */
export function guarded({ names, owner, handle }: Handler, source: string): Handler {
  return {
    names,
    owner,
    handle(call) {
      try {
        handle(call)
      } catch (error) {
        if (error instanceof Exhausted) throw error
        throw new Failure(`${source}: the handler for ${call.name} failed: ${causeOf(error)}`)
      }
    },
  }
}
