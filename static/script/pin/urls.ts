/** Reads the site's URLs as far as a pin must, and spells them with it and without. */
import type { Pin } from '../../../src/model/pin.ts'
import { RUBY } from '../../../src/model/ruby.ts'
import { isVersion } from '../../../src/model/versions.ts'
import { nameOf } from '../../../src/urls/labels.ts'
import { homeUrl } from '../storage.ts'

export interface Place {
  /** Null on a page of the site itself. */
  gem: string | null
  version: string | null
  /** The path before the version, and the path after it. */
  root: string
  path: string
}

/** Null for a URL of another site. */
export function placeOf({ host, pathname }: URL): Place | null {
  const home = homeUrl().host
  if (!`.${host}`.endsWith(`.${home}`)) return null
  const [root = '', name] = /^\/gems\/([^/]+)/.exec(pathname) ?? []
  const label = host.slice(0, -home.length - 1).replace(/^www$/, '')
  const gem = name ?? (label ? (nameOf(label) ?? label) : null)
  const below = pathname.slice(root.length)
  const first = below.split('/')[1] ?? ''
  const version = gem && isVersion(first) ? first : null
  return { gem, version, root, path: below.slice(version ? version.length + 1 : 0) || '/' }
}

export function atVersion(url: URL, { root, path }: Place, version: string | null): URL {
  return Object.assign(new URL(url), { pathname: `${root}${version ? `/${version}` : ''}${path}` })
}

/** Ruby belongs to every bundle. */
export const gemsOf = (pin: Pin): string => [...new Set([...pin.keys(), RUBY])].join()

/** Keeps a list of what is across gems to the bundle, unless its URL says which gems it wants. */
export function withinBundle(url: URL, { gem, path }: Place, pin: Pin): URL {
  const isAcross = gem ? /^\/(elsewhere\/|dependents$)/.test(path) : path === '/search'
  if (!isAcross || url.searchParams.has('gems')) return url
  return Object.assign(new URL(url), { search: `${url.search}${url.search ? '&' : ''}gems=${gemsOf(pin)}` })
}
