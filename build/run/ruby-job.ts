import { RUBY } from '../../src/model/ruby.ts'
import { findRuby } from '../read/sources/language.ts'
import { loadFinder } from '../read/sources/open.ts'
import { rubyOfProject } from '../read/sources/rubies.ts'
import type { FoundGem, SourceOptions } from '../read/sources/source.ts'
import type { BuildJob } from './job.ts'

/** Ruby itself, by default as the project in the current folder has it. It is looked for when its turn comes. */
export function rubyJob(options: SourceOptions, version = rubyOfProject('.')): BuildJob {
  const find = async (): Promise<FoundGem> => findRuby(version, await loadFinder(options))
  return { name: RUBY, version, dependencies: [], subject: `ruby ${version}`, named: false, folder: null, find }
}
