/** The pages and fragments that were read last. They name one build's assets, and so last only as long as it does. */
import { buildId } from '../../../src/build-id.ts'

type Form = 'page' | 'fragment'

/** Asks the service worker to save a page that was loaded before it was there to see it. */
export interface Reading {
  url: string
  assets: string[]
}

export const RECENT_CACHE = `yardarm-build:${buildId}:recent`

const MOST_ENTRIES = 500
const MOST_BYTES = 50_000_000

/** Searches and previews come with every key and every move of the pointer, and would push the pages out. */
const PASSING = ['q', 'toc', 'preview']

/** By the same rule as the app's. */
export function formOf({ headers }: Request): Form {
  return headers.has('HX-Request') && !headers.has('HX-History-Restore-Request') ? 'fragment' : 'page'
}

/** One address gives both forms, so the form is part of the key. */
function keyOf(request: Request, form = formOf(request)): string {
  const { pathname, search } = new URL(request.url)
  return `/${form}${pathname}${search}`
}

export function recall(request: Request, form?: Form): Promise<Response | undefined> {
  return caches.match(keyOf(request, form), { cacheName: RECENT_CACHE, ignoreVary: true })
}

/** The whole pages, the latest first. */
export async function* savedPages(): AsyncGenerator<Response> {
  const cache = await caches.open(RECENT_CACHE)
  const keys = (await cache.keys()).filter(({ url }) => new URL(url).pathname.startsWith('/page/'))
  for (const key of keys.toReversed()) {
    const saved = await cache.match(key, { ignoreVary: true })
    if (saved?.headers.get('Content-Type')?.startsWith('text/html')) yield saved
  }
}

/** Takes the server's latest answer, whose body it may use up. A page that the server no longer has is forgotten. */
export async function remember(request: Request, response: Response): Promise<void> {
  const key = keyOf(request)
  await navigator.locks.request(key, async () => {
    const cache = await caches.open(RECENT_CACHE)
    if (response.status === 404) await cache.delete(key, { ignoreVary: true })
    if (!isWorthKeeping(request, response)) return response.body?.cancel()
    const body = await response.blob()
    // This rides on the key, so that no entry need be opened to learn it.
    const headers = { Size: String(body.size) }
    await cache.put(new Request(key, { headers }), new Response(body, response))
    await trim(cache)
  })
}

function isWorthKeeping({ url }: Request, { status, redirected, headers }: Response): boolean {
  const { searchParams } = new URL(url)
  const isRead = /^(text\/html|image\/)/.test(headers.get('Content-Type') ?? '')
  return status === 200 && !redirected && isRead && !PASSING.some((name) => searchParams.has(name))
}

/** A cache lists its keys in the order in which they were last written. */
async function trim(cache: Cache): Promise<void> {
  let bytes = 0
  for (const [index, key] of (await cache.keys()).toReversed().entries()) {
    bytes += Number(key.headers.get('Size'))
    if (index >= MOST_ENTRIES || bytes > MOST_BYTES) await cache.delete(key)
  }
}
