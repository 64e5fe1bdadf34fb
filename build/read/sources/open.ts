import { existsSync } from 'node:fs'
import type { ReleaseId } from '../../../src/model/addresses.ts'
import { isRuby } from '../../../src/model/ruby.ts'
import { blaming } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import { isFile, isFolder } from './disk.ts'
import type { Finder } from './finder.ts'
import { ifOver, MAX_NAME_LENGTH, MAX_VERSION_LENGTH } from './limits.ts'
import { isLockfile } from './lockfile.ts'
import { ANY_VERSION } from './requirement.ts'
import { LATEST_RUBY, minorOf } from './rubies.ts'
import type { FoundGem, GemFiles, SourceOptions } from './source.ts'
import { isGemName, isGemVersion } from './specification.ts'

/** Files of a project that are easily taken for a source. */
const PARTS: [RegExp, string][] = [
  [/\.gemspec$/, 'is a gemspec; give its folder instead'],
  [/(?:^|[\\/])(?:Gemfile|gems\.rb)$/, 'is a Gemfile, which is code and is never run; give its lockfile instead'],
  [/\.(?:rb|rbs|c)$/, 'is one file of code; give its folder instead'],
]

/** Opens the one release that a SOURCE names. A Failure's message starts with the argument. */
export function openSource(argument: string, options: SourceOptions = {}): Promise<GemFiles> {
  return blaming(argument, async () => (await findOrigin(argument, options, () => loadFinder(options))).open())
}

export async function loadFinder(options: SourceOptions): Promise<Finder> {
  return new (await import('./finder.ts')).Finder(options)
}

/** Each kind of source loads only the code that it needs. */
export async function findOrigin(
  argument: string,
  options: SourceOptions,
  finder: () => Promise<Finder>,
): Promise<FoundGem> {
  if (isFolder(argument)) return (await import('./folder.ts')).folderOrigin(argument, options)
  if (isLockfile(argument)) throw new Failure('is a lockfile, but one gem is needed here')
  const part = PARTS.find(([pattern]) => pattern.test(argument))
  if (part && isFile(argument)) throw new Failure(part[1])
  if (isFile(argument)) return (await import('./archive.ts')).archiveOrigin(argument, options)
  const named = namedGem(argument)
  if (!named) throw new Failure(whyNoSource(argument))
  const { name, version } = named
  if (version && isRuby({ name, version })) return (await import('./language.ts')).findRuby(version, await finder())
  return (await finder()).find(name, version ? `= ${version}` : ANY_VERSION, { ...options, mayBeMistyped: !version })
}

function whyNoSource(argument: string): string {
  const [, name = '', version] = /^([\w.-]+)(?:@(.*))?$/s.exec(argument) ?? []
  if (name.length > MAX_NAME_LENGTH) return `is not a gem's name${ifOver(MAX_NAME_LENGTH, name)}`
  return version === undefined ? 'no such file or folder' : `is not NAME@VERSION${ifOver(MAX_VERSION_LENGTH, version)}`
}

/** Reads `NAME` or `NAME@VERSION`. A path that exists wins, and what was plainly meant as a path is no name either.
 * `ruby` is the latest release of the language. */
export function namedGem(argument: string): (Pick<ReleaseId, 'name'> & Partial<ReleaseId>) | null {
  const [name = '', version, ...rest] = argument.split('@')
  if (existsSync(argument) || /^\.|\.(gem|gemspec|lock|locked)$|^Gemfile$/.test(argument) || !isGemName(name))
    return null
  if (rest.length > 0 || (version !== undefined && !isGemVersion(version))) return null
  const isLanguage = isRuby({ name, version: version ?? LATEST_RUBY })
  return { name, version: isLanguage ? minorOf(version ?? LATEST_RUBY) : version }
}
