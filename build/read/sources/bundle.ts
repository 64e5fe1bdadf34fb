/** Finds the gems of a lockfile where Bundler keeps them. */
import { createHash } from 'node:crypto'
import { readFileSync } from 'node:fs'
import { basename, dirname, join, relative, resolve } from 'node:path'
import { Failure } from '../../base/problems.ts'
import { archiveOrigin } from './archive.ts'
import { asBundlerReaches, type BundlerSettings, bundlerSettings } from './configuration.ts'
import { entriesOf, expand, isFolder } from './disk.ts'
import type { Finder } from './finder.ts'
import { folderOrigin } from './folder.ts'
import { repositoryOfRemote } from './git.ts'
import { type LockedGem, type Lockfile, readLockfile } from './lockfile.ts'
import { bestFirst, fullName, variantOf } from './platform.ts'
import type { FoundGem, SourceOptions } from './source.ts'

export class Bundle {
  readonly lockfile: Lockfile
  readonly #project: string
  readonly #settings: BundlerSettings
  readonly #cache: string
  /** The project's own gem homes. */
  readonly #homes: string[]
  readonly #finder: Finder
  readonly #options: Pick<SourceOptions, 'loadEvaluator'>

  constructor(path: string, finder: Finder, { loadEvaluator }: SourceOptions = {}) {
    this.lockfile = readLockfile(path)
    this.#project = dirname(resolve(path))
    this.#settings = bundlerSettings(this.#project)
    this.#cache = resolve(this.#project, this.#settings.get('BUNDLE_CACHE_PATH') ?? 'vendor/cache')
    const bundle = resolve(this.#project, this.#settings.get('BUNDLE_PATH') ?? 'vendor/bundle')
    this.#homes = [...expand(bundle, '*/*'), ...expand(this.#project, '.bundle/ruby/*'), bundle]
    this.#finder = finder
    this.#options = { loadEvaluator }
  }

  /** Where a PATH gem is, which its user may be editing. */
  folderOf({ name, section }: LockedGem): string | null {
    return section.kind === 'PATH' ? gemFolderIn(resolve(this.#project, section.remotes[0] ?? '.'), name) : null
  }

  async find(gem: LockedGem): Promise<FoundGem> {
    const { name, version, section } = gem
    const folder = this.folderOf(gem)
    if (folder && !isFolder(folder)) throw new Failure(`its folder ${folder} is missing`)
    if (folder) return folderOrigin(folder, { ...this.#options, name, gemVersion: version })
    if (section.kind === 'GIT') return this.#checkedOut(gem)
    const remotes = section.remotes.flatMap((remote) => asBundlerReaches(remote, this.#settings))
    const origin = this.#cached(gem) ?? (await this.#finder.find(name, `= ${version}`, { homes: this.#homes, remotes }))
    const checksum = origin.path.endsWith('.gem') && this.lockfile.checksums.get(basename(origin.path, '.gem'))
    if (checksum && createHash('sha256').update(readFileSync(origin.path)).digest('hex') !== checksum) {
      throw new Failure(`${origin.path} does not match the lockfile's checksum`)
    }
    return origin
  }

  #cached({ name, version }: LockedGem): FoundGem | null {
    const variants = entriesOf(this.#cache)
      .filter((entry) => entry.name.startsWith(`${name}-`) && entry.name.endsWith('.gem'))
      .map((entry) => variantOf(basename(entry.name, '.gem').slice(name.length + 1)))
    const variant = bestFirst(variants).find((each) => each.version === version)
    return variant ? archiveOrigin(join(this.#cache, `${fullName(name, variant)}.gem`)) : null
  }

  /** Bundler names a checkout after its repository and the first twelve digits of its commit. */
  async #checkedOut({ name, version, section }: LockedGem): Promise<FoundGem> {
    const remote = section.remotes[0] ?? ''
    const revision = section.revision ?? ''
    const checkout = `${basename(remote.replaceAll(':', '/'), '.git')}-${revision.slice(0, 12)}`
    const homes = [...this.#homes, ...(await this.#finder.homes())]
    const places = [this.#cache, ...homes.map((home) => join(home, 'bundler', 'gems'))]
    const root = places.map((place) => join(place, checkout)).find(isFolder)
    if (!root) throw new Failure(`Bundler has not checked out ${checkout}; run \`bundle install\``)
    const folder = gemFolderIn(root, name)
    const repository = repositoryOfRemote(remote, revision, relative(root, folder))
    return folderOrigin(folder, { ...this.#options, name, gemVersion: version, repository })
  }
}

/** Bundler looks for a gemspec up to two folders deep. */
function gemFolderIn(root: string, name: string): string {
  for (const depth of ['', '*/', '*/*/']) {
    const [gemspec] = expand(root, `${depth}${name}.gemspec`)
    if (gemspec) return dirname(gemspec)
  }
  return root
}
