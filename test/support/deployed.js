// The worker that wrangler uploaded to the stand-in, running in workerd on Miniflare's KV as it would at Cloudflare.
import { Miniflare } from 'miniflare'
import { onTestFinished } from 'vitest'
import { listenerOf } from './cloudflare.js'

/** Gives the hosts DNS records, and resolves to a function that fetches from them. */
export function answerAt(cloudflare, hosts) {
  let started
  async function start() {
    const { modules, metadata } = cloudflare.worker
    const variables = metadata.bindings.filter(({ type }) => type === 'plain_text' || type === 'json')
    return new Miniflare({
      modules: [{ type: 'ESModule', path: 'worker.js', contents: modules[0] }],
      compatibilityDate: metadata.compatibility_date,
      kvNamespaces: ['DOCS'],
      bindings: Object.fromEntries(variables.map(({ name, text, json }) => [name, text ?? json])),
      cf: false,
    })
  }
  onTestFinished(async () => (await started)?.dispose())

  const copied = new Set()
  async function get(url) {
    if (cloudflare.worker.assets.includes(new URL(url).pathname)) return new Response('')
    started ??= start()
    const miniflare = await started
    const kv = await miniflare.getKVNamespace('DOCS')
    for (const [key, pair] of cloudflare.kv.pairs) {
      if (!copied.has(pair)) await kv.put(key, new Uint8Array(pair.value).buffer)
      copied.add(pair)
    }
    const response = await miniflare.dispatchFetch(url, { redirect: 'manual' })
    const headers = [...response.headers].filter(([name]) => !/^(content-(encoding|length)|transfer-)/.test(name))
    return new Response(await response.text(), { status: response.status, headers })
  }
  for (const host of hosts) {
    cloudflare.network.hosts[host] = listenerOf({ fetch: ({ url }) => get(`https://${host}${new URL(url).pathname}`) })
  }
  return get
}
