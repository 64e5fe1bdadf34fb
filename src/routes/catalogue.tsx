import { Hono } from 'hono'
import { CATALOGUE_PAGE } from '../model/site.ts'
import { readCatalogue, readPage } from '../store/site.ts'
import { CataloguePage, cataloguePath } from '../views/catalogue.tsx'
import type { SiteEnv } from '../visit.ts'
import { sitePage } from './respond.tsx'

export const catalogueRoutes = new Hono<SiteEnv>()
  .get('/', async (c) => {
    const { kv, site, links } = c.env
    const catalogue = await readCatalogue(kv)
    const total = catalogue.shards.reduce((sum, { rows }) => sum + rows, 0)
    const pages = Math.max(1, Math.ceil(total / CATALOGUE_PAGE))
    const page = Number(c.req.query('page') ?? 1)
    if (!Number.isInteger(page) || page < 1 || page > pages) return c.notFound()

    const rows = await readPage(kv, catalogue, page)
    return sitePage(c, {
      title: page === 1 ? '' : `Gems, page ${page}`,
      description: `Documentation of Ruby gems on ${site.name}: classes, modules, methods, guides and source.`,
      address: cataloguePath(page),
      main: <CataloguePage {...{ links, total, catalogue, rows, page, pages }} />,
    })
  })
  .on('GET', ['/gems', '/gems/'], (c) => c.redirect(c.env.links.site('/'), 301))
