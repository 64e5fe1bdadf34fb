import { type Context, Hono } from 'hono'
import type { Api } from '../model/api.ts'
import { diffApis } from '../model/api-diff.ts'
import { sectionsOf, summaryOf } from '../model/changes.ts'
import { readApi } from '../store/api.ts'
import { Unavailable } from '../store/kv.ts'
import { readRelease } from '../store/records.ts'
import { Release } from '../store/release.ts'
import { Diff, diffAddress, NoDiff } from '../views/diff.tsx'
import type { ReleaseEnv } from '../visit.ts'
import { releasePage } from './respond.tsx'

/** So that the largest diff is rendered within a request's CPU time. */
const PAGE_SIZE = 300

export const diffRoutes = new Hono<ReleaseEnv>()

/** Where the form leads. With no choice made, it compares this release with the one before. */
diffRoutes.get('/diff', (c) => {
  const { gem, release, links } = c.env
  const to = c.req.query('to') ?? release.record.gem.version
  const from = c.req.query('from') ?? gem.versions[gem.versions.indexOf(to) + 1] ?? to
  return c.redirect(links.to(diffAddress(from, to)))
})

diffRoutes.get('/diff/:range', async (c) => {
  const { gem, links } = c.env
  const [from = '', to = '', ...more] = c.req.param('range').split('...')
  const missing = [from, to].find((version) => !gem.versions.includes(version))
  if (missing !== undefined || more.length > 0) {
    const main = <NoDiff gem={gem} missing={from && to && missing ? missing : null} links={links} />
    return releasePage(c, { title: 'API changes', main, status: 404 })
  }

  const [before, after] = await Promise.all([apiAt(c, from), apiAt(c, to)])
  const changes = diffApis(before, after)
  const pages = Math.max(1, Math.ceil(changes.length / PAGE_SIZE))
  const page = Math.min(pages, Math.max(1, Math.trunc(Number(c.req.query('page')) || 1)))
  const sections = sectionsOf(changes.slice((page - 1) * PAGE_SIZE, page * PAGE_SIZE))
  const summary = summaryOf(changes)
  return releasePage(c, {
    title: `API changes from ${from} to ${to}`,
    description: `${gem.name} ${from} to ${to}: ${summary}`,
    address: diffAddress(from, to),
    toc: sections.map(({ title }) => ({ text: title, address: `#${title.toLowerCase()}` })),
    main: <Diff {...{ gem, from, to, summary, sections, page, pages, links }} apis={{ before, after }} />,
  })
})

async function apiAt({ env: { kv, gem, release } }: Context<ReleaseEnv>, version: string): Promise<Api> {
  const known = [release.record, gem.latest].find((record) => record.gem.version === version)
  const record = known ?? (await readRelease(kv, { name: gem.name, version }))
  if (!record) throw new Unavailable(`${gem.name} ${version} is not in the store`)
  return readApi(new Release(kv, record))
}
