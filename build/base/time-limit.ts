import { createContext, Script } from 'node:vm'

/**
 * Gives the result of the work, or null if it had to be stopped. `milliseconds` is the most that it should need. Work
 * that `isSmall` cannot run away, and is only timed until much of it has been slow.
 */
export type TimeLimit = <T>(milliseconds: number, work: () => T, isSmall?: boolean) => T | null

/** What one piece of work may take beyond its need, on a busy machine, and what all together may. */
const GRACE = 2000
const LEAST_GRACE = 100
const GRACE_IN_ALL = 10_000

/**
 * For work whose time a gem controls and we cannot bound: its own patterns, or a library's parser.
 * Node can interrupt only a script, so the work is called from one. Each such call starts a thread to watch it.
 */
export function createTimeLimit(): TimeLimit {
  const script = new Script('work()')
  const context = createContext()
  let spare = GRACE_IN_ALL

  return (milliseconds, work, isSmall) => {
    const start = performance.now()
    context.work = work
    try {
      if (isSmall && spare > GRACE_IN_ALL / 2) return work()
      const grace = Math.max(Math.min(spare, GRACE), LEAST_GRACE)
      return script.runInContext(context, { timeout: Math.ceil(milliseconds + grace) })
    } catch (error) {
      if ((error as NodeJS.ErrnoException).code === 'ERR_SCRIPT_EXECUTION_TIMEOUT') return null
      throw error
    } finally {
      spare += milliseconds - (performance.now() - start)
    }
  }
}
