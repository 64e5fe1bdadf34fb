import type { ReleaseId } from '../../src/model/addresses.ts'
import { explain } from '../base/failures.ts'
import { report } from '../base/terminal.ts'
import { StoreFailure } from '../store/store.ts'

export type Outcome =
  /** `unchanged` was compared with the stored release; `skipped` was only found to be there. */
  | { status: 'built' | 'unchanged' | 'skipped'; release: ReleaseId }
  | { status: 'failed'; subject: string; message: string }

const AT_A_GLANCE = 10

export const titleOf = ({ name, version }: ReleaseId): string => `${name} ${version}`

/** What became of each source of a run. Each is told to the user as it happens. */
export class Outcomes {
  readonly all: Outcome[] = []
  readonly #say: (line: string) => void

  /** `say` takes the lines that are not errors. */
  constructor(say: (line: string) => void) {
    this.#say = say
  }

  succeed(status: 'built' | 'unchanged' | 'skipped', { name, version }: ReleaseId, detail: string): void {
    this.all.push({ status, release: { name, version } })
    this.#say(`${name} ${version}: ${detail}`)
  }

  fail(subject: string, message: string): void {
    this.all.push({ status: 'failed', subject, message })
    report(`error: ${subject}: ${message}`)
    process.exitCode = 1
  }

  /** One bad source does not stop the others: its failure is noted, and the result is null. A bad store does. */
  async attempt<Result>(subject: string, work: () => Promise<Result>): Promise<Result | null> {
    try {
      return await work()
    } catch (error) {
      if (error instanceof StoreFailure) throw error
      this.fail(subject, explain(error))
      return null
    }
  }

  count(status: Outcome['status']): number {
    return this.all.filter((outcome) => outcome.status === status).length
  }

  allFailed(): boolean {
    return this.all.length > 0 && this.count('failed') === this.all.length
  }

  /** Such as `98 built, 2 failed: pg 1.5.4; oj 3.16.1`. */
  summary(): string {
    const statuses = (['built', 'unchanged', 'skipped', 'failed'] as const).filter((status) => this.count(status) > 0)
    const counts = statuses.map((status) => `${this.count(status)} ${status}`).join(', ')
    const failed = this.all.flatMap((outcome) => (outcome.status === 'failed' ? outcome.subject : []))
    return failed.length > 0 ? `${counts}: ${failed.join('; ')}` : counts
  }

  /** Ends a run that is too long to take in at a glance with its summary. */
  sumUp(): void {
    if (this.all.length > AT_A_GLANCE) report(this.summary())
  }
}
