/** What each release of Ruby has. The table is of the latest, and history.ts of all that differs between releases. */
import { methodPath, type Scope, splitMethodPath } from '../../../src/model/paths.ts'
import { coreNamespace, corePaths } from './core.ts'
import { ONLY_IN } from './history.ts'

/** RubyGems' insides, and what depends on how Ruby was compiled, are not followed from release to release. */
const UNFOLLOWED = /^(?:Gem|RubyVM)::/

export class RubyRelease {
  /** Whether this release has it, for each path that only some have. */
  readonly #changing = new Map<string, boolean>()

  constructor(version: string) {
    for (const [versions, paths] of Object.entries(ONLY_IN)) {
      const has = versions.split(' ').includes(version)
      for (const path of paths.split(' ')) this.#changing.set(path, has)
    }
  }

  /** True for a class or a method that another release has and this one has not. False for what none is known to have. */
  lacks(path: string): boolean {
    return this.#changing.get(path) === false
  }

  /** Whether a call would find the method, in the namespace or in an ancestor. */
  answers(owner: string, scope: Scope, name: string): boolean {
    return ancestorsOf(owner, scope).some((link) => {
      const known = coreNamespace(link.path)?.methods(link.scope).has(name)
      return this.#changing.get(methodPath(link.path, link.scope, name)) ?? known
    })
  }

  /** Every class and module, with the keys of its own methods, such as `#each` and `.new`. */
  contents(): Map<string, Set<string>> {
    const tabled = corePaths().flatMap((path) => [path, ...methodPathsOf(path)])
    const paths = [...tabled, ...this.#changing.keys()].filter((path) => !this.lacks(path) && !UNFOLLOWED.test(path))
    const contents = new Map<string, Set<string>>()
    for (const path of paths) {
      const owner = splitMethodPath(path)?.owner ?? path
      const keys = contents.get(owner) ?? new Set()
      contents.set(owner, owner === path ? keys : keys.add(path.slice(owner.length)))
    }
    return contents
  }
}

function methodPathsOf(owner: string): string[] {
  return (['instance', 'class'] as const).flatMap((scope) =>
    [...(coreNamespace(owner)?.methods(scope).keys() ?? [])].map((name) => methodPath(owner, scope, name)),
  )
}

/** Where Ruby looks for a method of one side, by the table. */
export function ancestorsOf(path: string, scope: Scope): { path: string; scope: Scope }[] {
  const { mixins = [], superclass } = coreNamespace(path) ?? {}
  const mixed = mixins.filter(({ kind }) => (kind === 'extended') === (scope === 'class'))
  return [
    { path, scope },
    ...mixed.flatMap((mixin) => ancestorsOf(mixin.path, 'instance')),
    ...(superclass ? ancestorsOf(superclass, scope) : []),
  ]
}
