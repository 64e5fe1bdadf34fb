/** Spells every URL of the site. */
import { buildId } from '../build-id.ts'
import { type Address, type ReleaseId, splitForeignAddress } from '../model/addresses.ts'
import { type Html, relink } from '../model/html.ts'
import { labelOf } from './labels.ts'

/** Links from one page, in the form (subdomain or path) by which that page was reached. */
export interface SiteLinks {
  /** The page's own scheme and host, for making any of these links absolute. */
  origin: string
  /** A path below the site's root: `/`, `/search?q=x`. */
  site(path: string): string
  /** An address in a release of any gem. With no version, the latest. */
  gem(name: string, version: string | null, address: Address): string
  /** A file of `static/`, such as `style.css`. */
  asset(file: string): string
  /** True in a static export, where each address is a file. */
  exported?: boolean
}

/** Links from a page of a release. */
export interface Links extends SiteLinks {
  /** Any address, or a route below the release's root such as `/list/methods`. */
  to(address: Address): string
  /** Stored HTML with its addresses made into links. */
  within(html: Html): Html
}

export function pathLinks(origin: string): SiteLinks {
  return {
    origin,
    site: (path) => path,
    gem: (name, version, address) => `/gems/${encodeURIComponent(name)}${version ? `/${version}` : ''}${address}`,
    asset: (file) => `/assets/${buildId}/${file}`,
  }
}

/** `home` is the site's own root, such as `https://docs.example.com`. A link to another host is absolute. */
export function subdomainLinks(origin: string, home: URL): SiteLinks {
  const on = (host: string): string => {
    const other = `${home.protocol}//${host}`
    return other === origin ? '' : other
  }
  return {
    ...pathLinks(origin),
    site: (path) => on(home.host) + path,
    gem: (name, version, address) => `${on(`${labelOf(name)}.${home.host}`)}${version ? `/${version}` : ''}${address}`,
  }
}

/** Links in an export, which holds one release. `fileOf` may also give a `data:` URL. */
export function fileLinks(root: string, fileOf: (address: Address) => string | undefined): SiteLinks {
  const to = (address: Address): string => {
    const [, path = '', query = '', anchor = ''] = /^([^?#]*)([^#]*)(.*)$/.exec(address) ?? []
    const file = fileOf(path + query) ?? (fileOf(path) ?? path.slice(1)) + query
    return file.startsWith('data:') ? file : root + file + anchor
  }
  return {
    origin: '',
    exported: true,
    site: () => to('/'),
    gem: (_name, _version, address) => to(address || '/'),
    asset: (file) => `${root}assets/${buildId}/${file === 'app.js' ? 'exported.js' : file}`,
  }
}

/**
 * `version` is null on a page that was reached without one, so that its links also follow the latest release.
 * `adopt` may give an address on the site for one that leads off it.
 */
export function releaseLinks(
  links: SiteLinks,
  name: ReleaseId['name'],
  version: string | null,
  adopt?: (address: Address) => Address,
): Links {
  const root = links.gem(name, version, '')
  const abroad = (address: Address): string => {
    const foreign = splitForeignAddress(adopt?.(address) ?? address)
    return foreign ? links.gem(foreign.release.name, foreign.release.version, foreign.address) : address
  }
  // A large page names `String` thousands of times.
  const known = new Map<Address, string>()
  const to = (address: Address): string => {
    if (address.startsWith('/')) return links.exported ? links.gem(name, version, address) : root + address
    if (address.startsWith('#')) return address
    const link = known.get(address) ?? abroad(address)
    known.set(address, link)
    return link
  }
  return { ...links, to, within: (html) => relink(html, to) }
}
