/** What a browser needs in order to install the site and to read it offline. */
import { type Context, Hono } from 'hono'
import { type Copy, digestsOf } from '../model/copy.ts'
import { FORMAT } from '../model/stored.ts'
import { readValue } from '../store/records.ts'
import { labelOf } from '../urls/labels.ts'
import { webManifest } from '../views/manifest.ts'
import { OfflineNotice } from '../views/offline.tsx'
import type { ReleaseEnv, ReleaseVisit, SiteEnv } from '../visit.ts'
import { sitePage } from './respond.tsx'

/** An origin's root is the site's own or, on a subdomain, a gem's. So both have these. */
function originRoutes<Env extends SiteEnv>(nameOf: (visit: Env['Bindings']) => string): Hono<Env> {
  const manifest = (c: Context<Env>): Response =>
    Response.json(webManifest(nameOf(c.env), c.env), { headers: { 'Content-Type': 'application/manifest+json' } })
  return new Hono<Env>()
    .get('/manifest.webmanifest', manifest)
    .get('/offline', (c) => sitePage(c, { title: 'Offline', main: <OfflineNotice /> }))
}

export const siteOfflineRoutes = originRoutes<SiteEnv>(({ site }) => site.name)

export const offlineRoutes = originRoutes<ReleaseEnv>(({ gem, site }) => `${gem.name} · ${site.name}`)
  .get('/offline/copy.json', (c) => c.json(copyOf(c.env)))
  .get('/offline/:digest', async (c) => {
    const digest = c.req.param('digest')
    if (!digestsOf(copyOf(c.env)).includes(digest)) return c.text('This release has no such value.', 404)
    const value = await readValue(c.env.kv, labelOf(c.env.gem.name), digest)
    // The one who asks keeps it, so no cache on the way need hold it too.
    return c.body(value, 200, { 'Content-Type': 'application/octet-stream', 'Cache-Control': 'no-store' })
  })

function copyOf({ gem, release, site: { name, logo, stylesheet }, links }: ReleaseVisit): Copy {
  const domain = new URL(links.site('/'), links.origin).hostname
  return { format: FORMAT, release: release.record, history: gem.history, domain, look: { name, logo, stylesheet } }
}
