/** A request's way through the app: which gem it asks for, that gem's records, the cache, and then the routes. */
import type { Requests } from './builds/requests.ts'
import { type Edge, throughCache } from './http/caching.ts'
import { secured } from './http/security.ts'
import { withOldAddresses } from './routes/legacy.ts'
import { answerFailure, answerMissingGem, answerOtherMethod } from './routes/notices.tsx'
import { buildRouter, releaseRouter, siteRouter } from './routes/routers.ts'
import { findRelease } from './store/find.ts'
import type { Kv } from './store/kv.ts'
import { Reads } from './store/reads.ts'
import { inOwnRuby } from './store/ruby.ts'
import { readSite } from './store/site.ts'
import { type Location, locate } from './urls/location.ts'
import { releaseLinks, type SiteLinks } from './urls/urls.ts'
import { DEFAULT_SITE, type Site } from './views/site.ts'
import type { SiteVisit } from './visit.ts'

export interface AppOptions {
  kv: Kv
  site?: Site
  /** The host whose subdomains are gems. Those of `localhost` always are. */
  domain?: string | null
  /** Links to gems by path even so, for a domain whose subdomains have no certificate. */
  byPath?: boolean
  /** With none, nothing is cached, and browsers ask each time whether a page has changed. */
  edge?: Edge
  /** Spells a page's links in place of the site's own two forms. */
  links?: (url: URL) => SiteLinks
  /** Makes open pages follow their release as it is rebuilt. */
  live?: boolean
  /** Lets readers ask for the gems that the site lacks. */
  requests?: Requests
}

export interface App {
  fetch(request: Request): Promise<Response>
}

export function createApp(options: AppOptions): App {
  const { kv, site = DEFAULT_SITE, domain = null, byPath, edge, links, live = false, requests } = options
  return {
    async fetch(request) {
      const url = new URL(request.url)
      const location = locate(url, domain, byPath)
      const fragment = request.headers.has('HX-Request') && !request.headers.has('HX-History-Restore-Request')
      const spelling = { links: links?.(url) ?? location.links, canonicalLinks: location.canonical }
      const visit = {
        kv: new Reads(kv),
        site,
        fragment,
        live,
        requests,
        byPath,
        canonical: location.canonical.site,
        ...spelling,
      }
      const response = await answer(request, location, visit, edge).catch((error) => answerFailure(error, visit))
      return secured(request, response, domain)
    },
  }
}

async function answer(
  request: Request,
  at: Location,
  visit: SiteVisit & { kv: Reads },
  edge?: Edge,
): Promise<Response> {
  if (!at.gem && at.path.startsWith('/builds')) return buildRouter.fetch(request, visit)
  if (!at.gem && at.path === '/mcp') return (await import('./mcp/site.ts')).answerMcp(request, visit.kv, at)
  if (request.method !== 'GET' && request.method !== 'HEAD') return answerOtherMethod(request.method)
  const inner = new Request(at.origin + at.path + at.query, { headers: request.headers })
  if (!at.gem) {
    const content = [(await readSite(visit.kv))?.digest]
    return throughCache(request, { visit, content, edge }, () => siteRouter.fetch(inner, visit))
  }

  const found = await findRelease(visit.kv, at.gem)
  if (!found) return answerMissingGem(at.gem, at.path + at.query, visit)
  const ruby = found.release.ruby?.record
  const links = releaseLinks(visit.links, found.gem.name, at.gem.version, ruby && ((to) => inOwnRuby(to, ruby)))
  const canonical = (address: string): string => at.canonical.gem(found.gem.name, null, address)
  const inRelease = { ...visit, ...found, links, canonical }
  const content = [found.release.record.digest, found.gem.digest, found.gem.history, ruby?.digest]
  const route = () => releaseRouter.fetch(inner, inRelease)
  return throughCache(request, { visit, content, edge }, () => withOldAddresses(at, inRelease, route))
}
