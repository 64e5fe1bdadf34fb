/** The worker's side of building on request. It only sends, and never writes KV. */
import { spellWanted, type Wanted } from '../model/builds.ts'

/** Cloudflare's bindings, as far as they are used. */
export interface Requests {
  queue: { sendBatch(messages: { body: string; contentType: 'text' }[]): Promise<unknown> }
  limiter: { limit(options: { key: string }): Promise<{ success: boolean }> }
  /** Remembers at this location what was asked for, which KV will not know until a builder comes to it. */
  cache: Pick<Cache, 'match' | 'put' | 'delete'>
}

/** How long a request counts as queued with no word from a builder. */
export const QUEUED_MILLISECONDS = 15 * 60 * 1000

/** A lockfile's worth of gems is asked for at once, and must fit the limit. */
const GEMS_A_REQUEST = 10

export async function isWithinLimit({ limiter }: Requests, request: Request, gems: number): Promise<boolean> {
  const key = networkOf(request.headers.get('CF-Connecting-IP') ?? '')
  for (let counted = 0; counted < gems; counted += GEMS_A_REQUEST) {
    if (!(await limiter.limit({ key })).success) return false
  }
  return true
}

/** One reader may have all the IPv6 addresses that share their first 64 bits. */
function networkOf(address: string): string {
  if (address.includes('.')) return address
  const [head = [], tail = []] = address.split('::').map((part) => (part ? part.split(':') : []))
  const zeros = Array<string>(Math.max(8 - head.length - tail.length, 0)).fill('0')
  return [...head, ...zeros, ...tail].slice(0, 4).join(':')
}

export async function send({ queue }: Requests, wanted: Wanted[]): Promise<void> {
  await queue.sendBatch(wanted.map((one) => ({ body: spellWanted(one), contentType: 'text' })))
}

const noteOf = (origin: string, wanted: Wanted): string => `${origin}/builds?gem=${spellWanted(wanted)}`

/** The cache only makes a page more exact, so its failure is no reader's problem. */
export async function noteAsked({ cache }: Requests, origin: string, wanted: Wanted, at: number): Promise<void> {
  const headers = { 'Cache-Control': `max-age=${QUEUED_MILLISECONDS / 1000}` }
  await cache.put(noteOf(origin, wanted), new Response(String(at), { headers })).catch(console.error)
}

/** Once it is built. Or a release that is then removed would seem to be queued. */
export async function forgetAsked({ cache }: Requests, origin: string, wanted: Wanted): Promise<void> {
  await cache.delete(noteOf(origin, wanted)).catch(console.error)
}

/** When this was last asked for at this location, or 0. */
export async function whenAsked({ cache }: Requests, origin: string, wanted: Wanted): Promise<number> {
  const note = await cache.match(noteOf(origin, wanted)).catch(console.error)
  return note ? Number(await note.text()) : 0
}
