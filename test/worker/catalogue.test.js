// The site's own pages, and how they hold up as it grows.
import { beforeAll, describe, expect, test } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { tallied } from '../../build/store/tally.ts'
import { createApp } from '../../src/public.ts'
import { build } from '../support/gems.js'
import { generatedName, putGenerated } from '../support/generated.js'
import { shop } from '../support/releases.js'
import { putAll } from '../support/site.js'

const get = (kv, address) =>
  createApp({ kv, domain: 'example.com' }).fetch(new Request(new URL(address, 'https://example.com')))
const text = async (kv, address) => (await get(kv, address)).text()
const locationsIn = (xml) => [...xml.matchAll(/<loc>(.*?)<\/loc>/g)].map((match) => match[1])

describe('with 10,000 gems', () => {
  const [small, large] = [memoryStore(), memoryStore()]
  const names = Array.from({ length: 10_000 }, (_, number) => generatedName(number)).sort()
  beforeAll(async () => {
    await putGenerated(small, 10)
    await putGenerated(large, 10_000)
    await Promise.all([reindex(small), reindex(large)])
  })

  async function costOf(store, address) {
    const cost = { reads: 0, bytes: 0 }
    async function read(key) {
      const value = await store.get(key)
      cost.reads++
      cost.bytes += value?.byteLength ?? 0
      return value
    }
    const response = await get({ get: read }, address)
    return { ...cost, status: response.status, body: await response.text() }
  }

  test.each([
    ['/gems/caaa/Caaa/Client', 'fetch_caaa'],
    ['/', 'aaaa'],
    ['/search?q=fetch_caaa', 'Caaa/Client'],
    ['/search?q=Caaa::Client', 'Caaa/Client'],
    ['/search.json?q=call', 'Client#call'],
    ['/search?q=parses+answers', 'aaaa'],
  ])('%s takes at most one more read than with ten, and under 500 KB', async (address, shown) => {
    const [few, many] = [await costOf(small, address), await costOf(large, address)]
    expect(many).toMatchObject({ status: 200, body: expect.stringContaining(shown) })
    expect(many.reads).toBeLessThanOrEqual(few.reads + 1)
    expect(many.bytes).toBeLessThan(500_000)
  })

  test("the catalogue's pages list each gem once, in order", async () => {
    const listed = []
    for (let next = '/'; next; ) {
      const { body, reads } = await costOf(large, next)
      expect(reads).toBeLessThanOrEqual(3)
      listed.push(
        ...[...body.split('All gems')[1].matchAll(/href="https:\/\/(\w+)\.example/g)].map((match) => match[1]),
      )
      next = /href="([^"]*)" rel="next"/.exec(body)?.[1]
    }
    expect(listed).toEqual(names)
    expect(await text(large, '/?page=2')).toContain('<link rel="canonical" href="https://example.com/?page=2"')
    for (const page of ['101', '0', '1.5', 'x']) expect((await get(large, `/?page=${page}`)).status).toBe(404)
  })

  test("robots.txt leads to every gem's sitemap", async () => {
    const indexes = (await text(large, '/robots.txt')).match(/(?<=^Sitemap: ).*/gm)
    const sitemaps = await Promise.all(indexes.map(async (url) => locationsIn(await text(large, url))))
    expect(sitemaps.flat()).toEqual(names.map((name) => `https://${name}.example.com/sitemap.xml`))
  })

  test('one more gem takes few writes, and is the first of the recent releases', async () => {
    const store = tallied(large, true)
    await putAll(store, [await shop('middle', '1.0')])
    expect(store.tally.writes).toBeLessThan(12)
    expect(/Recent releases.*?href="(.*?)"/.exec(await text(store, '/'))[1]).toBe('https://middle.example.com/')
  })
})

test("a gem's sitemap has its latest release's pages, and its text stays text there and in the catalogue", async () => {
  const kv = memoryStore()
  const files = { 'README.md': 'Hi', 'docs/a&<b>.md': '# Odd', 'lib/x.rb': 'class A; end\nclass B # :nodoc:\nend' }
  const summary = `<script>alert(1)</script>${'\u0001\ud800😀'.repeat(500)}`
  await putAll(kv, [
    (await build(files, { gem: { name: 'x'.repeat(200), version: '1'.repeat(128), summary } })).registry,
  ])
  const [sitemap] = locationsIn(await text(kv, '/sitemap.xml'))
  const paths = locationsIn(await text(kv, sitemap)).map((url) => url.replace(new URL(sitemap).origin, ''))
  expect(paths).toEqual(['/', '/file/docs/a%26%3Cb%3E.md', '/A'])
  expect(await text(kv, new URL('/robots.txt', sitemap))).toContain(`Sitemap: ${sitemap}\n`)
  expect(await text(kv, '/')).toContain('&lt;script&gt;alert(1)')
  expect(Buffer.byteLength(JSON.stringify((await kv.list('gem:'))[0].metadata))).toBeLessThanOrEqual(1024)
})

test('an empty site says how to add a gem', async () => {
  expect(await text(memoryStore(), '/')).toContain('yardarm publish')
  expect((await get(memoryStore(), '/sitemap.xml')).status).toBe(200)
})
