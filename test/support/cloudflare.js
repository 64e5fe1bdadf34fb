// A stand-in for Cloudflare's API on loopback. It holds one account, and enforces the limits that Cloudflare documents.
import { once } from 'node:events'
import { createServer } from 'node:http'
import { Readable } from 'node:stream'
import { buffer } from 'node:stream/consumers'
import { Hono } from 'hono'
import { onTestFinished } from 'vitest'
import { kvRoutes, Namespace } from './cloudflare-kv.js'
import { queueRoutes } from './cloudflare-queues.js'
import { startNetwork } from './network.js'

export const TOKEN = 'stand-in-token-0123456789abcdefghijklmn'
export const ACCOUNT = 'a'.repeat(32)

/** These do not count against the allowance. */
const UNCOUNTED = /\/messages\/(?:pull|ack)$/

export const success = (c, result, info) =>
  c.json({ success: true, errors: [], messages: [], result, result_info: info })

export function refusal(c, status, code, message, headers) {
  return c.json({ success: false, errors: [{ code, message }], messages: [], result: null }, status, headers)
}

/** It is stopped when the test ends. With its `env`, no request for a site or for the API leaves the computer. */
export async function startCloudflare(options) {
  const cloudflare = await serveCloudflare(options)
  onTestFinished(cloudflare.close)
  cloudflare.network = await startNetwork({ 'api.example.com': listenerOf(apiOf(cloudflare)) })
  Object.assign(cloudflare.env, cloudflare.network.env)
  return cloudflare
}

/** The API alone. With `deployed`, the account has the namespace of a site already. */
export async function serveCloudflare({ deployed = true } = {}) {
  const cloudflare = {
    namespaces: deployed ? [new Namespace('yardarm-docs')] : [],
    /** What wrangler has uploaded. */
    worker: { modules: [], metadata: null, assets: [], routes: [], subdomain: null },
    /** The account's part of workers.dev, which a new account lacks. */
    subdomain: 'stand-in',
    /** The one token that is current. */
    token: TOKEN,
    queues: [],
    calls: [],
    /** So many calls in a window of so many milliseconds, and how many have been refused. */
    allowance: { most: 1200, window: 5 * 60 * 1000, used: 0, renewedAt: 0, refused: 0 },
    /** Runs before each call, and may answer in the API's place. */
    intercept: () => null,
    get kv() {
      return this.namespaces[0]
    },
  }
  const server = createServer(listenerOf(apiOf(cloudflare))).listen(0, '127.0.0.1')
  await once(server, 'listening')
  cloudflare.close = () => {
    server.close()
    server.closeAllConnections()
  }
  const url = `http://127.0.0.1:${server.address().port}/client/v4`
  cloudflare.env = { CLOUDFLARE_API_BASE_URL: url, CLOUDFLARE_API_TOKEN: TOKEN }
  return cloudflare
}

function apiOf(cloudflare) {
  const api = new Hono().basePath('/client/v4')
  api.use(async (c, next) => {
    const call = { method: c.req.method, path: c.req.path, at: Date.now(), isCounted: !UNCOUNTED.test(c.req.path) }
    cloudflare.calls.push(call)
    if (c.req.header('Authorization') !== `Bearer ${cloudflare.token}` && !c.req.path.endsWith('/assets/upload')) {
      // No real error quotes the token. This one does, to prove that it would not be shown.
      return refusal(c, 401, 10000, `Authentication error for ${c.req.header('Authorization')}`)
    }
    return (call.isCounted ? count(c, cloudflare.allowance) : null) ?? (await cloudflare.intercept(c)) ?? next()
  })
  api.get('/accounts', (c) => success(c, [{ id: ACCOUNT, name: 'Stand-in' }]))
  api.route(`/accounts/${ACCOUNT}/storage/kv/namespaces`, kvRoutes(cloudflare.namespaces))
  api.route(`/accounts/${ACCOUNT}/queues`, queueRoutes(cloudflare.queues))
  api.route(`/accounts/${ACCOUNT}/workers`, workerRoutes(cloudflare))
  api.get('/zones', (c) => success(c, c.req.query('name') === 'example.com' ? [{ id: 'zone' }] : []))
  api.get('/zones/zone/workers/routes', (c) => success(c, []))
  return api.notFound((c) => refusal(c, 404, 7003, `No route for ${c.req.method} ${c.req.path}`))
}

/** Sets the headers that tell what is left. One call too many blocks all for a whole window. */
function count(c, allowance) {
  const { most, window } = allowance
  const now = Date.now()
  if (now >= allowance.renewedAt) Object.assign(allowance, { used: 0, renewedAt: now + window })
  if (++allowance.used === most + 1) allowance.renewedAt = now + window
  const seconds = Math.ceil((allowance.renewedAt - now) / 1000)
  c.header('Ratelimit', `"default";r=${Math.max(most - allowance.used, 0)};t=${seconds}`)
  c.header('Ratelimit-Policy', `"default";q=${most};w=${window / 1000}`)
  if (allowance.used <= most) return null
  allowance.refused++
  return refusal(c, 429, 971, 'Please wait and consider throttling your request speed', { 'Retry-After': `${seconds}` })
}

/** Those that `wrangler deploy` calls. */
function workerRoutes(cloudflare) {
  const { worker } = cloudflare
  return new Hono()
    .get('/services/:name', (c) => refusal(c, 404, 10090, 'This Worker does not exist on this account.'))
    .get('/scripts/:name/deployments', (c) => refusal(c, 404, 10007, 'This Worker does not exist on your account.'))
    .get('/subdomain', (c) => {
      const { subdomain } = cloudflare
      return subdomain ? success(c, { subdomain }) : refusal(c, 404, 10007, 'You do not have a workers.dev subdomain.')
    })
    .put('/subdomain', async (c) => {
      cloudflare.subdomain = (await c.req.json()).subdomain
      return success(c, { subdomain: cloudflare.subdomain })
    })
    .post('/scripts/:name/assets-upload-session', async (c) => {
      const { manifest } = await c.req.json()
      worker.assets = Object.keys(manifest)
      return success(c, { jwt: 'uploads', buckets: [Object.values(manifest).map(({ hash }) => hash)] })
    })
    .post('/assets/upload', (c) => success(c, { jwt: 'uploaded' }))
    .put('/scripts/:name', async (c) => {
      const form = await c.req.formData()
      worker.metadata = JSON.parse(form.get('metadata'))
      const files = [...form.values()].filter((part) => part instanceof Blob)
      worker.modules = await Promise.all(files.map((file) => file.text()))
      return success(c, { id: c.req.param('name'), startup_time_ms: 1, deployment_id: '0'.repeat(32) })
    })
    .get('/scripts/:name/subdomain', (c) => success(c, { enabled: false, previews_enabled: false }))
    .post('/scripts/:name/subdomain', async (c) => {
      worker.subdomain = await c.req.json()
      return success(c, worker.subdomain)
    })
    .put('/scripts/:name/routes', async (c) => {
      worker.routes = await c.req.json()
      return success(c, worker.routes)
    })
}

export function listenerOf(api) {
  return async (incoming, outgoing) => {
    const body = await buffer(incoming).catch(() => null)
    if (!body) return
    const init = { method: incoming.method, headers: incoming.headers, body: body.length > 0 ? body : null }
    const response = await api.fetch(new Request(`http://127.0.0.1${incoming.url}`, init))
    outgoing.writeHead(response.status, Object.fromEntries(response.headers))
    Readable.from(response.body ?? []).pipe(outgoing)
  }
}
