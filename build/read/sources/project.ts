import { join } from 'node:path'
import { entriesOf, isFolder } from './disk.ts'
import { gemFoldersIn } from './several-gems.ts'

/** Whether a command that names no source should take this folder for one. */
export function isProject(folder: string): boolean {
  if (entriesOf(folder).some(({ name }) => /\.(gemspec|rb)$|^Gemfile$|^\.yardopts$/.test(name))) return true
  if (gemFoldersIn(folder).some((each) => each !== folder)) return true
  const lib = join(folder, 'lib')
  return isFolder(lib) && entriesOf(lib).some(({ name }) => name.endsWith('.rb'))
}
