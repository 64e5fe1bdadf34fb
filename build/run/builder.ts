import type { ReleaseId } from '../../src/model/addresses.ts'
import type { Registry } from '../../src/model/registry.ts'
import { digestOf } from '../base/digest.ts'
import { pipelineId } from '../base/pipeline-id.ts'
import { report, showProgress } from '../base/terminal.ts'
import type { EmittedRelease } from '../emit/release.ts'
import type { BuildOptions, Built } from '../pipeline.ts'
import type { FoundGem } from '../read/sources/source.ts'
import type { Store } from '../store/store.ts'
import type { BuildJob } from './job.ts'
import { loadPipeline } from './load.ts'
import { type Outcomes, titleOf } from './outcomes.ts'
import { plan, type Step } from './plan.ts'
import { ReleaseCache } from './release-cache.ts'
import type { RunOptions } from './run-options.ts'
import { reportSome, summaryOf } from './summary.ts'

export interface BuilderOptions {
  run: RunOptions
  /** Called after each job, whatever became of it. */
  afterEach?: () => Promise<void>
}

/** Builds releases into a store. A failure of one gem is noted in the outcomes; a failure of the store is thrown. */
export class Builder {
  readonly #store: Store
  readonly #cache: ReleaseCache
  readonly #options: BuilderOptions
  readonly #outcomes: Outcomes
  #steps: Step[] = []

  constructor(store: Store, options: BuilderOptions, outcomes: Outcomes) {
    this.#store = store
    this.#cache = new ReleaseCache(store)
    this.#options = options
    this.#outcomes = outcomes
  }

  async build(jobs: BuildJob[]): Promise<void> {
    const { steps, notes } = await plan(jobs, this.#store)
    for (const note of notes) report(note)
    this.#steps = steps
    await this.#run(steps)
  }

  /** Builds one job just as a run of them all would, against those of the others that are in the store. */
  async buildOne(wanted: BuildJob, others: BuildJob[]): Promise<void> {
    const { steps } = await plan([wanted, ...others], this.#store)
    await this.#run(steps.filter(({ job }) => job === wanted))
  }

  /** Builds a job of the last run again, and those that depend on it. */
  rebuild(changed: BuildJob): Promise<void> {
    const isChanged = (release: ReleaseId): boolean => titleOf(release) === titleOf(changed)
    return this.#run(this.#steps.filter((step) => isChanged(step.job) || step.dependencies.some(isChanged)))
  }

  async #run(steps: Step[]): Promise<void> {
    const editable = this.#steps.filter(({ job }) => job.folder)
    for (const [index, step] of steps.entries()) {
      const counter = steps.length > 1 ? `[${index + 1}/${steps.length}] ` : ''
      await this.#take(step, (text) => showProgress(`${counter}${titleOf(step.job)}: ${text}`))
      this.#cache.keepOnly([...steps.slice(index + 1), ...editable].flatMap(({ dependencies }) => dependencies))
      await this.#options.afterEach?.()
    }
  }

  async #take({ job, dependencies: wanted }: Step, progress: (text: string) => void): Promise<void> {
    const started = performance.now()
    const { run } = this.#options
    progress('reading')
    const origin = await this.#outcomes.attempt(job.subject, job.find)
    if (!origin) return

    // A dependency that failed in this run may still be in the store from an earlier one.
    const found = await Promise.all(wanted.map((release) => this.#cache.record(release)))
    const records = found.filter((record) => record !== null)
    const input = digestOf([pipelineId, run.digest, origin.digest(), ...records.map(({ digest }) => digest)].join())
    const stored = await this.#cache.record(origin.gem)
    if (stored?.input === input) return this.#outcomes.succeed('unchanged', origin.gem, 'unchanged')

    const dependencies: Registry[] = []
    for (const record of records) dependencies.push(await this.#cache.registry(record))
    const onProgress = (stage: string, done: number, total: number): void => progress(`${stage} ${done}/${total}`)
    const options = { ...run.options, dependencies, onProgress, memo: job.memo }
    const built = await this.#outcomes.attempt(job.subject, () => buildRelease(origin, options, input))
    if (!built) return

    progress('storing')
    await this.#cache.put(built.release, built.registry)
    reportSome(built.warnings, job.named)
    this.#outcomes.succeed('built', origin.gem, summaryOf(built.registry, performance.now() - started))
  }
}

async function buildRelease(
  origin: FoundGem,
  options: BuildOptions,
  input: string,
): Promise<Built & { release: EmittedRelease }> {
  const { emitRelease } = await import('../emit/release.ts')
  const { buildRegistry } = await loadPipeline()
  const built = await buildRegistry(origin.open(), options)
  return { ...built, release: emitRelease(built.registry, input) }
}
