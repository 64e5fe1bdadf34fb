import { availableParallelism } from 'node:os'
import type { ReleaseId } from '../../src/model/addresses.ts'
import type { Registry } from '../../src/model/registry.ts'
import type { ReleaseRecord } from '../../src/model/stored.ts'
import { digestOf } from '../base/digest.ts'
import { pipelineId } from '../base/pipeline-id.ts'
import { report, showProgress } from '../base/terminal.ts'
import type { FoundGem } from '../read/sources/source.ts'
import type { Store } from '../store/store.ts'
import { type Compiled, compile, type Order } from './compile.ts'
import type { FreshLines } from './fresh-lines.ts'
import type { BuildJob } from './job.ts'
import { type Outcomes, titleOf } from './outcomes.ts'
import { plan, type Step } from './plan.ts'
import { ReleaseCache } from './release-cache.ts'
import type { RunOptions } from './run-options.ts'
import { schedule } from './schedule.ts'
import { reportSome } from './summary.ts'
import { Threads } from './threads/threads.ts'

/** A thread takes about as long to start as a few small gems to build, and a few hundred megabytes. */
const THREADS = { fromGems: 12, most: 8 }

/** A job that is ready to be built. */
export interface Task extends Order {
  job: BuildJob
  origin: FoundGem
  dependencies: ReleaseRecord[]
  progress(text: string): void
}

export type Compile = (task: Task, cache: ReleaseCache) => Promise<Compiled>

export interface BuilderOptions {
  run: RunOptions
  /** For building somewhere other than in this process. */
  compile?: Compile
  /** Holds what the caller has read of the store already. */
  cache?: ReleaseCache
  /** Given if the store is to be reindexed afterwards. */
  lines?: FreshLines
  /** Called after each job, whatever became of it. */
  afterEach?: () => Promise<void>
}

/** Builds releases into a store. A failure of one gem is noted in the outcomes; a failure of the store is thrown. */
export class Builder {
  readonly #cache: ReleaseCache
  readonly #options: BuilderOptions
  readonly #outcomes: Outcomes
  #steps: Step[] = []

  constructor(store: Store, options: BuilderOptions, outcomes: Outcomes) {
    this.#cache = options.cache ?? new ReleaseCache(store)
    this.#options = options
    this.#outcomes = outcomes
  }

  async build(jobs: BuildJob[]): Promise<void> {
    const { steps, notes } = await plan(jobs, this.#cache)
    for (const note of notes) report(note)
    this.#steps = steps
    await this.#run(steps)
  }

  /** Builds one job just as a run of them all would, against those of the others that are in the store. */
  async buildOne(wanted: BuildJob, others: BuildJob[]): Promise<void> {
    const { steps } = await plan([wanted, ...others], this.#cache)
    await this.#run(steps.filter(({ job }) => job === wanted))
  }

  /** Builds a job of the last run again, and those that depend on it. */
  rebuild(changed: BuildJob): Promise<void> {
    const isChanged = (release: ReleaseId): boolean => titleOf(release) === titleOf(changed)
    return this.#run(this.#steps.filter((step) => isChanged(step.job) || step.dependencies.some(isChanged)))
  }

  async #run(steps: Step[]): Promise<void> {
    const editable = this.#steps.filter(({ job }) => job.folder)
    // Asked for together, the records take one call.
    const releases = steps.flatMap(({ job, dependencies }) => [job, ...dependencies])
    await Promise.all(releases.flatMap((release) => [this.#cache.record(release), this.#cache.isListed(release)]))

    const { run, compile: elsewhere, afterEach } = this.#options
    const atOnce = elsewhere || steps.length < THREADS.fromGems ? 1 : Math.min(availableParallelism(), THREADS.most)
    const threads = new Threads(run.flags)
    // A watched folder is built where its parsed files are remembered.
    const here: Compile = (task, cache) =>
      atOnce > 1 && !task.job.memo ? threads.compile(task, cache) : inThisProcess(run, task, cache)
    let started = 0
    await schedule(steps, atOnce, async (step, unfinished) => {
      const counter = steps.length > 1 ? `[${++started}/${steps.length}] ` : ''
      await this.#take(step, elsewhere ?? here, (text) => showProgress(`${counter}${titleOf(step.job)}: ${text}`))
      const later = [...unfinished].filter((other) => other !== step)
      this.#cache.keepOnly([...later, ...editable].flatMap(({ dependencies }) => dependencies))
      await afterEach?.()
    }).finally(() => threads.stop())
    await this.#cache.flush()
  }

  async #take({ job, dependencies: wanted }: Step, build: Compile, progress: (text: string) => void): Promise<void> {
    const { run, lines } = this.#options
    progress('reading')
    const origin = await this.#outcomes.attempt(job.subject, job.find)
    if (!origin) return

    // A dependency that failed in this run may still be in the store from an earlier one.
    const found = await Promise.all(wanted.map((release) => this.#cache.record(release)))
    const records = found.filter((record) => record !== null)
    const input = digestOf([pipelineId, run.digest, origin.digest(), ...records.map(({ digest }) => digest)].join())
    const stored = await this.#cache.record(origin.gem)
    const isUnchanged = stored?.input === input && (await this.#cache.isListed(origin.gem))
    if (isUnchanged) return this.#outcomes.succeed('unchanged', origin.gem, 'unchanged')

    const task = { job, origin, dependencies: records, input, withLines: lines?.hasRoom, progress }
    const built = await this.#outcomes.attempt(job.subject, () => build(task, this.#cache))
    if (!built) return

    progress('storing')
    await this.#cache.put({ ...built.release, record: { ...built.release.record, server: origin.server } })
    lines?.keep(built.release.record, built.lines)
    reportSome(built.warnings, job.named)
    this.#outcomes.succeed('built', origin.gem, built.summary)
  }
}

async function inThisProcess(run: RunOptions, task: Task, cache: ReleaseCache): Promise<Compiled> {
  const { job, origin, progress } = task
  const dependencies: Registry[] = []
  for (const record of task.dependencies) dependencies.push(await cache.registry(record))
  const onProgress = (stage: string, done: number, total: number): void => progress(`${stage} ${done}/${total}`)
  const compiled = await compile(origin, { ...run.options, dependencies, onProgress, memo: job.memo }, task)
  cache.keep(compiled.registry)
  return compiled
}
