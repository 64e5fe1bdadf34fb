/** Where Ruby's own classes are documented. */
import type { Address } from '../../src/model/addresses.ts'
import { rootOf, type Scope, splitConstantPath } from '../../src/model/paths.ts'
import { LINKED_DOCS, LINKED_VERSION } from '../../src/model/ruby.ts'
import { memoised } from '../base/memoised.ts'
import { coreConstant, coreNamespace, gemSince, toolOf } from '../languages/core/core.ts'
import { ancestorsOf } from '../languages/core/rubies.ts'

/** A method as a link names it. Authors mix up `.` and `#`, so the other side is tried second. */
export interface Wanted {
  name: string
  scopes: [Scope, Scope]
}

/** Objects that are no classes, and have pages all the same. */
const OBJECTS = new Set(['ARGF', 'ENV'])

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

export function officialAddress(written: string, method?: Wanted | null): Address | null {
  return method ? addressOf(written, method) : addressOfConstant(written)
}

const addressOfConstant = memoised((written) => addressOf(written, null))

function addressOf(written: string, method: Wanted | null): Address | null {
  if (!isOfficial(written) || (method && /\w[/.]\w/.test(method.name))) return null
  // The classes of Errno are made at run time, and have no pages.
  const path = targetOf(written) ?? written.replace(/^Errno::.*/, 'Errno')
  const { owner, name } = splitConstantPath(path)
  const isValue = !coreNamespace(path) && (coreConstant(path) !== undefined || /^[A-Z\d_]{5,}$/.test(name))
  if (owner && isValue) return `${pageOf(owner)}#${name}`
  if (!method) return pageOf(path)
  // The table has every method of its classes, so there is no anchor for one that it lacks.
  const home = homeOf(path, method) ?? (coreNamespace(path) ? null : { path, scope: method.scopes[0] })
  if (!home) return pageOf(path)
  const anchor = method.name.replace(/\W/g, (mark) => `-${mark.charCodeAt(0).toString(16).toUpperCase()}`)
  return `${pageOf(home.path)}#method-${home.scope === 'class' ? 'c' : 'i'}-${anchor.replace(/^-/, '')}`
}

/** As `officialAddress`, but only for what Ruby is known to have. `gem` is the one that is being read. */
export function tabledAddress(written: string, method: Wanted | null, gem: string): Address | null {
  const path = targetOf(written) ?? written
  const { owner } = splitConstantPath(path)
  if (method) return coreNamespace(path, gem) && homeOf(path, method) ? officialAddress(path, method) : null
  const isConstant = owner && coreNamespace(owner, gem) && !coreNamespace(path) && coreConstant(path)
  return coreNamespace(path, gem) || isConstant || OBJECTS.has(path) ? officialAddress(path) : null
}

const pageOf = (path: string): string => `${LINKED_DOCS}${path.split('::').map(encodeURIComponent).join('/')}.html`

/** The ancestor on whose page a method is. */
function homeOf(path: string, { name, scopes }: Wanted): { path: string; scope: Scope } | undefined {
  const having = (scope: Scope, wanted: string) =>
    ancestorsOf(path, scope).find((link) => coreNamespace(link.path)?.methods(link.scope).has(wanted))
  const home = having(scopes[0], name) ?? having(scopes[1], name)
  if (home?.path === 'Kernel') return { path: isObjectMethod(name) ? 'Object' : 'Kernel', scope: 'instance' }
  const maker = !home && name === 'new' ? having('instance', 'initialize') : undefined
  return maker ? { path: maker.path, scope: 'class' } : home
}
