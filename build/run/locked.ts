import { dirname, resolve } from 'node:path'
import { Failure } from '../base/problems.ts'
import { Bundle } from '../read/sources/bundle.ts'
import type { Finder } from '../read/sources/finder.ts'
import { folderOrigin, NoRuby } from '../read/sources/folder.ts'
import { ANY_VERSION, latestAllowed } from '../read/sources/requirement.ts'
import { gemFoldersIn } from '../read/sources/several-gems.ts'
import type { FoundGem } from '../read/sources/source.ts'
import type { GatherOptions } from './gather.ts'
import { type BuildJob, type Dependent, editableJob } from './job.ts'
import { type Outcomes, titleOf } from './outcomes.ts'

/** The gems of a lockfile, each depending on exactly the releases that are locked. */
export async function lockedCandidates(
  path: string,
  options: GatherOptions,
  finder: Finder,
  outcomes: Outcomes,
): Promise<BuildJob[]> {
  const bundle = new Bundle(path, finder, options)
  const { gems, direct, problems } = bundle.lockfile
  for (const { line, message } of problems) outcomes.fail(`${path}:${line}`, message)

  if (gems.length === 0 && !options.project) throw new Failure('locks no gems')

  const pinned = (dependencies: Dependent['dependencies']): Dependent['dependencies'] =>
    dependencies.flatMap(({ name, requirement }) => {
      const namesakes = gems.filter((gem) => gem.name === name)
      const locked = latestAllowed(namesakes, requirement) ?? namesakes[0]
      // Bundler never locks itself.
      return name === 'bundler' && !locked ? [] : { name, requirement: locked ? `= ${locked.version}` : requirement }
    })

  const root = dirname(resolve(path))
  const jobs = gems.map((gem): BuildJob => {
    const folder = bundle.folderOf(gem)
    const dependencies = pinned(gem.dependencies)
    const { name, version } = gem
    return {
      name,
      version,
      dependencies,
      subject: titleOf(gem),
      named: folder === root,
      folder,
      find: () => bundle.find(gem),
    }
  })
  if (!options.project || jobs.some(({ folder }) => folder === root) || !gemFoldersIn(root).includes(root)) return jobs

  // An application has no gemspec, and depends on what its Gemfile names, but for the gems of other platforms.
  const find = (): Promise<FoundGem> => folderOrigin(root, options)
  const origin = await find().catch((error) => {
    if (!(error instanceof NoRuby)) throw error
  })
  if (!origin) return jobs
  const wanted = direct.filter((name) => name !== origin.gem.name && gems.some((gem) => gem.name === name))
  const dependencies = pinned(wanted.map((name) => ({ name, requirement: ANY_VERSION })))
  return [{ ...editableJob(root, origin, find), dependencies }, ...jobs]
}
