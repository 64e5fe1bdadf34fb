/**
 * A page is named by all that it is made from: the code, the site's look, the content, and page or fragment. That name
 * is its ETag and part of its key in the edge's cache, so a change is a new entry and nothing is ever purged.
 */
import { buildId } from '../build-id.ts'
import type { Reads } from '../store/reads.ts'
import type { SiteVisit } from '../visit.ts'

/** A location's shared cache, and the means to write to it after the response has gone. */
export interface Edge {
  cache: Pick<Cache, 'match' | 'put'>
  waitUntil(work: Promise<unknown>): void
}

interface Edition {
  visit: SiteVisit & { kv: Reads; byPath?: boolean }
  /** The digests of the records that have been read. */
  content: (string | null | undefined)[]
  edge?: Edge
}

const FOR_A_MONTH = `public, max-age=${30 * 24 * 60 * 60}`
const FOR_A_MINUTE = 'public, max-age=60'
const VARY = 'HX-Request, HX-History-Restore-Request'

export async function throughCache(
  request: Request,
  { visit, content, edge }: Edition,
  render: () => Response | Promise<Response>,
): Promise<Response> {
  const digests = [visit.site.digest, visit.requests && 'requests', visit.byPath ? 'paths' : '', ...content].map(
    (digest) => digest?.slice(0, 16) ?? '',
  )
  const name = [buildId, ...digests, visit.fragment ? 'fragment' : 'page'].join('-')
  const forBrowsers = { 'Cache-Control': edge ? FOR_A_MINUTE : 'no-cache', Vary: VARY }
  const named = { ...forBrowsers, ETag: `W/"${name}"` }
  if (request.headers.get('If-None-Match')?.includes(`"${name}"`))
    return new Response(null, { status: 304, headers: named })

  // The host is in the key, so neither another gem nor another domain can ever be given this entry.
  const { origin, pathname, search } = new URL(request.url)
  const key = `${origin}/${name}${pathname}${search}`
  const cached = await edge?.cache.match(key).catch(logged)
  if (cached) return withHeaders(cached, forBrowsers)

  const { unsettled } = visit.kv
  const response = await render()
  if (response.status >= 400 || response.headers.get('Cache-Control') === 'no-store') return response
  if (response.status !== 200) return withHeaders(response, forBrowsers)

  // A page that read further records, as a diff does, or did without a value, is not what its name says.
  const isNamed = visit.kv.unsettled === unsettled
  const result = withHeaders(response, isNamed ? named : forBrowsers)
  const kept = { 'Cache-Control': isNamed ? FOR_A_MONTH : FOR_A_MINUTE }
  edge?.waitUntil(edge.cache.put(key, withHeaders(result.clone(), kept)).catch(logged))
  return result
}

function withHeaders(response: Response, headers: Record<string, string>): Response {
  const changed = new Response(response.body, response)
  // A cached entry may be weeks old, which a browser would count against its one minute.
  for (const name of ['Age', 'Date', 'Expires', 'Last-Modified']) changed.headers.delete(name)
  for (const [name, value] of Object.entries(headers)) changed.headers.set(name, value)
  return changed
}

/** The cache only saves time, so its failure is no reader's problem. */
function logged(error: unknown): undefined {
  console.error(error)
}
