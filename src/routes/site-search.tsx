/** Search across gems. */
import { Hono } from 'hono'
import { splitConstantPath, splitMethodPath } from '../model/paths.ts'
import { type SiteHit, searchSite } from '../search/site.ts'
import { gemsAsked } from '../urls/gems-asked.ts'
import type { SiteLinks } from '../urls/urls.ts'
import { OPENSEARCH_TYPE, openSearchDescription } from '../views/opensearch.ts'
import { PAGE_LENGTH, SiteSearchView } from '../views/site-search.tsx'
import type { SiteEnv } from '../visit.ts'
import { sitePage } from './respond.tsx'
import { anyOrigin, searchParameters } from './search-api.ts'

export const siteSearchRoutes = new Hono<SiteEnv>()

siteSearchRoutes.get('/search', async (c) => {
  const query = c.req.query('q') ?? ''
  const offset = Math.max(Number.parseInt(c.req.query('offset') ?? '', 10) || 0, 0)
  const gems = gemsAsked(c.req.query('gems'))
  const results = await searchSite(c.env.kv, query, { gems, offset, limit: PAGE_LENGTH })
  const main = (
    <SiteSearchView
      query={query}
      results={results}
      offset={offset}
      gems={gems}
      links={c.env.links}
      mayAsk={Boolean(c.env.requests)}
    />
  )
  return sitePage(c, { title: query ? `${query} – Search` : 'Search', main })
})

siteSearchRoutes.use('/search.json', anyOrigin)
siteSearchRoutes.get('/search.json', searchParameters, async (c) => {
  const { kv, links } = c.env
  const { query, ...request } = c.req.valid('query')
  const { hits, ...about } = await searchSite(kv, query, { ...request, gems: gemsAsked(c.req.query('gems')) })
  return c.json({ ...about, results: hits.map((hit) => resultOf(hit, links)) })
})

siteSearchRoutes.get('/opensearch.xml', (c) => {
  const { site, links } = c.env
  const description = openSearchDescription(site.name, new URL(links.site('/search'), links.origin).href)
  return c.body(description, 200, { 'Content-Type': OPENSEARCH_TYPE })
})

function resultOf({ gem, kind, path, address, signature, summary }: SiteHit, links: SiteLinks): object {
  const url = new URL(links.gem(gem, null, address), links.origin).href
  if (kind === 'gem') return { gem, path, url, kind, summary }
  const { name } = splitMethodPath(path) ?? splitConstantPath(path)
  const called = name === 'initialize' && kind === 'class-method' ? 'new' : name
  return { gem, path, url, kind, signature: signature ? called + signature : undefined, summary: summary || undefined }
}
