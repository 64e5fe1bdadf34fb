/** Turns whatever was thrown into words for the user. */
import { getSystemErrorMap } from 'node:util'
import { Unreadable } from '../../src/model/stored.ts'
import { Failure, UsageError } from './problems.ts'

export function isSystemError(error: unknown): error is NodeJS.ErrnoException {
  return error instanceof Error && 'syscall' in error
}

/** One line for what the user can mend, and the whole stack for a fault of ours. */
export function explain(error: unknown): string {
  if (error instanceof Failure || error instanceof Unreadable) return error.message
  if (isSystemError(error)) return error.path ? `${error.path}: ${causeOf(error)}` : causeOf(error)
  return `Yardarm itself failed, which is a bug.\n${error instanceof Error ? error.stack : error}`
}

/** The cause alone, such as `permission denied`, for a message that already says what failed. */
export function causeOf(error: unknown): string {
  if (isSystemError(error)) return getSystemErrorMap().get(error.errno ?? 0)?.[1] ?? error.message
  return error instanceof Error ? (error.message.split('\n')[0] ?? '') : String(error)
}

export function exitStatusOf(error: unknown): number {
  return error instanceof UsageError ? 2 : 1
}

/** Does the work, and puts the subject before the message of any Failure. */
export async function blaming<Result>(subject: string, work: () => Promise<Result>): Promise<Result> {
  try {
    return await work()
  } catch (error) {
    if (error instanceof Failure) error.message = `${subject}: ${error.message}`
    throw error
  }
}
