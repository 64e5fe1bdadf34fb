/** A repository often holds several gems, each in a folder with its gemspec. */
import { join } from 'node:path'
import { entriesOf, isLeftOut } from './disk.ts'

/** A gemspec in one of these is a fixture, a sample or someone else's. */
const NOT_FOR_GEMS =
  /^(?:\..*|lib|app|ext|tests?|specs?|features|fixtures|examples?|samples?|bench(?:marks?)?|vendor|pkg|tmp|templates?)$/
/** As deep as Bundler looks. */
const MAX_DEPTH = 2

const isGemspec = (name: string): boolean => name.endsWith('.gemspec') && !name.startsWith('._')

/** The folders of the gems that a folder holds. It is one of them unless all it does is hold the others. */
export function gemFoldersIn(folder: string): string[] {
  const inner = below(folder, '', MAX_DEPTH)
  const isGem =
    entriesOf(folder).some(({ name }) => isGemspec(name)) ||
    hasRuby(join(folder, 'lib')) ||
    hasRuby(join(folder, 'app'))
  return inner.length === 0 || isGem ? [folder, ...inner] : inner
}

/** The same inner folders, among a gem's files. Each ends in `/`. */
export function innerGemsAmong(files: string[]): string[] {
  return files.flatMap((file) => {
    const folders = isGemspec(file) ? file.split('/').slice(0, -1) : []
    const counts = folders.length > 0 && folders.length <= MAX_DEPTH && !folders.some((name) => NOT_FOR_GEMS.test(name))
    return counts ? `${folders.join('/')}/` : []
  })
}

function below(root: string, prefix: string, depth: number): string[] {
  const names = entriesOf(join(root, prefix)).flatMap((entry) => (entry.isDirectory() ? entry.name : []))
  return names.sort().flatMap((name) => {
    const path = prefix + name
    if (NOT_FOR_GEMS.test(name) || isLeftOut(path)) return []
    if (entriesOf(join(root, path)).some((entry) => isGemspec(entry.name))) return join(root, path)
    return depth > 1 ? below(root, `${path}/`, depth - 1) : []
  })
}

function hasRuby(folder: string): boolean {
  return entriesOf(folder).some((entry) =>
    entry.isDirectory() ? hasRuby(join(folder, entry.name)) : entry.name.endsWith('.rb'),
  )
}
