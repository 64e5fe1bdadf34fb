/** A release's search, for programs and for a browser's address bar. */
import { Hono } from 'hono'
import { splitForeignAddress } from '../model/addresses.ts'
import type { Hit } from '../search/results.ts'
import { search } from '../search/search.ts'
import { OPENSEARCH_TYPE, openSearchDescription } from '../views/opensearch.ts'
import type { ReleaseEnv, ReleaseVisit } from '../visit.ts'
import { anyOrigin, searchParameters } from './search-api.ts'

export const searchRoutes = new Hono<ReleaseEnv>()

searchRoutes.use('/search.json', anyOrigin)
searchRoutes.get('/search.json', searchParameters, async (c) => {
  const { total, hits, elsewhere, near } = await search(c.env.release, c.req.valid('query'))
  const results = hits.map((hit) => resultOf(hit, c.env))
  if (total > 0) return c.json({ total, results })
  const counts = elsewhere.map((other) => ({ list: other.list, total: other.total }))
  const inText = elsewhere.find(({ list }) => list === 'text')?.hits ?? []
  return c.json({ total, results, elsewhere: counts, near: [...near, ...inText].map((hit) => resultOf(hit, c.env)) })
})

searchRoutes.get('/opensearch.xml', (c) => {
  const { gem, links } = c.env
  const description = openSearchDescription(gem.name, new URL(links.to('/search'), links.origin).href)
  return c.body(description, 200, { 'Content-Type': OPENSEARCH_TYPE })
})

/** An inherited method may be another gem's. */
function resultOf(
  { name, path, address, kind, signature, summary, option, snippet }: Hit,
  { gem, links }: ReleaseVisit,
) {
  const url = new URL(links.to(address), links.origin).href
  const about = { signature: signature && name + signature, summary, option, snippet: snippet?.text }
  return { gem: splitForeignAddress(address)?.release.name ?? gem.name, path, url, kind, ...about }
}
