/** Looks up the constants that comments name: as Ruby would, and then as loosely as YARD does. */
import { constantPath, splitConstantPath } from '../../src/model/paths.ts'
import { firstFound, isNamespace, type LinkTarget, type LinkTargets } from './link-targets.ts'
import { comesWithRuby } from './official-docs.ts'

const MAX_ALIASES = 10

/** How far a path leads: the last object found, and the names that are left. */
export interface Reach {
  entry: LinkTarget | undefined
  missing: string[]
}

export function followPath(path: string, from: string, targets: LinkTargets): Reach {
  const [first = '', ...rest] = path.replace(/^::/, '').split('::')
  let entry = path.startsWith('::') ? targets.get(first) : visible(first, from, targets)
  if (!entry) return { entry, missing: [first, ...rest] }
  for (const [at, name] of rest.entries()) {
    const outer = unaliased(entry, targets)
    entry = targets.member(outer.object.path, 'constant', name) ?? inherited(outer.object.path, name, targets)
    if (entry) continue
    // `Base::Helper` may mean another `Base` than the nearest.
    const farther = firstFound([...nestingOf(from), 'Object'], (scope) => targets.get(constantPath(scope, path)))
    return farther ? { entry: farther, missing: [] } : { entry: outer, missing: rest.slice(at) }
  }
  return { entry, missing: [] }
}

/** Ruby's order: the nesting, the ancestors of its innermost, the top level. YARD adds the ancestors of the others. */
function visible(name: string, from: string, targets: LinkTargets): LinkTarget | undefined {
  if (!targets.hasName(name)) return undefined
  const nesting = nestingOf(from)
  return (
    firstFound(nesting, (scope) => targets.member(scope, 'constant', name)) ??
    inherited(from, name, targets) ??
    targets.get(name) ??
    (comesWithRuby(name) ? undefined : firstFound(nesting.slice(1), (scope) => inherited(scope, name, targets)))
  )
}

function inherited(scope: string, name: string, targets: LinkTargets): LinkTarget | undefined {
  const namespace = targets.get(scope)
  const chain: { path: string }[] = namespace && isNamespace(namespace) ? namespace.owner.instanceChain : []
  return firstFound(chain, ({ path }) => (path === 'Object' ? undefined : targets.member(path, 'constant', name)))
}

/** The class or module that a constant is another name for. */
export function unaliased(entry: LinkTarget, targets: LinkTargets): LinkTarget {
  let target = entry
  for (let step = 0; step < MAX_ALIASES && target.object.kind === 'constant'; step++) {
    const { aliasOf } = target.object
    target = (aliasOf && targets.get(typeof aliasOf === 'string' ? aliasOf : aliasOf.path)) || target
  }
  return target
}

/** `A::B::C`, `A::B`, `A`. */
export function nestingOf(path: string): string[] {
  const nesting: string[] = []
  let scope: string | null = path
  while (scope && scope !== 'Object') {
    nesting.push(scope)
    scope = splitConstantPath(scope).owner
  }
  return nesting
}
