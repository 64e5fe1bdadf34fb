// Asking for a build, with the queue, the limiter and the cache in memory. test/fill has the builders.
import { beforeAll, describe, expect, onTestFinished, test, vi } from 'vitest'
import { emitRelease } from '../../build/emit/release.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { putRelease } from '../../build/store/releases.ts'
import { jsonPair } from '../../build/store/store.ts'
import { createApp } from '../../src/public.ts'
import { build } from '../support/gems.js'

const SOURCE = `# A shop.\nclass Shop\n  # @param nobody [String]\n  def open(hour); end\n  def close; end\nend`

let shop
beforeAll(async () => {
  const { registry, warnings } = await build({ 'lib/shop.rb': SOURCE }, { gem: { name: 'shop', version: '1.0' } })
  shop = emitRelease(registry, 'test', warnings)
})

async function startSite({ limit = 100, isOn = true } = {}) {
  const kv = memoryStore()
  await putRelease(kv, shop)
  await reindex(kv)
  const [sent, keys, notes] = [[], [], new Map()]
  const requests = {
    queue: { sendBatch: async (messages) => sent.push(...messages.map(({ body }) => body)) },
    limiter: { limit: async ({ key }) => ({ success: keys.push(key) <= limit }) },
    cache: {
      delete: async (key) => notes.delete(key),
      put: async (key, note) => notes.set(key, note),
      match: async (key) => notes.get(key)?.clone(),
    },
  }
  const app = createApp({ kv, domain: 'example.com', requests: isOn ? requests : undefined })
  const get = (address, init) => app.fetch(new Request(new URL(address, 'https://example.com'), init))
  return {
    ...{ sent, keys, notes, get },
    text: async (address) => (await get(address)).text(),
    json: async (address) => (await get(address)).json(),
    ask: (form, headers) => get('/builds', { method: 'POST', body: new URLSearchParams(form), headers }),
    write: (key, record) => kv.put([jsonPair(key, { format: 1, until: Date.now() + 1e8, at: Date.now(), ...record })]),
  }
}

function pass(milliseconds) {
  vi.setSystemTime(Date.now() + milliseconds)
  onTestFinished(() => vi.useRealTimers())
}

describe('the offer', () => {
  test.each([
    ['https://rack.example.com/Rack/Request', 'rack'],
    ['https://dry-run--u3.example.com/', 'dry_run'],
    ['https://dry_run.example.com/', 'dry_run'],
    ['https://http-parser-rb--u4d11.example.com/0.8.0/', 'http_parser.rb@0.8.0'],
    ['/gems/RedCloth/', 'RedCloth'],
    ['/gems/shop/2.0/Shop', 'shop@2.0'],
  ])('at %s is for %s, and the GET sends nothing', async (address, gem) => {
    const { get, sent } = await startSite()
    const response = await get(address)
    expect(response.status).toBe(404)
    expect(await response.text()).toContain(`name="gem" value="${gem}"`)
    expect(sent).toEqual([])
  })

  test.each(['/gems/a%20b/', '/gems/a@1.0/', '/gems/..%2Fx/', 'https://a--u9.example.com/'])(
    'is not made at %s',
    async (address) => {
      expect(await (await startSite()).text(address)).not.toContain('<form')
    },
  )

  test('is in the search and the version menu', async () => {
    const { text } = await startSite()
    expect(await text('/search?q=rack')).toContain('name="gem" value="rack"')
    expect(await text('/search?q=shop')).not.toContain('name="gem"')
    expect(await text('/gems/shop/')).toContain('href="/builds/shop@1.0#another"')
    expect(await text('/builds/shop@1.0')).toContain('name="version"')
  })

  test('is nowhere unless requests are on', async () => {
    const { text, ask, json } = await startSite({ isOn: false })
    for (const path of ['/gems/rack/', '/search?q=rack', '/builds/rack'])
      expect(await text(path)).not.toContain('"post"')
    expect((await ask({ gem: 'rack' })).status).toBe(405)
    expect(await json('/builds/shop.json')).toMatchObject({ state: 'built' })
  })
})

describe('POST /builds', () => {
  test('sends once, and leads to a page that waits', async () => {
    const { ask, sent, json, text } = await startSite()
    expect(await json('/builds/rack@3.0.json')).toMatchObject({ state: 'none', reason: null })
    const response = await ask({ gem: 'rack@3.0' })
    await ask({ gem: 'rack', version: ' 3.0 ' })
    expect([response.status, sent]).toEqual([303, ['rack@3.0']])
    expect(await text(response.headers.get('Location'))).toContain('<noscript><meta http-equiv="refresh"')
    expect(await json('/builds/rack@3.0.json')).toMatchObject({ state: 'queued' })
    pass(16 * 60_000)
    expect(await json('/builds/rack@3.0.json')).toMatchObject({ state: 'none', reason: 'No builder has answered yet.' })
  })

  test('leads to a page that waits also where there is no cache', async () => {
    const { ask, notes, text } = await startSite()
    const page = (await ask({ gem: 'rack' })).headers.get('Location')
    notes.clear()
    expect(await text(page)).toContain('data-step="queued" aria-current="step"')
  })

  test('sends no release that is there, but does ask whether a gem has a later one', async () => {
    const { ask, sent } = await startSite()
    await ask({ gem: 'shop@1.0' })
    await ask({ gem: 'shop' })
    await ask('gem=shop@1.0&gem=a&gem=b@2')
    expect(sent).toEqual(['shop', 'a', 'b@2'])
  })

  test.each([
    ...[
      '',
      '..',
      '../rack',
      '/tmp/rack',
      'https://example.org/a.gem',
      'a b',
      'a@',
      'a@b',
      'a@1@2',
      'a@>= 1',
      'a\n',
    ].map((gem) => new URLSearchParams({ gem }).toString()),
    'other=rack',
    'gem=rack&gem=..',
    `gem=${'a'.repeat(201)}`,
  ])('refuses %s', async (form) => {
    const { ask, sent } = await startSite()
    expect([(await ask(form)).status, sent]).toEqual([400, []])
  })

  test('refuses what is no form, or too large a one', async () => {
    const { get, ask } = await startSite()
    expect((await get('/builds', { method: 'POST', body: '{"gem":"rack"}' })).status).toBe(400)
    expect((await ask({ gem: 'rack', next: 'a'.repeat(100_000) })).status).toBe(400)
    expect((await ask('gem=a&'.repeat(101))).status).toBe(400)
  })

  test('meets the limit, which counts an IPv6 network as one reader', async () => {
    const { ask, sent, keys } = await startSite({ limit: 2 })
    const from = (address) => ({ 'CF-Connecting-IP': address })
    await ask({ gem: 'a' }, from('2001:db8::1'))
    await ask({ gem: 'b' }, from('2001:db8:0:0:1:2:3:4'))
    const refused = await ask({ gem: 'c' }, from('192.0.2.1'))
    expect([refused.status, refused.headers.get('Retry-After'), sent]).toEqual([429, '60', ['a', 'b']])
    expect(keys).toEqual(['2001:db8:0:0', '2001:db8:0:0', '192.0.2.1'])
  })

  test("meets the day's budget, and tells those who were waiting", async () => {
    const { ask, sent, write, json } = await startSite()
    await ask({ gem: 'a' })
    await write('budget', { day: new Date().toISOString().slice(0, 10), isSpent: true })
    expect([(await ask({ gem: 'b' })).status, sent]).toEqual([429, ['a']])
    expect(await json('/builds/a.json')).toMatchObject({ state: 'failed', reason: expect.stringContaining('today') })
    pass(86_400_000)
    expect((await ask({ gem: 'b' })).status).toBe(303)
  })
})

describe("a build's page", () => {
  test('has the warnings with their places, and how much is documented', async () => {
    const { text, json } = await startSite()
    const warning = { file: 'lib/shop.rb', line: 3, message: expect.stringContaining('nobody') }
    expect(await json('/builds/shop.json')).toMatchObject({ version: '1.0', documented: 66, warnings: [warning] })
    const page = await text('/builds/shop@1.0')
    expect(page).toContain('66% documented')
    expect(page).toContain('href="https://shop.example.com/1.0/source/lib/shop.rb#L3"')
    expect(page).toContain('(https://shop.example.com/badge.svg)')
  })

  test('gives the cause of a failure, until the gem is asked for again or the record lapses', async () => {
    const { write, json, text, ask } = await startSite()
    await write('build:rack:', { state: 'failed', reason: 'It is <damaged>.' })
    expect(await text('/builds/rack')).toContain('It is &lt;damaged&gt;.')
    pass(1)
    await ask({ gem: 'rack' })
    expect(await json('/builds/rack.json')).toMatchObject({ state: 'queued', reason: 'It is <damaged>.' })
    await write('build:old:', { state: 'building', until: Date.now() })
    expect(await json('/builds/old.json')).toMatchObject({ state: 'none' })
  })

  test('leads on to the page that was wanted, but to no other site', async () => {
    const { get } = await startSite()
    const after = async (next) => (await get(`/builds/shop?${new URLSearchParams({ next })}`)).headers.get('Location')
    expect(await after('https://shop.example.com/Shop#open')).toBe('https://shop.example.com/Shop#open')
    expect(await after('/gems/shop/')).toBe('https://example.com/gems/shop/')
    for (const other of ['//example.org/', 'https://notexample.com/', '/\\example.org', 'javascript:1']) {
      expect(await after(other)).toBeNull()
    }
  })

  test('is there for a gem whose name ends as JSON does', async () => {
    const { ask, text, json } = await startSite()
    expect(await text((await ask({ gem: 'a.json' })).headers.get('Location'))).toContain('<h1>a.json')
    expect(await json('/builds/a.json.json')).toMatchObject({ name: 'a.json', state: 'queued' })
  })
})

test.each([
  ['https://shop.example.com/badge.svg', 'docs: 1.0'],
  ['/gems/shop/1.0/badge.svg?documented', 'docs: 66%'],
  ['/gems/rack/badge.svg', 'docs: on request'],
])('the badge at %s says %s', async (address, title) => {
  const response = await (await startSite()).get(address)
  expect([response.status, response.headers.get('Content-Type')]).toEqual([200, 'image/svg+xml; charset=utf-8'])
  expect(await response.text()).toContain(`<title>${title}</title>`)
})
