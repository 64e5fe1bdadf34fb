/** Paths name objects as Ruby programmers do: `A::B`, `A::B::CONSTANT`, `A::B#instance`, `A::B.singleton`. */

export type Scope = 'instance' | 'class'

export interface MethodPath {
  owner: string
  scope: Scope
  name: string
}

export function methodPath(owner: string, scope: Scope, name: string): string {
  return `${owner}${scope === 'class' ? '.' : '#'}${name}`
}

/** Top-level constants are Object's, and go by their bare names. */
export function constantPath(owner: string, name: string): string {
  return owner === 'Object' ? name : `${owner}::${name}`
}

/** A global variable is kept as a constant of Object, whose path is its name. */
export const isGlobal = (path: string): boolean => path.startsWith('$')

/** Null for the path of a namespace or a constant. */
export function splitMethodPath(path: string): MethodPath | null {
  const at = path.search(/[#.]/)
  if (at < 0 || isGlobal(path)) return null
  return { owner: path.slice(0, at), scope: path[at] === '.' ? 'class' : 'instance', name: path.slice(at + 1) }
}

/** The owner is null at the top level. */
export function splitConstantPath(path: string): { owner: string | null; name: string } {
  const at = path.lastIndexOf('::')
  return at < 0 ? { owner: null, name: path } : { owner: path.slice(0, at), name: path.slice(at + 2) }
}

/** `A` of `A::B::C`. */
export const rootOf = (path: string): string => path.split('::', 1)[0] ?? path

/** A file's name without its folders. */
export const baseName = (file: string): string => file.slice(file.lastIndexOf('/') + 1)

/** Orders by code unit, which is the same on every machine, as `localeCompare` is not. */
export function compareText(a: string, b: string): number {
  return a < b ? -1 : a > b ? 1 : 0
}

/** Alphabetical order, in which case only breaks ties. */
export function compareNames(a: string, b: string): number {
  return compareText(a.toLowerCase(), b.toLowerCase()) || compareText(a, b)
}
