import { type Dirent, existsSync, readdirSync, readFileSync, realpathSync, statSync } from 'node:fs'
import { join, sep } from 'node:path'
import { causeOf, isSystemError } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import { STORE_MARKS } from '../../base/store-marks.ts'
import { counted, report } from '../../base/terminal.ts'
import { fullestFolder } from './crowds.ts'
import { MAX_FILES } from './limits.ts'
import { checkFileSize, type Tree } from './tree.ts'

/** What tools keep in a working copy, which is no part of the gem. */
const TOOL_FOLDERS = new Set(['.git', '.hg', '.svn', '.jj', 'node_modules'])
const TOOL_PATHS = new Set(
  'tmp log coverage storage vendor/bundle vendor/cache .bundle .yardoc .yardarm .wrangler .ruby-lsp'.split(' '),
)
/** What a Rails application's users and its asset pipeline put among its files. */
const SERVED = /^public\/(?:uploads|system|assets|packs|packs-test)$/
const SCRATCH = /(\.(log|swp|swx|DS_Store)|~)$/

export const CODE = /\.(rb|rbs|c|cc|cpp|cxx)$/

/** Each costs another walk. */
const MAX_CROWDED = 8

/** `path` is relative to the gem's root, with `/` between folders. */
export function isLeftOut(path: string): boolean {
  return (
    TOOL_PATHS.has(path) ||
    TOOL_FOLDERS.has(path.slice(path.lastIndexOf('/') + 1)) ||
    SERVED.test(path) ||
    SCRATCH.test(path)
  )
}

/**
 * The files below a folder. A symlink counts only if it leads to a file in the same folder's tree. If there are too
 * many, a folder that has most of them and no code, such as one of uploads, is left out.
 */
export function folderTree(folder: string): Tree {
  const root = realpathSync(folder)
  const crowded = new Set<string>()
  for (;;) {
    const { paths, folders } = walk(root, crowded)
    if (paths.size + folders.length <= MAX_FILES) return diskTree(paths)
    const fullest = fullestFolder([...paths.keys(), ...folders])
    const hasCode = [...paths.keys()].some((file) => file.startsWith(fullest) && CODE.test(file))
    const problem = `more than ${counted(MAX_FILES, 'file')}`
    if (!fullest) throw new Failure(`has ${problem}`)
    if (hasCode || crowded.size === MAX_CROWDED) throw new Failure(`has ${problem}, most of them in ${fullest}`)
    report(`${join(folder, fullest)} is left out, since with it there are ${problem}`)
    crowded.add(fullest)
  }
}

/** Stops once it is past the limit. */
function walk(root: string, skipped: Set<string>): { paths: Map<string, string>; folders: string[] } {
  const paths = new Map<string, string>()
  const folders = ['']
  for (const prefix of folders) {
    if (paths.size + folders.length > MAX_FILES) break
    const entries = prefix ? entriesOf(join(root, prefix)) : readdirSync(root, { withFileTypes: true })
    if (prefix && entries.some(({ name }) => STORE_MARKS.includes(name))) continue
    for (const entry of entries) {
      const file = prefix + entry.name
      const path = join(root, file)
      if (isLeftOut(file) || skipped.has(`${file}/`)) continue
      if (entry.isDirectory()) folders.push(`${file}/`)
      else if (entry.isFile() || (entry.isSymbolicLink() && isFileWithin(root, path))) paths.set(file, path)
    }
  }
  return { paths, folders }
}

/** `paths` tells where each of the gem's files is on this computer. */
export function diskTree(paths: Map<string, string>): Tree {
  const read = (file: string): Uint8Array => {
    const path = paths.get(file)
    if (!path) throw new Failure('is not in the gem')
    try {
      checkFileSize(statSync(path).size)
      return readFileSync(path)
    } catch (error) {
      throw isSystemError(error) ? new Failure(`cannot be read: ${causeOf(error)}`) : error
    }
  }
  return { files: [...paths.keys()].sort(), read }
}

/** A folder that is missing or closed to this user has none. */
export function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true })
  } catch (error) {
    if (isSystemError(error)) return []
    throw error
  }
}

export function isFile(path: string): boolean {
  return existsSync(path) && statSync(path).isFile()
}

export function isFolder(path: string): boolean {
  return existsSync(path) && statSync(path).isDirectory()
}

function isFileWithin(root: string, link: string): boolean {
  return isFile(link) && realpathSync(link).startsWith(root + sep)
}

/** The paths below a folder that exist and fit a pattern, in which `*` stands for any one name. */
export function expand(folder: string, pattern: string): string[] {
  let paths = [folder]
  for (const part of pattern.split('/')) {
    const namesIn = (path: string): string[] => (part === '*' ? entriesOf(path).map(({ name }) => name) : [part])
    paths = paths.flatMap((path) => namesIn(path).map((name) => join(path, name)))
  }
  return paths.filter((path) => existsSync(path)).sort()
}

/** Empty for a file that is missing. */
export function textAt(path: string): string {
  return isFile(path) ? readFileSync(path, 'utf8').trim() : ''
}
