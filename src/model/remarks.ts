/** What a method's own text does not tell: where it comes from, and where that text does. Every form says these. */
import type { Docstring, Reference } from './docstring.ts'
import { splitMethodPath } from './paths.ts'
import type { Method } from './registry.ts'

/** Its words, and then a name that is set as code. */
export type Remark = [words: string, name?: Reference]

const unlinked = (path: string): Reference => ({ path, address: null })

export function remarksOn(method: Method, { inheritedFrom }: Docstring): Remark[] {
  const { aliasOf, delegation, madeBy, refines, via } = method
  const remarks: Remark[] = []
  if (aliasOf) remarks.push(['Alias for', nearby(aliasOf, method)])
  else if (delegation) {
    const { receiver, name, target } = delegation
    remarks.push(['Delegates to', { path: `${receiver}.${name}`, address: target?.address ?? null }])
  } else if (madeBy) remarks.push(['Defined by', unlinked(madeBy)])
  if (method.require) remarks.push(['Needs', unlinked(`require '${method.require}'`)])
  if (refines) remarks.push(['Refines', unlinked(refines)])
  if (via)
    remarks.push(via === ownerOf(method) ? ['Added to whatever includes this module'] : ['Added by', unlinked(via)])
  if (inheritedFrom && inheritedFrom.path !== aliasOf?.path) remarks.push(['Description from', inheritedFrom])
  return remarks
}

/** Signature files declare a class, and do not define it. */
export const wordsForFiles = (files: string[]): string =>
  files.every((file) => /\.rb[si]$/.test(file)) ? 'Declared' : 'Defined'

const ownerOf = ({ path }: { path: string }): string => splitMethodPath(path)?.owner ?? ''

/** Another method of the same namespace goes by its name alone. */
export function nearby(other: Reference, method: Method): Reference {
  const owner = ownerOf(other)
  return owner === ownerOf(method) ? { ...other, path: other.path.slice(owner.length) } : other
}
