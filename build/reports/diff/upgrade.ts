/** Compares two lockfiles, gem by gem. */
import { compareText } from '../../../src/model/paths.ts'
import type { Registry } from '../../../src/model/registry.ts'
import { blaming } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import { report, showProgress } from '../../base/terminal.ts'
import { type BuildOptions, buildRegistry } from '../../pipeline.ts'
import { Bundle } from '../../read/sources/bundle.ts'
import type { LockedGem } from '../../read/sources/lockfile.ts'
import { loadFinder } from '../../read/sources/open.ts'
import type { SourceOptions } from '../../read/sources/source.ts'
import { Outcomes } from '../../run/outcomes.ts'
import { breaks, type Comparison, compareRegistries } from './compare.ts'

/** The gems that differ, those with breaking changes first. One that cannot be had does not stop the others. */
export async function compareLockfiles(
  paths: [string, string],
  flags: SourceOptions,
  options: BuildOptions,
): Promise<Comparison[]> {
  const finder = await loadFinder(flags)
  const outcomes = new Outcomes(report)
  const open = async (path: string): Promise<Side> => {
    const bundle = await blaming(path, async () => new Bundle(path, finder))
    for (const { line, message } of bundle.lockfile.problems) outcomes.fail(`${path}:${line}`, message)
    return new Side(bundle, options)
  }
  const [before, after] = [await open(paths[0]), await open(paths[1])]

  const comparisons: Comparison[] = []
  for (const name of [...new Set([...before.gems.keys(), ...after.gems.keys()])].sort(compareText)) {
    const [old, current] = [before.gems.get(name), after.gems.get(name)]
    const bare = { name, from: old?.version ?? null, to: current?.version ?? null, changes: [], error: null }
    if (!old || !current) comparisons.push(bare)
    else if (old.version !== current.version || old.section.revision !== current.section.revision) {
      try {
        const folder = before.bundle.folderOf(old)
        if (folder !== null && folder === after.bundle.folderOf(current)) throw new Failure('both are the same folder')
        comparisons.push(compareRegistries(await before.build(old), await after.build(current)))
      } catch (error) {
        if (!(error instanceof Failure)) throw error
        comparisons.push({ ...bare, error: error.message })
      }
    }
  }
  showProgress('')
  return comparisons.sort((a, b) => Number(breaks(b)) - Number(breaks(a)))
}

/** One lockfile's gems. Each is built with its locked dependencies, since a method may have moved into one. */
class Side {
  readonly bundle: Bundle
  readonly gems: Map<string, LockedGem>
  readonly #options: BuildOptions
  /** Null while it is being built, or if it cannot be. */
  readonly #built = new Map<string, Registry | null>()

  constructor(bundle: Bundle, options: BuildOptions) {
    this.bundle = bundle
    this.gems = new Map(bundle.lockfile.gems.map((gem) => [gem.name, gem]))
    this.#options = options
  }

  async build(gem: LockedGem): Promise<Registry> {
    const known = this.#built.get(gem.name)
    if (known) return known
    this.#built.set(gem.name, null)
    const subject = `${gem.name} ${gem.version}`
    const source = await blaming(subject, async () => (await this.bundle.find(gem)).open())
    const dependencies = await this.#dependenciesOf(gem)
    showProgress(`building ${subject}`)
    const { registry } = await blaming(subject, () => buildRegistry(source, { ...this.#options, dependencies }))
    const kept = { ...registry, documents: [], images: [] }
    this.#built.set(gem.name, kept)
    return kept
  }

  /** Direct or not, each after those that it depends on. */
  async #dependenciesOf(gem: LockedGem): Promise<Registry[]> {
    const names = new Set<string>()
    for (const dependency of gem.dependencies.flatMap(({ name }) => this.gems.get(name) ?? [])) {
      try {
        if (!this.#built.has(dependency.name)) await this.build(dependency)
      } catch (error) {
        if (!(error instanceof Failure)) throw error
        report(`${error.message}; ${gem.name} is compared without it`)
      }
      for (const { name } of this.#built.get(dependency.name)?.dependencies ?? []) names.add(name)
      names.add(dependency.name)
    }
    return [...names].flatMap((name) => this.#built.get(name) ?? [])
  }
}
