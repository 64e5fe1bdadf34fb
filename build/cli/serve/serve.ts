import { resolve } from 'node:path'
import { readRelease } from '../../../src/store/index.ts'
import { Failure } from '../../base/problems.ts'
import { print, report } from '../../base/terminal.ts'
import { Memo } from '../../collect/memo.ts'
import { isLockfile, lockfileIn } from '../../read/sources/lockfile.ts'
import { isProject } from '../../read/sources/project.ts'
import { Builder } from '../../run/builder.ts'
import { FreshLines } from '../../run/fresh-lines.ts'
import { type GatherOptions, gather } from '../../run/gather.ts'
import type { BuildJob } from '../../run/job.ts'
import { Outcomes } from '../../run/outcomes.ts'
import { rubyJob } from '../../run/ruby-job.ts'
import { type RunFlags, type RunOptions, runOptionsOf } from '../../run/run-options.ts'
import { isReadOnly } from '../../store/local/folder.ts'
import type { LocalSite } from '../../store/local/local.ts'
import type { Store } from '../../store/store.ts'
import type { OnRequestFlags } from '../fill/on-request.ts'
import { tidier } from './tidy.ts'

export interface ServeFlags extends GatherOptions, RunFlags, OnRequestFlags {
  store: string
  port: number
  host: string
  watch?: boolean
}

/** A bundle that takes longer than this is served unfinished, and its catalogue is renewed this often. */
const PATIENCE_MILLISECONDS = 4000

/** Resolves when all is built. The site goes on answering until the process is ended. */
export async function serve(given: string[], flags: ServeFlags): Promise<void> {
  const readOnly = isReadOnly(flags.store)
  if (readOnly && flags.onRequest) throw new Failure(`${flags.store} is read-only, so nothing can be built on request.`)
  const sources = given.length > 0 || readOnly ? given : projectHere()
  const outcomes = new Outcomes(report)
  const run = await runOptionsOf(flags)
  const jobs = await gather(sources, { ...flags, project: given.length === 0 }, outcomes)
  if (outcomes.allFailed() && jobs.length === 0) return
  if (sources.length === 0 && !flags.onRequest) {
    const reason = readOnly ? 'The store is read-only' : 'This folder is no Ruby project'
    report(`${reason}, so only what ${flags.store} holds is served.`)
  }

  const { port, host, watch: live } = flags
  const bundle = run.site && (await (await import('../../run/config/site.ts')).prepareSite(run.site))
  const onRequest = flags.onRequest ? await (await import('../fill/on-request.ts')).prepareRequests(flags) : null
  const site = await (await import('../../store/local/local.ts')).startLocalSite(flags.store, {
    port,
    host,
    live,
    bundle,
    requests: onRequest?.requests,
  })
  const close = (): Promise<void> => site.close().finally(onRequest?.stop)
  const lines = flags.index && !readOnly ? new FreshLines() : undefined
  const announcer = new Announcer(site, lines, sources.some(isLockfile))
  const builder = new Builder(site.store, { run, lines, afterEach: () => announcer.ifOverdue() }, outcomes)
  try {
    await onRequest?.start(site.store)
    const changes = flags.watch ? await watchFolders(jobs, flags.store) : []
    if (given.length === 0) await preview(jobs, site.store, run)
    await builder.build(jobs)
    if (given.length > 0 && outcomes.allFailed()) return await close()
    if (given.length === 0 && sources.length > 0) await addRuby(site.store, run, flags)
    await announcer.now()
    outcomes.sumUp()

    const afterSave = tidier(site.store)
    for await (const folder of changes) {
      for (const job of jobs) if (job.folder === folder) await builder.rebuild(job)
      await announcer.now()
      afterSave()
    }
  } catch (error) {
    await close()
    throw error
  }
}

/** What `serve` with no source means. */
function projectHere(): string[] {
  const lockfile = lockfileIn('.')
  if (lockfile) return [lockfile]
  return isProject('.') ? ['.'] : []
}

/** Nobody asked for it by name, so the command has not failed if it cannot be had. */
async function addRuby(store: Store, run: RunOptions, { gemServer }: ServeFlags): Promise<void> {
  await new Builder(store, { run }, new Extras(report)).build([rubyJob({ gemServer })])
}

class Extras extends Outcomes {
  override fail(subject: string, message: string): void {
    report(`${subject} is left out: ${message}`)
  }
}

/** A project comes last in dependency order. A first build without its bundle lets it be read in the meantime. */
async function preview([project]: BuildJob[], store: Store, run: RunOptions): Promise<void> {
  if (!project?.named || project.dependencies.length === 0 || (await readRelease(store, project))) return
  const alone = { ...project, dependencies: [], named: false }
  await new Builder(store, { run }, new Outcomes(report)).build([alone])
}

async function watchFolders(jobs: BuildJob[], store: string): Promise<AsyncIterable<string> | []> {
  const folders = new Set(jobs.flatMap(({ folder }) => folder ?? []))
  if (folders.size === 0) {
    report('No source is a folder, so there is nothing to watch.')
    return []
  }
  for (const job of jobs) if (job.folder) job.memo = new Memo()
  const changes = new (await import('./watch.ts')).Changes()
  await Promise.all([...folders].map((folder) => changes.watch(folder, resolve(store))))
  return changes
}

/** Brings the catalogue up to date, and prints the site's address the first time. */
class Announcer {
  readonly #site: LocalSite
  readonly #lines: FreshLines | undefined
  #due: number
  #isAnnounced = false

  /** With no `lines`, the catalogue is left as it is. */
  constructor(site: LocalSite, lines: FreshLines | undefined, isImpatient: boolean) {
    this.#site = site
    this.#lines = lines
    this.#due = isImpatient ? performance.now() + PATIENCE_MILLISECONDS : Number.POSITIVE_INFINITY
  }

  async ifOverdue(): Promise<void> {
    if (performance.now() < this.#due) return
    if (!this.#isAnnounced) report('The site answers already. The other gems appear as they are built.')
    await this.now()
    this.#due = performance.now() + PATIENCE_MILLISECONDS
  }

  async now(): Promise<void> {
    this.#due = Number.POSITIVE_INFINITY
    await this.#lines?.reindex(this.#site.store)
    if (!this.#isAnnounced) print(this.#site.url)
    this.#isAnnounced = true
  }
}
