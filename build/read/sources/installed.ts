import { readFileSync } from 'node:fs'
import { basename, dirname, join, posix } from 'node:path'
import { diskTree, entriesOf, folderTree, isFile, isFolder } from './disk.ts'
import { libraryFolders } from './gem-homes.ts'
import { readGemspec } from './gemspec/read.ts'
import { bestFirst, type Variant, variantOf } from './platform.ts'
import { latestAllowed } from './requirement.ts'
import type { FoundGem, SourceOptions } from './source.ts'
import { isGemVersion, listOf, originOf, overridden, type Specification } from './specification.ts'
import { digestOfTree, type Tree } from './tree.ts'

interface Installed extends Variant {
  home: string
  gemspec: string
}

/** The latest release in any of the gem homes that the requirement allows and whose files are there. */
export async function installedOrigin(
  homes: string[],
  name: string,
  requirement: string,
  options: SourceOptions = {},
): Promise<FoundGem | null> {
  const releases = bestFirst(homes.flatMap((home) => releasesIn(home, name)))
  for (let found = latestAllowed(releases, requirement); found; found = latestAllowed(releases, requirement)) {
    const specification = await readGemspec(basename(found.gemspec), readFileSync(found.gemspec), diskTree(new Map()))
    const folder = join(found.home, 'gems', basename(found.gemspec, '.gemspec'))
    const tree = treeOf(folder, found, specification)
    const contents = { path: folder, digest: () => digestOfTree(tree), tree: () => tree }
    if (tree.files.length > 0) return originOf(overridden(specification, options), contents)
    releases.splice(releases.indexOf(found), 1)
  }
  return null
}

function releasesIn(home: string, name: string): Installed[] {
  const specifications = join(home, 'specifications')
  return [specifications, join(specifications, 'default')].flatMap((folder) =>
    entriesOf(folder)
      .filter((entry) => entry.name.startsWith(`${name}-`) && entry.name.endsWith('.gemspec'))
      .map((entry) => ({
        ...variantOf(basename(entry.name, '.gemspec').slice(name.length + 1)),
        home,
        gemspec: join(folder, entry.name),
      }))
      .filter(({ version }) => isGemVersion(version)),
  )
}

/** A default gem's folder holds its executables at most: its code is in Ruby's own library. */
function treeOf(folder: string, { home, gemspec }: Installed, { attributes }: Specification): Tree {
  if (isFolder(folder) && basename(dirname(gemspec)) !== 'default') return folderTree(folder)
  const libraries = libraryFolders(home)
  const paths = new Map<string, string>()
  for (const listed of listOf(attributes.get('files'))) {
    const feature = posix.normalize(listed).replace(/^(ext\/[^/]+\/)?lib\//, '')
    if (feature.startsWith('..') || !feature.endsWith('.rb')) continue
    const path = libraries.map((library) => join(library, feature)).find(isFile)
    if (path) paths.set(`lib/${feature}`, path)
  }
  return diskTree(paths)
}
