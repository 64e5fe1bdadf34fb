/** Every HTML route answers through one of these two functions. */
import type { Context } from 'hono'
import { LISTS, type ListName, type ReleaseRecord } from '../model/stored.ts'
import { Unavailable } from '../store/kv.ts'
import { Release } from '../store/release.ts'
import { hasPage } from '../store/whereabouts.ts'
import { TocMatches } from '../views/layout/panes.tsx'
import { ReleaseFragment, ReleaseLayout } from '../views/layout/release-layout.tsx'
import { SiteLayout } from '../views/layout/site-layout.tsx'
import type { Row } from '../views/lists/rows.ts'
import { isTree } from '../views/lists/trees.ts'
import type { ReleasePage, SitePage } from '../views/page.ts'
import { findInOutline } from '../views/toc.ts'
import type { ReleaseEnv, ReleaseVisit, SiteEnv } from '../visit.ts'
import { readTrees, treeView } from './tree.tsx'

/** A larger tree would take too much of a page's CPU time, so it comes in a request of its own. */
const INLINE_NAMESPACES = 1000

/**
 * Answers with the whole window, or with only the parts that change if htmx asks. Given the promise of a page, it
 * reads what LIST needs in the same round as the page's own first reads.
 */
export async function releasePage(
  c: Context<ReleaseEnv>,
  made: ReleasePage | Promise<ReleasePage | Response>,
): Promise<Response> {
  const { release, links, fragment } = c.env
  const { counts } = release.record
  const withTree = !fragment && counts.classes + counts.exceptions <= INLINE_NAMESPACES
  const [answer, trees] = await Promise.all([made, withTree ? readTrees(release) : null])
  if (answer instanceof Response) return answer

  const matches = searchOutline(answer, c.req.query('toc')?.trim())
  if (fragment && matches) return c.html(<TocMatches rows={matches} links={links} />)
  const page = { ...answer, notInLatest: await isNotInLatest(c.env, answer) }
  if (fragment) return c.html(<ReleaseFragment visit={c.env} page={page} />, page.status)

  const list = page.list ?? firstList(release.record)
  const rows = page.rows ?? (trees && isTree(list) ? treeView(trees, list, links, page.address) : null)
  return c.html(<ReleaseLayout visit={c.env} page={page} list={list} rows={rows} matches={matches} />, page.status)
}

/** Always a whole page. */
export async function sitePage<Env extends SiteEnv>(c: Context<Env>, page: SitePage): Promise<Response> {
  return c.html(<SiteLayout visit={c.env} page={page} />, page.status)
}

async function isNotInLatest({ kv, gem, release }: ReleaseVisit, { address }: ReleasePage): Promise<boolean> {
  if (!address || release.record.gem.version === gem.latest.gem.version) return false
  try {
    return !(await hasPage(new Release(kv, gem.latest), address))
  } catch (error) {
    // An older release must not wait for the values of a new one to arrive.
    if (error instanceof Unavailable) return false
    throw error
  }
}

function searchOutline({ toc = [], find }: ReleasePage, query: string | undefined): Row[] | undefined {
  if (!query) return undefined
  return find ? find(query) : findInOutline(toc, query)
}

function firstList({ counts }: ReleaseRecord): ListName {
  return LISTS.find((list) => counts[list] > 0) ?? 'classes'
}
