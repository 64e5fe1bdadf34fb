/** For search engines: each gem has a sitemap of its latest release, and the site's sitemaps list those. */
import { type Context, Hono } from 'hono'
import { documentAddress, namespaceAddress } from '../model/addresses.ts'
import { escapeHtml } from '../model/html.ts'
import { readCatalogue, readShard } from '../store/site.ts'
import type { ReleaseEnv, SiteEnv } from '../visit.ts'

/** The protocol's limit for one file. */
const MOST_URLS = 50_000

/** Pages without end, below any root. A gem named `search` or `diff` matches neither. */
const NOT_FOR_ROBOTS = ['/*?*q=', '/*diff/*...', '/builds']

export const siteSitemapRoutes = new Hono<SiteEnv>()
  .get('/robots.txt', async (c) => {
    const { shards } = await readCatalogue(c.env.kv)
    const paths = shards.map((_, index) => (index === 0 ? '/sitemap.xml' : `/sitemap.xml?part=${index + 1}`))
    return robots(c, paths.map(c.env.canonical))
  })
  .get('/sitemap.xml', async (c) => {
    const part = Number(c.req.query('part') ?? 1)
    const shard = (await readCatalogue(c.env.kv)).shards[part - 1]
    if (!shard && part !== 1) return c.notFound()
    const rows = shard ? await readShard(c.env.kv, shard.digest) : []
    const urls = rows.map(({ name }) => c.env.canonicalLinks.gem(name, null, '/sitemap.xml'))
    return xml(c, 'sitemapindex', 'sitemap', urls)
  })

export const gemSitemapRoutes = new Hono<ReleaseEnv>()
  .get('/robots.txt', (c) => {
    return robots(c, [c.env.canonical('/sitemap.xml')])
  })
  .get('/sitemap.xml', async (c) => {
    const { release, gem, canonical } = c.env
    if (release.record.gem.version !== gem.latest.gem.version) return c.notFound()
    const { namespaces = [], documents = [] } = (await release.read('contents')) ?? {}
    const addresses = [
      '/',
      ...documents.filter(({ file }) => file !== release.record.readme).map(({ file }) => documentAddress(file)),
      ...namespaces.filter(({ nodoc }) => !nodoc).map(({ path }) => namespaceAddress(path)),
    ]
    const urls = addresses.slice(0, MOST_URLS).map(canonical)
    return xml(c, 'urlset', 'url', urls)
  })

function robots(c: Context, sitemaps: string[]): Response {
  const rules = ['User-agent: *', ...NOT_FOR_ROBOTS.map((path) => `Disallow: ${path}`)]
  return c.text([...rules, '', ...sitemaps.map((url) => `Sitemap: ${url}`), ''].join('\n'))
}

function xml(c: Context, root: string, element: string, urls: string[]): Response {
  const lines = [
    '<?xml version="1.0" encoding="UTF-8"?>',
    `<${root} xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">`,
    ...urls.map((url) => `<${element}><loc>${escapeHtml(url)}</loc></${element}>`),
    `</${root}>\n`,
  ]
  return c.body(lines.join('\n'), 200, { 'Content-Type': 'application/xml; charset=UTF-8' })
}
