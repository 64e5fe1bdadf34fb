/** The HTML routes of a release. The last one takes any path that is left, so these are mounted after all others. */
import { type Context, Hono } from 'hono'
import { documentAddress, sourceAddress } from '../model/addresses.ts'
import { fromBase64 } from '../model/base64.ts'
import { baseName } from '../model/paths.ts'
import { GemHead, type GemHeadProps, outermostOf } from '../views/gem-head.tsx'
import { indexSections, indexToc } from '../views/index.tsx'
import type { ReleasePage } from '../views/page.ts'
import { sourceToc } from '../views/source.tsx'
import { outlineOfHeadings } from '../views/toc.ts'
import { VersionsView } from '../views/versions.tsx'
import { viewsOf } from '../views/views.ts'
import type { ReleaseEnv, ReleaseVisit } from '../visit.ts'
import { listRoutes } from './lists.tsx'
import { answerNamespace } from './namespace.tsx'
import { notFoundPage } from './not-found.tsx'
import { releasePage } from './respond.tsx'

/** An SVG file can hold script, which must not run even when the file is opened by itself. */
const IMAGE_POLICY = "default-src 'none'; style-src 'unsafe-inline'; img-src data:; sandbox"

export const pageRoutes = new Hono<ReleaseEnv>()
  .get('/', (c) => releasePage(c, frontPage(c.env)))
  .get('/index', (c) => releasePage(c, indexPage(c.env)))
  .get('/versions', (c) => releasePage(c, versionsPage(c.env)))
  .get('/file/:file{.+}', (c) => releasePage(c, documentPage(c.env, c.req.param('file'))))
  .get('/source/:file{.+}', (c) => releasePage(c, sourcePage(c.env, c.req.param('file'))))
  .get('/image/:file{.+}', (c) => answerImage(c, c.req.param('file')))
  .route('/', listRoutes)
  .get('/:path{.+}', (c) => answerNamespace(c, c.req.param('path').split('/').filter(Boolean).join('::')))

async function frontPage(visit: ReleaseVisit): Promise<ReleasePage> {
  const { readme, gem } = visit.release.record
  const front = { title: '', description: gem.summary, address: '/' }
  if (!readme) return { ...(await indexPage(visit)), ...front }
  const [head, page] = await Promise.all([headOf(visit), documentPage(visit, readme)])
  return { ...page, ...front, main: [<GemHead {...head} />, page.main] }
}

async function headOf({ gem, release, links }: ReleaseVisit): Promise<GemHeadProps> {
  const { record } = release
  const contents = record.start ? null : await release.read('contents')
  const start = contents ? outermostOf(contents) : (record.start?.namespaces ?? [])
  return { record, start, latest: record.gem.version === gem.latest.gem.version, links }
}

async function indexPage(visit: ReleaseVisit): Promise<ReleasePage> {
  const { site, release } = visit
  const { Index } = viewsOf(site)
  const { record } = release
  const [head, contents] = await Promise.all([headOf(visit), release.read('contents')])
  const sections = contents ? indexSections(contents) : []
  return {
    title: 'Index',
    description: `The classes, modules and files of ${record.gem.name} ${record.gem.version}.`,
    address: '/index',
    trail: [],
    toc: indexToc(sections),
    main: <Index {...head} sections={sections} />,
  }
}

function versionsPage({ gem, release, links }: ReleaseVisit): ReleasePage {
  return {
    title: 'Releases',
    description: `The releases of ${gem.name}, and what changed in each.`,
    address: '/versions',
    main: <VersionsView gem={gem} current={release.record.gem.version} links={links} />,
  }
}

async function documentPage(visit: ReleaseVisit, file: string): Promise<ReleasePage> {
  const { site, release, links } = visit
  const document = await release.read('document', file)
  if (!document) return notFoundPage(visit, file, documentAddress(file))
  const { Document } = viewsOf(site)
  const { gem } = release.record
  const address = document.readme ? '/' : documentAddress(file)
  return {
    title: document.title,
    description: `${document.title}, from the documentation of ${gem.name} ${gem.version}.`,
    address,
    trail: [{ text: baseName(file), address }],
    toc: outlineOfHeadings(document.headings),
    list: document.readme ? undefined : 'docs',
    main: <Document document={document} gem={gem} links={links} />,
  }
}

async function sourcePage(visit: ReleaseVisit, file: string): Promise<ReleasePage> {
  const { site, release, links } = visit
  const source = await release.read('source', file)
  if (!source) return notFoundPage(visit, file, sourceAddress(file))
  const { Source } = viewsOf(site)
  const { gem } = release.record
  const address = sourceAddress(file)
  return {
    title: file,
    description: `The source of ${file} in ${gem.name} ${gem.version}.`,
    address,
    trail: [{ text: baseName(file), address }],
    toc: sourceToc(source),
    main: <Source source={source} gem={gem} links={links} />,
  }
}

async function answerImage(c: Context<ReleaseEnv>, file: string): Promise<Response> {
  const image = await c.env.release.read('image', file)
  if (!image) return c.text('This release has no such image.', 404)
  return c.body(fromBase64(image.base64), 200, {
    'Content-Type': image.mediaType,
    'Content-Security-Policy': IMAGE_POLICY,
  })
}
