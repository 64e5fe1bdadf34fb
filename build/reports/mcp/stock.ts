/** A store that is filled as questions come. One release is built at a time, and several questions take turns. */
import { setImmediate } from 'node:timers/promises'
import { readRelease } from '../../../src/store/index.ts'
import { report } from '../../base/terminal.ts'
import { Builder } from '../../run/builder.ts'
import type { BuildJob } from '../../run/job.ts'
import { Outcomes, titleOf } from '../../run/outcomes.ts'
import { plan } from '../../run/plan.ts'
import { ReleaseCache } from '../../run/release-cache.ts'
import type { RunOptions } from '../../run/run-options.ts'
import type { Store } from '../../store/store.ts'

/** In milliseconds. Until then a release that failed is not tried again, since a gem server can be slow to fail. */
const RETRY_AFTER = 60_000

export class Stock {
  readonly store: Store
  readonly #run: RunOptions
  readonly #failures = new Map<string, { message: string; at: number }>()
  #turn: Promise<unknown> = Promise.resolve()
  #isClosed = false

  constructor(store: Store, run: RunOptions) {
    this.store = store
    this.#run = run
  }

  /** Builds what the store lacks of the wanted jobs and of those that they depend on. A folder is read afresh. */
  async provide(wanted: BuildJob[], jobs: BuildJob[]): Promise<void> {
    const { steps } = await plan(jobs, new ReleaseCache(this.store))
    const asked = steps.filter(({ job }) => wanted.includes(job))
    const needed = new Set(asked.flatMap(({ job, dependencies }) => [job, ...dependencies]).map(titleOf))
    for (const { job } of steps.filter((step) => needed.has(titleOf(step.job)))) {
      if (!(await this.#isDue(job))) continue
      const built = this.#turn.then(() => this.#build(job, jobs))
      this.#turn = built.catch(() => null)
      await built
    }
  }

  /** Why a release could not be built. */
  failureOf(job: BuildJob): string | undefined {
    return this.#failures.get(titleOf(job))?.message
  }

  /** Lets the build that is under way end, and starts no other. */
  async close(): Promise<void> {
    this.#isClosed = true
    await this.#turn
  }

  async #isDue(job: BuildJob): Promise<boolean> {
    if (this.#isClosed) return false
    if (job.folder) return true
    const failedAt = this.#failures.get(titleOf(job))?.at ?? 0
    return Date.now() - failedAt > RETRY_AFTER && !(await readRelease(this.store, job))
  }

  async #build(job: BuildJob, jobs: BuildJob[]): Promise<void> {
    // A build holds the thread, so messages and timers get their turn between two.
    await setImmediate()
    if (!(await this.#isDue(job))) return
    const outcomes = new Outcomes((line) => line.endsWith(': unchanged') || report(line))
    const others = jobs.filter((other) => other !== job)
    // The slips in its comments are for `check` to report.
    await new Builder(this.store, { run: this.#run }, outcomes).buildOne({ ...job, named: false }, others)
    const [outcome] = outcomes.all
    if (outcome?.status === 'failed') this.#failures.set(titleOf(job), { message: outcome.message, at: Date.now() })
    else this.#failures.delete(titleOf(job))
  }
}
