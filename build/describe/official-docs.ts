/** Where Ruby's own classes are documented. */
import type { Address } from '../../src/model/addresses.ts'
import type { Scope } from '../../src/model/paths.ts'
import { LINKED_DOCS, LINKED_VERSION } from '../../src/model/ruby.ts'
import { coreConstant, coreNamespace, gemSince, toolOf } from '../languages/core/core.ts'

/** Objects that are no classes, and have pages all the same. */
const OBJECTS = new Set(['ARGF', 'ENV'])

const rootOf = (path: string): string => path.split('::', 1)[0] ?? path

/** The class that a constant such as `Mutex` is another name for. */
function targetOf(name: string): string | undefined {
  const value = coreConstant(name)?.value
  return typeof value === 'string' ? value.slice('::'.length) : undefined
}

/** A library that had become a gem by then has its docs elsewhere. */
export function isOfficial(path: string): boolean {
  const root = rootOf(path)
  const namespace = coreNamespace(targetOf(root) ?? root)
  if (!namespace) return OBJECTS.has(root)
  const since = namespace.require && gemSince(namespace.require)
  return !since || since > LINKED_VERSION
}

export const comesWithRuby = (path: string): boolean => Boolean(coreConstant(rootOf(path)) ?? toolOf(rootOf(path)))

/** What every object answers to, and so what a link from any class may mean. Ruby documents these under Object. */
export function isObjectMethod(name: string): boolean {
  const method = coreNamespace('Kernel')?.methods('instance').get(name)
  return method?.require === null && !method.moduleFunction
}

export function officialAddress(path: string, method?: { scope: Scope; name: string } | null): Address | null {
  if (!isOfficial(path)) return null
  // The classes of Errno are made at run time, and have no pages.
  const names = (targetOf(path) ?? path.replace(/^Errno::.*/, 'Errno')).split('::')
  const constant = names.length > 1 && /^[A-Z\d_]{5,}$/.test(names.at(-1) ?? '') ? names.pop() : undefined
  const page = `${LINKED_DOCS}${names.map(encodeURIComponent).join('/')}.html`
  if (!method) return constant ? `${page}#${constant}` : page
  const name = method.name.replace(/\W/g, (mark) => `-${mark.charCodeAt(0).toString(16).toUpperCase()}`)
  return `${page}#method-${method.scope === 'class' ? 'c' : 'i'}-${name.replace(/^-/, '')}`
}
