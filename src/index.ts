/** The entry for Cloudflare Workers, deployed and local alike. */
import { createApp } from './app.ts'
import { type Kv, Unavailable } from './store/kv.ts'
import { ValueCache } from './store/value-cache.ts'
import type { Site } from './views/site.ts'

interface Env {
  DOCS: { get(key: string, options: { type: 'arrayBuffer'; cacheTtl: number }): Promise<ArrayBuffer | null> }
  /** The host whose subdomains are gems. */
  DOMAIN?: string
  /** True if those subdomains may have no certificate. */
  PATH_LINKS?: boolean
  /** True under `yardarm serve`, where a rebuilt release must show at once. */
  LOCAL?: boolean
  /** True under `yardarm serve --watch`. */
  LIVE?: boolean
}

interface Lifetime {
  waitUntil(work: Promise<unknown>): void
}

declare const caches: { default: Cache }

/** How long a location may keep what it read, in seconds. KV keeps "not found" as long, so even values get no more. */
const CACHE_TTL = 60

/** A worker for a site with an operator's own name, look and views. */
export function createWorker(site?: Site) {
  const values = new ValueCache()
  return {
    fetch(request: Request, env: Env, lifetime: Lifetime): Promise<Response> {
      const edge = env.LOCAL ? undefined : { cache: caches.default, waitUntil: lifetime.waitUntil.bind(lifetime) }
      const kv = values.over(kvOf(env))
      return createApp({ kv, site, edge, domain: env.DOMAIN || null, byPath: env.PATH_LINKS, live: env.LIVE }).fetch(
        request,
      )
    },
  }
}

function kvOf({ DOCS }: Env): Kv {
  return {
    get: (key) =>
      DOCS.get(key, { type: 'arrayBuffer', cacheTtl: CACHE_TTL }).catch((cause) => {
        throw new Unavailable(`KV could not read ${key}`, { cause })
      }),
  }
}

export default createWorker()
