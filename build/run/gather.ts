/** Turns a command's arguments into the releases to build. */
import type { ReleaseId } from '../../src/model/addresses.ts'
import { UsageError } from '../base/problems.ts'
import { report } from '../base/terminal.ts'
import { isFolder } from '../read/sources/disk.ts'
import type { Finder } from '../read/sources/finder.ts'
import { isLockfile } from '../read/sources/lockfile.ts'
import { findOrigin, loadFinder, namedGem } from '../read/sources/open.ts'
import { latestAllowed } from '../read/sources/requirement.ts'
import { gemFoldersIn } from '../read/sources/several-gems.ts'
import type { FoundGem, SourceOptions } from '../read/sources/source.ts'
import { withEvaluator } from './evaluator.ts'
import { type BuildJob, editableJob, jobOf } from './job.ts'
import { type Outcomes, titleOf } from './outcomes.ts'

export interface GatherOptions extends SourceOptions {
  deps?: boolean
  /** Also takes the project that each lockfile belongs to. */
  project?: boolean
  /** A NAME whose release this accepts is skipped, and not even downloaded. */
  isStored?: (release: ReleaseId) => Promise<boolean>
}

export async function gather(sources: string[], flags: GatherOptions, outcomes: Outcomes): Promise<BuildJob[]> {
  const options = withEvaluator(flags)
  if (options.name && options.gemVersion && sources.length > 1) {
    throw new UsageError('--name with --gem-version names one release, but there are several sources')
  }
  let loaded: Promise<Finder> | undefined
  const finder = (): Promise<Finder> => {
    loaded ??= loadFinder(options)
    return loaded
  }

  const ofLockfile = async (path: string): Promise<BuildJob[]> => {
    const { lockedCandidates } = await import('./locked.ts')
    return lockedCandidates(path, options, await finder(), outcomes)
  }

  const ofGem = async (source: string): Promise<BuildJob[]> => {
    const named = options.isStored ? namedGem(source) : null
    const version = named && (named.version ?? (await (await finder()).latest(named.name)))
    if (version && (await options.isStored?.({ name: named.name, version }))) {
      outcomes.succeed('skipped', { name: named.name, version }, 'already there')
      return []
    }
    const find = (): Promise<FoundGem> => findOrigin(source, options, finder)
    const origin = await find()
    return [isFolder(source) ? editableJob(source, origin, find) : jobOf(source, origin, true)]
  }

  const jobs: BuildJob[] = []
  // With `--name`, a folder is one gem whatever it holds.
  const each = sources.flatMap((source) => (isFolder(source) && !options.name ? gemFoldersIn(source) : source))
  for (const source of new Set(each)) {
    const found = await outcomes.attempt(source, () => (isLockfile(source) ? ofLockfile(source) : ofGem(source)))
    jobs.push(...(found ?? []))
  }
  if (options.deps) await addDependencies(jobs, await finder(), outcomes)
  return distinct(jobs)
}

/** Breadth first, so that the tight requirements of a gem like rails are met before the loose ones below it. */
export async function addDependencies(jobs: BuildJob[], finder: Finder, outcomes: Outcomes): Promise<void> {
  const failed = new Set<string>()
  for (const job of jobs) {
    for (const { name, requirement } of job.dependencies) {
      const namesakes = jobs.filter((other) => other.name === name)
      if (latestAllowed(namesakes, requirement) || failed.has(`${name} ${requirement}`)) continue
      const subject = `${name} (${requirement}), which ${titleOf(job)} depends on`
      const origin = await outcomes.attempt(subject, () => finder.find(name, requirement))
      if (origin) jobs.push(jobOf(titleOf(origin.gem), origin, false))
      else failed.add(`${name} ${requirement}`)
    }
  }
}

/** A store holds one of each release. What the user named wins, and then what came first. */
function distinct(jobs: BuildJob[]): BuildJob[] {
  const byTitle = new Map<string, BuildJob>()
  for (const job of jobs.toSorted((a, b) => Number(b.named) - Number(a.named))) {
    const first = byTitle.get(titleOf(job))
    if (!first) byTitle.set(titleOf(job), job)
    else if (job.named) report(`${job.subject}: left out, since ${first.subject} is ${titleOf(first)} too`)
  }
  return [...byTitle.values()]
}
