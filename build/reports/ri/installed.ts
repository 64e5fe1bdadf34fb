/** What `ri` does about a gem that is installed, but not in the store. */
import { RUBY } from '../../../src/model/ruby.ts'
import { type Release, readRuby } from '../../../src/store/index.ts'
import { counted, report } from '../../base/terminal.ts'
import { findRuby } from '../../read/sources/language.ts'
import { lockfileIn } from '../../read/sources/lockfile.ts'
import { loadFinder } from '../../read/sources/open.ts'
import { ANY_VERSION } from '../../read/sources/requirement.ts'
import { RUBIES, rubyOfProject } from '../../read/sources/rubies.ts'
import { type BuildJob, jobOf } from '../../run/job.ts'
import type { RunFlags } from '../../run/run-options.ts'
import type { Store } from '../../store/store.ts'
import { builtRelease, storedRelease } from './releases.ts'

/** The gems that RubyGems' conventions would give a constant: `net-http` for `Net::HTTP`. The likeliest come first. */
export function likelyGems(query: string): string[] {
  const parts = /^(?:::)?((?:[A-Z]\w*(?:::)?)+)/.exec(query.trim())?.[1]?.split('::').filter(Boolean) ?? []
  const snake = (part: string): string => part.replace(/([a-z\d])([A-Z])|([A-Z])([A-Z][a-z])/g, '$1$3_$2$4')
  const paths = [3, 2, 1].map((length) => parts.slice(0, length))
  const names = paths.flatMap((path) => [path.join('-'), path.map(snake).join('-'), path.map(snake).join('_')])
  return [...new Set(names.filter(Boolean).map((name) => name.toLowerCase()))]
}

/** Reads the first of these gems that the store lacks and this computer has, as locked if it is. Nothing is downloaded. */
export async function installedRelease(
  store: Store,
  wanted: string[],
  locked: BuildJob[],
  flags: RunFlags,
): Promise<Release | null> {
  const finder = await loadFinder({ offline: true })
  for (const [name = '', version] of wanted.map((each) => each.split('@'))) {
    const pinned = version ? undefined : locked.find((job) => job.name === name)
    const origin = pinned ? null : await finder.installed(name, version ? `= ${version}` : ANY_VERSION)
    const job = pinned ?? (origin && jobOf(name, origin, false))
    if (!job || (await storedRelease(store, job))) continue
    const release = await builtRelease(store, job, locked, flags)
    if (!release) continue
    report(`${name} ${job.version} was read as installed. \`yardarm build ${name}@${job.version} --deps\` keeps it.`)
    return release
  }
  return null
}

/** Reads Ruby itself from an installed rbs, for a query about one of its classes: the project's Ruby, else the latest. */
export async function installedRuby(store: Store, query: string, flags: RunFlags): Promise<Release | null> {
  const [, root = ''] = /^\s*(?:::)?([A-Z]\w*)/.exec(query) ?? []
  const { coreConstant } = await import('../../languages/core/core.ts')
  if (!coreConstant(root) || (await readRuby(store))) return null
  const finder = await loadFinder({ offline: true })
  for (const version of [rubyOfProject('.'), ...[...RUBIES.keys()].reverse()]) {
    const rbs = RUBIES.get(version)?.rbs
    if (!rbs || !(await finder.installed('rbs', rbs))) continue
    report(`Ruby ${version} is read from the installed rbs. \`yardarm build ruby@${version}\` keeps it.`)
    return builtRelease(store, jobOf(RUBY, await findRuby(version, finder), false), [], flags)
  }
  return null
}

/** What to run, if some of the bundle was not searched. */
export async function bundleAdvice(store: Store, locked: BuildJob[]): Promise<string> {
  const stored = await Promise.all(locked.map((job) => storedRelease(store, job)))
  const lacking = stored.filter((release) => !release).length
  if (lacking === 0) return ''
  return ` The store lacks ${counted(lacking, 'gem')} of this bundle: run \`yardarm build ${lockfileIn('.')}\`.`
}
