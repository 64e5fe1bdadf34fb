/** Search across gems. */
import { Hono } from 'hono'
import { searchSite } from '../search/site.ts'
import { OPENSEARCH_TYPE, openSearchDescription } from '../views/opensearch.ts'
import { SiteSearchView } from '../views/site-search.tsx'
import type { SiteEnv } from '../visit.ts'
import { sitePage } from './respond.tsx'
import { anyOrigin, searchParameters } from './search-api.ts'

export const siteSearchRoutes = new Hono<SiteEnv>()

siteSearchRoutes.get('/search', async (c) => {
  const query = c.req.query('q') ?? ''
  const offset = Math.max(Number.parseInt(c.req.query('offset') ?? '', 10) || 0, 0)
  const results = await searchSite(c.env.kv, query)
  const main = (
    <SiteSearchView
      query={query}
      results={results}
      offset={offset}
      links={c.env.links}
      mayAsk={Boolean(c.env.requests)}
    />
  )
  return sitePage(c, { title: query ? `${query} – Search` : 'Search', main })
})

siteSearchRoutes.use('/search.json', anyOrigin)
siteSearchRoutes.get('/search.json', searchParameters, async (c) => {
  const { kv, links } = c.env
  const { query, list, offset, limit } = c.req.valid('query')
  const { hits, more } = await searchSite(kv, query, list)
  const results = hits.slice(offset, offset + limit).map(({ gem, path, address, kind, summary }) => {
    return { gem, path, url: new URL(links.gem(gem, null, address), links.origin).href, kind, summary }
  })
  return c.json({ total: hits.length, more, results })
})

siteSearchRoutes.get('/opensearch.xml', (c) => {
  const { site, links } = c.env
  const description = openSearchDescription(site.name, new URL(links.site('/search'), links.origin).href)
  return c.body(description, 200, { 'Content-Type': OPENSEARCH_TYPE })
})
