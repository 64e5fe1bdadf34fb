/** The entry for Cloudflare Workers, deployed and local alike. */
import type { ExecutionContext, KVNamespace, Queue, RateLimit } from '@cloudflare/workers-types'
import { createApp } from './app.ts'
import { type Kv, Unavailable } from './store/kv.ts'
import { ValueCache } from './store/value-cache.ts'
import type { Site } from './views/site.ts'

interface Env {
  DOCS: KVNamespace
  /** The host whose subdomains are gems. */
  DOMAIN?: string
  /** True if those subdomains may have no certificate. */
  PATH_LINKS?: boolean
  /** True under `yardarm serve`, where a rebuilt release must show at once. */
  LOCAL?: boolean
  /** True under `yardarm serve --watch`. */
  LIVE?: boolean
  /** Only with `--on-request`. */
  BUILDS?: Queue<string>
  LIMITER?: RateLimit
}

declare const caches: { default: Cache }

/** How long a location may keep what it read, in seconds. KV keeps "not found" as long, so even values get no more. */
const CACHE_TTL = 60

/** The least that KV allows. A reader who asks for a gem has just made it keep "not found", and must wait that out. */
const CACHE_TTL_ON_REQUEST = 30

/** A worker for a site with an operator's own name, look and views. */
export function createWorker(site?: Site) {
  const values = new ValueCache()
  return {
    fetch(request: Request, env: Env, lifetime: ExecutionContext): Promise<Response> {
      const edge = env.LOCAL ? undefined : { cache: caches.default, waitUntil: lifetime.waitUntil.bind(lifetime) }
      const kv = values.over(kvOf(env))
      const { DOMAIN, PATH_LINKS: byPath, LIVE: live, BUILDS: queue, LIMITER: limiter } = env
      const requests = queue && limiter && { queue, limiter, cache: caches.default }
      return createApp({ kv, site, edge, domain: DOMAIN || null, byPath, live, requests }).fetch(request)
    },
  }
}

function kvOf({ DOCS, BUILDS }: Env): Kv {
  const cacheTtl = BUILDS ? CACHE_TTL_ON_REQUEST : CACHE_TTL
  return {
    get: (key) =>
      DOCS.get(key, { type: 'arrayBuffer', cacheTtl }).catch((cause) => {
        throw new Unavailable(`KV could not read ${key}`, { cause })
      }),
  }
}

export default createWorker()
