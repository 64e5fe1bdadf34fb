/** Pinning to a lockfile. The browser reads it and keeps the pin; the server only says which releases it has. */
import { Hono } from 'hono'
import { parseWanted, type Wanted } from '../model/builds.ts'
import { HOLDINGS_AT_ONCE, type Holding } from '../model/pin.ts'
import { compareVersions } from '../model/versions.ts'
import { readGem } from '../store/records.ts'
import { BundleView } from '../views/bundle.tsx'
import { diffAddress } from '../views/diff.tsx'
import type { SiteEnv, SiteVisit } from '../visit.ts'
import { sitePage } from './respond.tsx'

export const bundleRoutes = new Hono<SiteEnv>()
  .get('/bundle', (c) =>
    sitePage(c, {
      title: 'Your bundle',
      description: 'Read every gem at the version that your Gemfile.lock names.',
      address: '/bundle',
      main: <BundleView links={c.env.links} mayAsk={Boolean(c.env.requests)} />,
    }),
  )
  .get('/bundle.json', async (c) => {
    const wanted = (c.req.query('gems') ?? '').split(',').map(parseWanted)
    if (wanted.length > HOLDINGS_AT_ONCE || !wanted.every((one) => one !== null)) {
      return c.json({ error: `gems must be up to ${HOLDINGS_AT_ONCE} of NAME@VERSION, with commas between` }, 400)
    }
    const holdings = await Promise.all(wanted.map((one) => holdingOf(one, c.env)))
    return c.json(holdings, 200, { 'Cache-Control': 'no-store' })
  })

async function holdingOf({ name, version }: Wanted, { kv, links }: SiteVisit): Promise<Holding> {
  const gem = await readGem(kv, name)
  if (!gem) return {}
  const latest = gem.latest.gem.version
  const locked = version ?? latest
  const isThere = gem.versions.includes(locked)
  const isNewer = compareVersions(latest, locked) > 0
  const changes = isThere && isNewer ? links.gem(name, locked, diffAddress(locked, latest)) : undefined
  return {
    url: isThere ? links.gem(name, locked, '/') : undefined,
    latest: { version: latest, url: links.gem(name, latest, '/'), isNewer, changes },
  }
}
