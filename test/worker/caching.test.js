// The app with an edge cache that the test can look into, and then the real worker with the real one.
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { jsonPair } from '../../build/store/store.ts'
import worker from '../../src/index.ts'
import { createApp, DEFAULT_SITE } from '../../src/public.ts'
import { ValueCache } from '../../src/store/value-cache.ts'
import { harborReleases } from '../support/harbor.js'
import { editionsIn, shop } from '../support/releases.js'
import { putAll, startSite } from '../support/site.js'

const PAGE = '/gems/shop/Shop'
const HTMX = { 'HX-Request': 'true' }

async function startApp() {
  const store = memoryStore()
  await putAll(store, [await shop('shop', '1.0')])
  const entries = new Map()
  const cache = {
    match: async (key) => entries.get(key)?.clone(),
    put: async (key, response) => void entries.set(key, response),
  }
  const app = { store, entries, cache, reads: [], site: DEFAULT_SITE, loses: () => false }
  const kv = { get: async (key) => (app.reads.push(key) && app.loses(key) ? null : store.get(key)) }
  app.get = (path, headers, method) => {
    const edge = { cache, waitUntil: () => null }
    return createApp({ kv, site: app.site, edge }).fetch(new Request(`https://docs.test${path}`, { headers, method }))
  }
  app.tag = async (path, headers) => (await app.get(path, headers)).headers.get('ETag')
  return app
}

test('a page is kept long at the edge and briefly in browsers, and a second request reads only records', async () => {
  const app = await startApp()
  const first = await app.get(PAGE)
  app.reads.length = 0
  const second = await app.get(PAGE)
  expect(app.reads).toEqual(['gem:shop', 'gem:ruby'])
  expect([await second.text(), [...second.headers]]).toEqual([await first.text(), [...first.headers]])
  expect(second.headers.get('Cache-Control')).toBe('public, max-age=60')
  expect([...app.entries.values()].map(({ headers }) => headers.get('Cache-Control'))).toEqual([
    'public, max-age=2592000',
  ])
})

test.each([PAGE, '/'])(
  '%s answers 304 to its own ETag, until the content, the versions or the look change',
  async (path) => {
    const app = await startApp()
    const changes = [
      async () => putAll(app.store, [await shop('shop', '1.0', 'rebuilt')]),
      async () => putAll(app.store, [await shop('shop', path === '/' ? '2.0' : '0.9')]),
      () => Object.assign(app, { site: { ...DEFAULT_SITE, digest: 'another' } }),
    ]
    for (const change of changes) {
      const headers = { 'If-None-Match': `"other", ${await app.tag(path)}` }
      expect((await app.get(path, headers)).status).toBe(304)
      await change()
      expect((await app.get(path, headers)).status).toBe(200)
    }
    expect(editionsIn(await (await app.get('/gems/shop/1.0/Shop')).text())).toEqual(['rebuilt'])
  },
)

test('pages and fragments never mix, and nor do queries or HEAD and GET', async () => {
  const app = await startApp()
  const isWhole = async (headers) => /^<!doctype/i.test(await (await app.get(PAGE, headers)).text())
  expect(await (await app.get(PAGE, {}, 'HEAD')).text()).toBe('')
  const restoring = { ...HTMX, 'HX-History-Restore-Request': 'true' }
  expect([await isWhole(HTMX), await isWhole(), await isWhole(HTMX), await isWhole(restoring)]).toEqual([
    false,
    true,
    false,
    true,
  ])
  expect(await app.tag(PAGE, HTMX)).not.toBe(await app.tag(PAGE))
  expect((await app.get(PAGE)).headers.get('Vary')).toContain('HX-Request')

  const total = async (query) => (await (await app.get(`/gems/shop/search.json?q=${query}`)).json()).total
  expect([await total('open'), await total('zzzzzz')]).toEqual([1, 0])
})

test('a diff, which reads another release, is kept for only a minute and has no ETag', async () => {
  const app = await startApp()
  await putAll(app.store, [await shop('shop', '2.0')])
  const path = '/gems/shop/diff/1.0...2.0'
  expect([await app.tag(path), await app.tag(path)]).toEqual([null, null])
  expect([...app.entries.values()].map(({ headers }) => headers.get('Cache-Control'))).toEqual(['public, max-age=60'])
})

describe('what cannot be read', () => {
  test.each([PAGE, '/', '/search?q=shop', '/gems/shop/search.json?q=a'])(
    'gives %s a 503 that is not kept',
    async (path) => {
      const app = await startApp()
      app.loses = (key) => key.startsWith('value:')
      const { status, headers } = await app.get(path)
      expect([status, headers.get('Retry-After'), headers.get('Cache-Control'), app.entries.size]).toEqual([
        503,
        '30',
        'no-store',
        0,
      ])
      app.loses = () => false
      expect((await app.get(path)).status).toBe(200)
    },
  )

  test('gives a 503 when KV itself fails', async () => {
    const logged = vi.spyOn(console, 'error').mockReturnValue()
    onTestFinished(() => logged.mockRestore())
    const env = { LOCAL: true, DOCS: { get: () => Promise.reject(new Error('KV GET failed: 500')) } }
    const response = await worker.fetch(new Request(`https://docs.test${PAGE}`), env)
    expect([response.status, response.headers.get('Retry-After')]).toEqual([503, '30'])
  })

  test('gives a clear message when the store is in a newer format', async () => {
    const app = await startApp()
    await app.store.put([jsonPair('gem:shop', { format: 2 })])
    const response = await app.get(PAGE)
    expect([response.status, await response.text()]).toEqual([503, expect.stringMatching(/format 2.*Upgrade Yardarm/)])
  })
})

test('a cache that fails costs only time', async () => {
  const logged = vi.spyOn(console, 'error').mockReturnValue()
  onTestFinished(() => logged.mockRestore())
  const app = await startApp()
  app.cache.match = app.cache.put = () => Promise.reject(new Error('no cache'))
  expect((await app.get(PAGE)).status).toBe(200)
})

test('an isolate keeps the values that it used last, up to 16 MB, and never a record', async () => {
  const reads = []
  const kv = new ValueCache().over({ get: async (key) => reads.push(key) && new ArrayBuffer(4 * 1024 * 1024) })
  for (const key of 'value:a value:b value:c value:d value:a value:e value:a value:b gem:x gem:x'.split(' '))
    await kv.get(key)
  expect(reads.join(' ')).toBe('value:a value:b value:c value:d value:e value:b gem:x gem:x')
})

test('in workerd, every kind of response has the security headers, and a publish shows with no purge', async () => {
  const site = await startSite([await shop('shop', '1.0')], { edge: true })
  onTestFinished(site.close)
  const [stylesheet] = /\/assets\/\w+\/style\.css/.exec(await site.text(PAGE))
  await expect.poll(async () => (await site.get(PAGE)).headers.get('CF-Cache-Status')).toBe('HIT')
  const unchanged = { headers: { 'If-None-Match': (await site.get(PAGE)).headers.get('ETag') } }

  const requests = [[PAGE], [PAGE, unchanged], [`${PAGE}.html`], ['/nothing'], ['/', { method: 'PUT' }], [stylesheet]]
  const responses = await Promise.all(requests.map((request) => site.get(...request)))
  expect(responses.map(({ status }) => status)).toEqual([200, 304, 301, 404, 405, 200])
  for (const { headers } of responses) {
    expect(headers.get('Content-Security-Policy')).toMatch(
      /^default-src 'none'; script-src 'self';(?!.*unsafe).*frame-ancestors 'none'/,
    )
    expect(headers.get('X-Content-Type-Options')).toBe('nosniff')
  }
  expect(responses.at(-1).headers.get('Cache-Control')).toContain('immutable')

  await site.add(await shop('shop', '2.0'))
  expect(editionsIn(await site.text(PAGE))).toEqual(['2.0'])
})

test('what an isolate has made for one page changes no other', async () => {
  const store = memoryStore()
  await putAll(store, await harborReleases())
  const kept = createApp({ kv: new ValueCache().over(store) })
  const pages = ['/Harbor/Ship', '/Harbor/Cargo/ClassMethods', '/Harbor/Error', '/index', '/Harbor/Ship.md']
  const roots = ['localhost/gems/harbor', 'harbor.localhost', 'harbor.localhost/1.0.0']
  const urls = roots.flatMap((root) => pages.map((page) => `http://${root}${page}`))
  const textOf = async (app, url) => (await app.fetch(new Request(url))).text()
  for (const url of [...urls, ...urls])
    expect(await textOf(kept, url)).toBe(await textOf(createApp({ kv: store }), url))
})
