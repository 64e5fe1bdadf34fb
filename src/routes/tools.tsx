/** A release as Markdown and JSON, for editors and language models. */
import { type Context, Hono } from 'hono'
import type { Address } from '../model/addresses.ts'
import { exportNamespace } from '../model/export.ts'
import type { Namespace } from '../model/registry.ts'
import type { Locate } from '../prose/markdown.ts'
import { documentMarkdown, markdownAddress, namespaceMarkdown, ROOT_MARK } from '../prose/pages.ts'
import type { ReleaseEnv, ReleaseVisit } from '../visit.ts'

/** Any page may read these, as it may the search results. */
const OPEN = { 'Access-Control-Allow-Origin': '*' }
const MARKDOWN = { ...OPEN, 'Content-Type': 'text/markdown; charset=utf-8' }
const TEXT = { ...OPEN, 'Content-Type': 'text/plain; charset=utf-8' }

export const toolRoutes = new Hono<ReleaseEnv>()

toolRoutes.get('/llms.txt', async (c, next) => {
  const bytes = await c.env.release.bytes('llms', 'contents')
  if (!bytes) return next()
  const root = absolute(c.env, '/').slice(0, -1)
  return c.body(new TextDecoder().decode(bytes).split(ROOT_MARK).join(root), 200, TEXT)
})

toolRoutes.get('/llms-full.txt', async (c, next) => {
  const bytes = await c.env.release.bytes('llms', 'full')
  return bytes ? new Response(bytes as Uint8Array<ArrayBuffer>, { headers: TEXT }) : next()
})

toolRoutes.get('/file/:file{.+\\.md}', async (c, next) => {
  const file = c.req.param('file')
  const { release } = c.env
  const document = await release.read('document', file.slice(0, -'.md'.length))
  // In a gem with both NEWS and NEWS.md, this address is the page of the second.
  if (!document || (await release.has('document', file))) return next()
  return c.body(documentMarkdown(document, locator(c.env)), 200, MARKDOWN)
})

toolRoutes.get('/:page{[^a-z][^.]*\\.md}', async (c, next) => {
  const namespace = await namespaceAt(c)
  if (!namespace) return next()
  const outlines = await c.env.release.inheritedBy(namespace)
  return c.body(namespaceMarkdown(namespace, outlines, locator(c.env)), 200, MARKDOWN)
})

toolRoutes.get('/:page{[^a-z][^.]*\\.json}', async (c, next) => {
  const namespace = await namespaceAt(c)
  if (!namespace) return next()
  const { name, version } = c.env.release.record.gem
  return c.json({ name, version, objects: exportNamespace(namespace) }, 200, OPEN)
})

async function namespaceAt(c: Context<ReleaseEnv>): Promise<Namespace | undefined> {
  const [page = ''] = (c.req.param('page') ?? '').split('.')
  return (await c.env.release.read('namespace', page.replaceAll('/', '::')))?.namespace
}

/** These texts are read far from where they were fetched, so their links are absolute. */
function locator(visit: ReleaseVisit): Locate {
  return (address) => absolute(visit, markdownAddress(address))
}

function absolute({ links }: ReleaseVisit, address: Address): string {
  const url = links.to(address)
  return url.startsWith('/') ? links.origin + url : url
}
