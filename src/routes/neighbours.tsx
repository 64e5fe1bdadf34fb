/** What other gems do to a class of this one, and which depend on it. Both are read from the index across gems. */
import { type Context, Hono } from 'hono'
import { namespaceAddress } from '../model/addresses.ts'
import { TERMS } from '../model/site-index.ts'
import { readNeighbours } from '../store/neighbours.ts'
import { readSite } from '../store/site.ts'
import { gemsAsked } from '../urls/gems-asked.ts'
import { decodeSegment } from '../urls/location.ts'
import { Dependents, Elsewhere, ElsewherePart, elsewhereAddress, type NeighbourProps } from '../views/neighbours.tsx'
import type { ReleaseEnv } from '../visit.ts'
import { notFoundPage } from './not-found.tsx'
import { releasePage } from './respond.tsx'

export const neighbourRoutes = new Hono<ReleaseEnv>()
  .get('/dependents', async (c) => {
    const { kv, gem } = c.env
    const props = await neighboursIn(c, TERMS.dependents(gem.name), '/dependents')
    const counted = props.asked?.size
      ? undefined
      : (await readSite(kv))?.dependents?.find(([name]) => name === gem.name)
    const total = counted?.[1] ?? props.total
    return releasePage(c, { title: 'Dependents', main: <Dependents {...props} total={total} name={gem.name} /> })
  })
  .get('/elsewhere/:path{.+}', async (c) => {
    const { release, fragment } = c.env
    const path = new URL(c.req.url).pathname.split('/').slice(2).filter(Boolean).map(decodeSegment).join('::')
    const props = await neighboursIn(c, TERMS.dealings(path), elsewhereAddress(path))
    // The end of the namespace's own page.
    if (fragment && c.req.query('part') !== undefined) return c.html(<ElsewherePart {...props} path={path} />)

    const isKnown = props.gems.length > 0 || (await release.has('namespace', path))
    if (!isKnown) return releasePage(c, notFoundPage(c.env, path, elsewhereAddress(path)))
    return releasePage(c, {
      title: `${path} in other gems`,
      trail: [
        { text: path, address: namespaceAddress(path) },
        { text: 'in other gems', address: elsewhereAddress(path) },
      ],
      main: <Elsewhere {...props} path={path} />,
    })
  })

async function neighboursIn(c: Context<ReleaseEnv>, term: string, address: string): Promise<NeighbourProps> {
  const { kv, gem, links } = c.env
  const { from = '', offset = '', gems } = c.req.query()
  const cursor = { from, offset: Math.max(Number.parseInt(offset, 10) || 0, 0) }
  const asked = gemsAsked(gems)
  const neighbours = await readNeighbours(kv, { term, except: gem.name, gems: asked, ...cursor })
  return { ...neighbours, isFirst: cursor.from === '' && cursor.offset === 0, address, asked, links }
}
