/** Reads a URL: which gem and version it asks for, and in which of the two forms. */

import { isVersion } from '../model/versions.ts'
import { labelOf } from './labels.ts'
import { pathLinks, type SiteLinks, subdomainLinks } from './urls.ts'

export interface Location {
  origin: string
  /** Null for a page of the site itself. */
  gem: GemLocation | null
  /** What follows the root and the version, still percent-encoded. */
  path: string
  /** With its `?`, if there is one. */
  query: string
  links: SiteLinks
  /** Links in the form that search engines are to know. */
  canonical: SiteLinks
}

export interface GemLocation {
  /** The name or subdomain as it was asked for. */
  spelling: string
  /** Null for a subdomain that is no label, such as `dry_run`. */
  label: string | null
  version: string | null
}

/** The origin of canonical links, which no page has: so they are all absolute. */
const NOWHERE = ''

/** With `byPath`, the site's own pages and its canonical links use paths, though subdomains are still understood. */
export function locate(url: URL, domain: string | null, byPath = false): Location {
  const { origin, pathname } = url
  const hostname = url.hostname.replace(/\.$/, '')
  const parent = [domain, 'localhost'].find((name) => name && `.${hostname}`.endsWith(`.${name}`))
  const subdomain = parent ? hostname.slice(0, -parent.length - 1).replace(/^www$/, '') : ''
  const home = withHostname(url, parent ?? url.hostname)
  const byHost = subdomainLinks(origin, home)
  const common = { origin, query: url.search, canonical: canonicalLinks(url, domain, home, byPath) }

  const [, name, rest = ''] = /^\/gems\/([^/]+)(.*)$/.exec(pathname) ?? []
  if (name) {
    const spelling = decodeSegment(name)
    return {
      ...common,
      ...inGem(spelling, labelOf(spelling), rest),
      links: { ...pathLinks(origin), site: byHost.site },
    }
  }
  if (subdomain) {
    const label = /^[a-z0-9-]{1,63}$/.test(subdomain) ? subdomain : null
    return { ...common, ...inGem(subdomain, label, pathname), links: byHost }
  }
  const links = domain && parent === domain && !byPath ? byHost : pathLinks(origin)
  return { ...common, gem: null, path: pathname, links }
}

function inGem(spelling: string, label: string | null, path: string): Pick<Location, 'gem' | 'path'> {
  const first = path.split('/', 2)[1] ?? ''
  const version = isVersion(first) ? first : null
  const below = version ? path.slice(version.length + 1) : path
  // A link that began with two slashes would lead to another host.
  return { gem: { spelling, label, version }, path: below.replace(/^\/*/, '/') }
}

/** With a domain, no request can change the host. Only a domain for trying things out keeps its scheme and port. */
function canonicalLinks(url: URL, domain: string | null, home: URL, byPath: boolean): SiteLinks {
  if (!domain) return absolutePathLinks(home)
  const root = `.${domain}`.endsWith('.localhost') ? withHostname(url, domain) : new URL(`https://${domain}`)
  return byPath ? absolutePathLinks(root) : subdomainLinks(NOWHERE, root)
}

function absolutePathLinks({ origin }: URL): SiteLinks {
  const links = pathLinks(NOWHERE)
  return { ...links, site: (path) => origin + path, gem: (...place) => origin + links.gem(...place) }
}

function withHostname(url: URL, hostname: string): URL {
  return Object.assign(new URL(url.origin), { hostname })
}

/** A malformed escape stands for itself. */
export function decodeSegment(segment: string): string {
  try {
    return decodeURIComponent(segment)
  } catch {
    return segment
  }
}
