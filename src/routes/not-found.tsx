import type { Address } from '../model/addresses.ts'
import { nearNames } from '../search/search.ts'
import { searchSite } from '../search/site.ts'
import { versionWith } from '../store/whereabouts.ts'
import type { ReleasePage } from '../views/page.ts'
import { viewsOf } from '../views/views.ts'
import type { ReleaseVisit } from '../visit.ts'

const MOST_GEMS = 3

/** `name` is the path or the file that was asked for. */
export async function notFoundPage(visit: ReleaseVisit, name: string, missing: Address): Promise<ReleasePage> {
  const { kv, site, release, links } = visit
  const { gem } = release.record
  const { NotFound } = viewsOf(site)
  // Most of what robots ask for is neither a constant nor a file, and is not worth a look elsewhere.
  const isConstant = /^\/[A-Z%][^.]*$/.test(missing)
  const isFile = /^\/(file|source)\//.test(missing)
  const [near, version, found] = await Promise.all([
    nearNames(release, name),
    isConstant || isFile ? versionWith(kv, visit.gem, gem.version, missing) : null,
    isConstant ? searchSite(kv, name) : null,
  ])
  const gems = found?.hits.filter((hit) => hit.path === name && hit.kind !== 'gem' && hit.gem !== gem.name) ?? []
  const elsewhere = { address: missing, version, gems: gems.slice(0, MOST_GEMS) }
  return {
    title: 'Not found',
    status: 404,
    missing,
    main: <NotFound name={name} near={near} elsewhere={elsewhere} gem={gem} links={links} />,
  }
}
