import { Failure } from '../../base/problems.ts'

/**
 * Why a release was not built. With `gem`, another try would end the same, and with `passing` it may not. `missing` is
 * what the gem server lacks, and `budget` what must wait for another day.
 */
export type Cause = 'gem' | 'passing' | 'missing' | 'budget'

/** Its message is a sentence for any reader to see, so it tells nothing of the builder's machine or its gem server. */
export class Setback extends Failure {
  override readonly cause: Cause
  /** Of a version that is missing: the newest ones that the gem server has. */
  offered?: string[]

  constructor(cause: Cause, reason: string) {
    super(reason)
    this.cause = cause
  }
}

/** For what was thrown while a gem's file was read. A fault of ours may name any path, so its words stay in the log. */
export function setbackOf(error: unknown): Setback {
  if (error instanceof Failure) {
    return new Setback(
      'gem',
      `The gem cannot be read: ${error.message.replace(/^(?=is |has )/, 'it ').replace(/;.*/s, '')}.`,
    )
  }
  if (error instanceof Error && 'syscall' in error) return new Setback('passing', 'The builder could not do its work.')
  return new Setback('gem', 'Yardarm failed on this gem, which is a bug of its own.')
}
