/** A class or module: its page, and the two fragments that its script asks for. */

import type { Context } from 'hono'
import { redirect } from '../http/redirect.ts'
import { inRelease, namespaceAddress } from '../model/addresses.ts'
import { escapeHtml, splitHtml } from '../model/html.ts'
import { callOrder, givenBy } from '../model/inheritance.ts'
import { nameWithSigil } from '../model/members.ts'
import { isRootOfAll, isRuby } from '../model/ruby.ts'
import { sheetQuery } from '../model/sheets.ts'
import { readHistory } from '../store/history.ts'
import { readMembers, readMembersAt } from '../store/members.ts'
import { hasNamespace } from '../store/ruby.ts'
import { addressOfConstant } from '../store/whereabouts.ts'
import { listingsHtml, placesOf } from '../views/namespace/listing.tsx'
import { labelsOfNamespace, type NamespaceProps } from '../views/namespace/namespace.tsx'
import { Preview } from '../views/namespace/preview.tsx'
import { detailSections, summarySections } from '../views/namespace/sections.ts'
import { othersOf } from '../views/namespace/sheets.tsx'
import { findOnPage, namespaceToc } from '../views/namespace/toc.ts'
import type { Crumb, ReleasePage } from '../views/page.ts'
import { viewsOf } from '../views/views.ts'
import type { ReleaseEnv, ReleaseVisit } from '../visit.ts'
import { notFoundPage } from './not-found.tsx'
import { releasePage } from './respond.tsx'

export function answerNamespace(c: Context<ReleaseEnv>, path: string): Promise<Response> {
  const { preview, listings, toc } = c.req.query()
  if (c.env.fragment && preview !== undefined) return answerPreview(c, path, preview)
  if (c.env.fragment && listings !== undefined) return answerListings(c, path)
  return releasePage(c, namespacePage(c.env, path, sheetAsked(c), toc !== undefined))
}

/** An export has no limit on its time, and an operator's view knows nothing of sheets. */
function sheetAsked({ env: { links, site }, req }: Context<ReleaseEnv>): number | 'all' {
  const page = req.query('page') ?? '1'
  return page === 'all' || links.exported || site.views?.Namespace ? 'all' : Number.parseInt(page, 10)
}

async function namespacePage(
  visit: ReleaseVisit,
  path: string,
  wanted: number | 'all',
  isSearched: boolean,
): Promise<ReleasePage | Response> {
  const { kv, site, release, links } = visit
  const { gem } = release.record
  const [members, history] = await Promise.all([
    readMembers(release, path, wanted),
    readHistory(kv, visit.gem, path, gem.version),
  ])
  if (!members) {
    const constant = await addressOfConstant(release, path)
    return constant ? redirect(links.to(constant), 302) : notFoundPage(visit, path, namespaceAddress(path))
  }

  const { page, details, sheet } = members
  const { namespace } = page
  // Only a search of the page needs the outline of all its sheets.
  const outlines = await release.inheritedBy(namespace, { own: isSearched ? undefined : sheet?.cover.borrowed })
  const order = callOrder(namespace, outlines)
  const shown = { details, others: sheet ? othersOf(sheet.cover, sheet.number) : [] }
  const listed = isRuby(gem) && !isRootOfAll(path) ? order.filter(({ owner }) => !isRootOfAll(owner.path)) : order
  const summaries = summarySections(namespace, shown, listed, givenBy(namespace, outlines))
  const ruby = release.ruby?.record
  const inRuby = ruby && hasNamespace(ruby, path) ? inRelease(ruby.gem, namespaceAddress(path)) : undefined
  const props: NamespaceProps = { page, summaries, details: detailSections(shown), inRuby, sheet, gem, history, links }
  const { Namespace } = viewsOf(site)
  return {
    title: path,
    description: namespace.doc.summary || `The ${namespace.kind} ${path} in ${gem.name} ${gem.version}.`,
    address: namespaceAddress(path),
    query: sheet && sheetQuery(sheet.number),
    trail: nestingOf(path),
    toc: namespaceToc(props),
    find: (query) => findOnPage(props, order, query),
    nodoc: namespace.nodoc,
    list: namespace.exception ? 'exceptions' : 'classes',
    main: <Namespace {...props} />,
  }
}

function nestingOf(path: string): Crumb[] {
  const names = path.split('::')
  return names.map((text, index) => ({ text, address: namespaceAddress(names.slice(0, index + 1).join('::')) }))
}

/** With an anchor that is no member's, it is the namespace's own. */
async function answerPreview(c: Context<ReleaseEnv>, path: string, anchor: string): Promise<Response> {
  const { release, links } = c.env
  const members = await readMembersAt(release, path, anchor)
  if (!members) return c.body(null, 204)
  const { namespace } = members.page
  const member = anchor && members.details.find(({ anchors }) => anchors.includes(anchor))?.member
  if (member) return c.html(<Preview {...member} context={path} name={nameWithSigil(member)} links={links} />)

  const { kind, superclass, doc } = namespace
  const signature = superclass && superclass.path !== 'Object' ? escapeHtml(` < ${superclass.path}`) : ''
  const labels = labelsOfNamespace(namespace)
  return c.html(
    <Preview
      context={kind}
      name={path}
      signature={signature}
      labels={labels}
      summary={doc.summaryHtml}
      links={links}
    />,
  )
}

async function answerListings(c: Context<ReleaseEnv>, path: string): Promise<Response> {
  const { release, links } = c.env
  const members = await readMembers(release, path, sheetAsked(c))
  if (!members) return c.body(null, 404)
  const places = members.details.flatMap(placesOf)
  const names = new Set(places.map(({ file }) => file))
  const sources = await Promise.all(Array.from(names, (file) => release.read('source', file)))
  const files = new Map(sources.flatMap((source) => (source ? [[source.file, splitHtml(source.html, '\n')]] : [])))
  return c.html(links.within(listingsHtml(places, files)))
}
