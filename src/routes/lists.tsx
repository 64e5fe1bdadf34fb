/** The five lists and their search. To htmx each gives what goes into LIST; to anyone else, a whole page. */
import { type Context, Hono } from 'hono'
import type { Child } from 'hono/jsx'
import { LISTS, type ListName } from '../model/stored.ts'
import { listSignposts, listWindow } from '../search/lists.ts'
import { search } from '../search/search.ts'
import { CHUNK_ROWS, Chunk, ChunkPage, Chunks, ListTabs } from '../views/lists/list.tsx'
import { Matches, MoreMatches } from '../views/lists/matches.tsx'
import { LIST_TITLES } from '../views/lists/names.ts'
import { isTree } from '../views/lists/trees.ts'
import type { ReleasePage } from '../views/page.ts'
import { SearchView } from '../views/search.tsx'
import type { ReleaseEnv } from '../visit.ts'
import { releasePage } from './respond.tsx'
import { readTrees, treeView } from './tree.tsx'

const RESULTS_AT_ONCE = 50

export const listRoutes = new Hono<ReleaseEnv>()
  .get('/search', (c) => releasePage(c, searchPage(c)))
  .get('/list/search', (c) => (c.env.fragment ? answerMatches(c) : releasePage(c, searchPage(c))))

for (const list of LISTS) listRoutes.get(`/list/${list}`, (c) => answerList(c, list))

function offsetOf(c: Context<ReleaseEnv>): number {
  const from = Number(c.req.query('from'))
  return Number.isSafeInteger(from) && from > 0 ? from : 0
}

const listOf = (c: Context<ReleaseEnv>): ListName | undefined => LISTS.find((list) => list === c.req.query('list'))

async function answerList(c: Context<ReleaseEnv>, list: ListName): Promise<Response> {
  const { release, links, fragment } = c.env
  if (isTree(list)) {
    const tree = treeView(await readTrees(release), list, links)
    return fragment ? c.html(tree) : releasePage(c, listPage(c, list, tree, tree))
  }

  const range = { offset: offsetOf(c) - (offsetOf(c) % CHUNK_ROWS), limit: CHUNK_ROWS }
  if (fragment && range.offset > 0)
    return c.html(<Chunk window={await listWindow(release, list, range)} links={links} />)
  const [window, signposts] = await Promise.all([
    listWindow(release, list, range),
    listSignposts(release, list, CHUNK_ROWS),
  ])
  const props = { list, window, starts: signposts.map(({ name }) => name), links }
  const chunks = <Chunks {...props} />
  return fragment ? c.html(chunks) : releasePage(c, listPage(c, list, chunks, <ChunkPage {...props} />))
}

function listPage(c: Context<ReleaseEnv>, list: ListName, rows: Child, content: Child): ReleasePage {
  const { release, links } = c.env
  const main = (
    <>
      <h1>{LIST_TITLES[list]}</h1>
      <ListTabs list={list} counts={release.record.counts} links={links} />
      {content}
    </>
  )
  return { title: LIST_TITLES[list], list, rows, main }
}

async function answerMatches(c: Context<ReleaseEnv>): Promise<Response> {
  const { release, links } = c.env
  const request = { query: c.req.query('q') ?? '', list: listOf(c) ?? 'classes', offset: offsetOf(c) }
  const results = await search(release, { ...request, limit: RESULTS_AT_ONCE, widen: true })
  const View = request.offset > 0 ? MoreMatches : Matches
  return c.html(<View query={request.query} list={request.list} results={results} links={links} />)
}

async function searchPage(c: Context<ReleaseEnv>): Promise<ReleasePage> {
  const { release, links } = c.env
  const query = c.req.query('q') ?? ''
  const list = c.req.query('list') === 'text' ? 'text' : (listOf(c) ?? null)
  const results = await search(release, { query, list, offset: offsetOf(c), limit: RESULTS_AT_ONCE })
  return {
    title: query ? `Search for ${query}` : 'Search',
    trail: [{ text: 'search', address: null }],
    main: <SearchView query={query} list={list} results={results} counts={release.record.counts} links={links} />,
  }
}
