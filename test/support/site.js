import { request } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { emitRelease } from '../../build/emit/release.ts'
import { startLocalSite } from '../../build/store/local/local.ts'
import { reindex } from '../../build/store/reindex.ts'
import { putRelease } from '../../build/store/releases.ts'

/** Stores the registries, and ends with reindexing. */
export async function putAll(store, registries) {
  for (const registry of registries) await putRelease(store, emitRelease(registry, 'test'))
  await reindex(store)
}

/** The real worker in workerd, over a store that holds these registries. */
export async function startSite(registries, options = {}) {
  const site = await startLocalSite(null, { port: 0, ...options })
  await putAll(site.store, registries)
  const get = (address, init) => send(site.url, address, init)
  return {
    ...site,
    /** Takes a path, or a URL whose host is only named in the request. Redirects are not followed. */
    get,
    text: async (address, init) => (await get(address, init)).text(),
    json: async (address, init) => (await get(address, init)).json(),
    add: (...more) => putAll(site.store, more),
  }
}

/** `fetch` cannot set the Host header, so this speaks HTTP itself, and always to the site on loopback. */
function send(base, address, { method = 'GET', headers = {} } = {}) {
  const url = new URL(address, base)
  const target = { host: '127.0.0.1', port: new URL(base).port, path: url.pathname + url.search }
  return new Promise((resolve, reject) => {
    const receive = async (response) => {
      const body = await buffer(response)
      resolve(new Response(body.length > 0 ? body : null, { status: response.statusCode, headers: response.headers }))
    }
    request({ ...target, method, headers: { Host: url.host, ...headers } }, receive)
      .on('error', reject)
      .end()
  })
}
