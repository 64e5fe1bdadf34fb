import type { Address } from '../model/addresses.ts'
import { nearNames } from '../search/search.ts'
import type { ReleasePage } from '../views/page.ts'
import { viewsOf } from '../views/views.ts'
import type { ReleaseVisit } from '../visit.ts'

/** `name` is the path or the file that was asked for. */
export async function notFoundPage(
  { site, release, links }: ReleaseVisit,
  name: string,
  missing: Address,
): Promise<ReleasePage> {
  const { NotFound } = viewsOf(site)
  const near = await nearNames(release, name)
  return {
    title: 'Not found',
    status: 404,
    missing,
    main: <NotFound name={name} near={near} gem={release.record.gem} links={links} />,
  }
}
