/** Builds some wanted releases, each after those of its dependencies that the site lacks. */
import type { ReleaseId } from '../../../src/model/addresses.ts'
import { spellWanted, type Wanted } from '../../../src/model/builds.ts'
import { report } from '../../base/terminal.ts'
import { ANY_VERSION, latestAllowed } from '../../read/sources/requirement.ts'
import type { Store } from '../../store/store.ts'
import { Builder, type Task } from '../builder.ts'
import type { Compiled } from '../compile.ts'
import { type BuildJob, jobOf } from '../job.ts'
import { Outcomes, titleOf } from '../outcomes.ts'
import { storedRelease } from '../plan.ts'
import { ReleaseCache } from '../release-cache.ts'
import type { RunOptions } from '../run-options.ts'
import type { Budget } from './budget.ts'
import { readBuildRecord } from './build-records.ts'
import type { CappedCompiler } from './capped.ts'
import { Setback } from './setback.ts'
import { type Choice, type Need, Supplier } from './supplier.ts'

/** What the rounds of one queue share. */
export interface Workshop {
  store: Store
  /** The gem server's address, with its password if it has one. */
  server: string
  run: RunOptions
  compiler: CappedCompiler
  /** A digest of the code and the caps. A gem that has failed under them is not tried under them again. */
  conditions: string
  /** Only for what readers ask. */
  budget?: Budget
  /** Takes the lines that are not errors. */
  say(line: string): void
}

/** One request must not keep a builder for hours, so a gem gets no more than this many built for it, the nearest first. */
const MOST_DEPENDENCIES = 100

/** A release's record, and its gem's. */
const RECORD_WRITES = 2

/** A need, and the count that it shares with all else that is built for the same request. */
type Rooted = Need & { allowance: { dependencies: number } }

export class Round {
  /** The store as this round has read it. */
  readonly cache: ReleaseCache
  /** The releases that it has put on the site. */
  readonly built: ReleaseId[] = []
  /** Those that it has tried and found at fault, or could not finish, by {@link spellWanted}. */
  readonly setbacks = new Map<string, Setback>()
  readonly #workshop: Workshop
  readonly #supplier: Supplier
  readonly #jobs: BuildJob[] = []
  /** For each need, the release that was chosen or why there is none. */
  readonly #chosen = new Map<Wanted, ReleaseId | Setback>()
  /** As `setbacks`, but known from an earlier round. */
  readonly #earlier = new Map<string, Setback>()

  constructor(workshop: Workshop) {
    this.#workshop = workshop
    this.#supplier = new Supplier(workshop.server)
    this.cache = new ReleaseCache(workshop.store)
  }

  /** Gives for each why it is not on the site, or null if it is. Only a failure of the store is thrown. */
  async build(wanted: Wanted[]): Promise<(Setback | null)[]> {
    const { store, run, say } = this.#workshop
    const needs = wanted.map((one) => ({
      ...one,
      requirement: ANY_VERSION,
      allowance: { dependencies: MOST_DEPENDENCIES },
    }))
    try {
      for (let level: Rooted[] = needs; level.length > 0; ) level = await this.#unmet(await this.#gather(level))
      const options = { run, cache: this.cache, compile: (task: Task) => this.#compile(task) }
      await new Builder(store, options, new Log(say)).build(this.#jobs)
    } finally {
      this.#supplier.close()
    }
    return needs.map((need) => {
      const chosen = this.#chosen.get(need)
      return !chosen || chosen instanceof Setback ? (chosen ?? null) : (this.#setbackOf(chosen) ?? null)
    })
  }

  /** Downloads what one level of the graph needs, and gives what that depends on. The store is read for all at once. */
  async #gather(level: Rooted[]): Promise<Rooted[]> {
    const choices = new Map<Rooted, Choice>()
    for (const need of level) {
      const choice = await this.#supplier.choose(need).catch(caught)
      this.#chosen.set(need, choice instanceof Setback ? choice : { name: need.name, version: choice.version })
      if (!(choice instanceof Setback)) choices.set(need, choice)
    }

    const settled = await Promise.all([...choices].map(([{ name }, { version }]) => this.#isSettled({ name, version })))
    const below: Rooted[] = []
    for (const [index, [{ name, allowance }, { version, fetch }]] of [...choices].entries()) {
      const release = { name, version }
      const isTaken = this.#setbackOf(release) || this.#jobs.some((job) => titleOf(job) === titleOf(release))
      if (settled[index] || isTaken) continue
      const origin = await fetch().catch(caught)
      if (origin instanceof Setback) {
        this.setbacks.set(spellWanted(release), origin)
      } else {
        this.#jobs.push(jobOf(titleOf(release), origin, false))
        below.push(...origin.gem.dependencies.map((dependency) => ({ ...dependency, version: null, allowance })))
      }
    }
    return below
  }

  /** True if the release is on the site, or is known to fail. */
  async #isSettled(release: ReleaseId): Promise<boolean> {
    const [isListed, record] = await Promise.all([this.cache.isListed(release), readBuildRecord(this.cache, release)])
    if (isListed || record?.conditions !== this.#workshop.conditions) return isListed
    this.#earlier.set(spellWanted(release), new Setback('gem', record.reason ?? ''))
    return true
  }

  /** A dependency is met by any release of the site, or of this round, that its requirement allows. */
  async #unmet(needs: Rooted[]): Promise<Rooted[]> {
    const distinct = [...new Map(needs.map((need) => [`${need.name} ${need.requirement}`, need])).values()]
    const open = distinct.filter(({ name, requirement }) => {
      return !latestAllowed(
        this.#jobs.filter((job) => job.name === name),
        requirement,
      )
    })
    const allowed = open.slice(0, MOST_DEPENDENCIES * this.#jobs.length)
    const stored = await Promise.all(
      allowed.map(({ name, requirement }) => storedRelease(this.cache, name, requirement)),
    )
    return allowed.filter(({ allowance }, index) => !stored[index] && allowance.dependencies-- > 0)
  }

  async #compile(task: Task): Promise<Compiled> {
    const { compiler, budget } = this.#workshop
    const { name, version } = task.job
    const refusal = new Setback(
      'budget',
      'It takes more than the site may still build today. Ask again after 00:00 UTC.',
    )
    const compiled = budget?.isSpent ? refusal : await compiler.compile(task, this.cache).catch(caught)
    if (!(compiled instanceof Setback) && budget?.take(compiled.release.packs.length + RECORD_WRITES) !== false) {
      this.built.push({ name, version })
      return compiled
    }
    const setback = compiled instanceof Setback ? compiled : refusal
    this.setbacks.set(spellWanted(task.job), setback)
    throw setback
  }

  #setbackOf(release: ReleaseId): Setback | undefined {
    return this.setbacks.get(spellWanted(release)) ?? this.#earlier.get(spellWanted(release))
  }
}

function caught(error: unknown): Setback {
  if (error instanceof Setback) return error
  throw error
}

/** Some gems always fail. That is their page's news, and does not make the command's exit status 1. */
class Log extends Outcomes {
  override fail(subject: string, message: string): void {
    report(`${subject}: ${message}`)
  }
}
