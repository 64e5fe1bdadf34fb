// Hosts, labels and old addresses, through the real worker.
import fc from 'fast-check'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { compareVersions, latestVersion } from '../../src/model/versions.ts'
import { createApp } from '../../src/public.ts'
import { labelOf } from '../../src/store/index.ts'
import { build } from '../support/gems.js'
import { editionsIn, shop } from '../support/releases.js'
import { putAll, startSite } from '../support/site.js'

const LONG = 'x'.repeat(70)
const ODD = [
  'dry_run',
  'dry.run',
  'a-b',
  'a_b',
  'a-b--u1',
  'RedCloth',
  'http_parser.rb',
  'www',
  'xn--a',
  `${LONG}1`,
  `${LONG}2`,
]
const LIKE_ROUTES = [
  'gems',
  'search',
  'search.json',
  'assets',
  'robots.txt',
  'sitemap.xml',
  '__proto__',
  'constructor',
  '3scale',
]
const NAMES = [...ODD, ...LIKE_ROUTES]

const KIT = {
  'README.md': '# Kit',
  'docs/Getting Started.md': '# Start',
  'lib/kit.rb': `
    def helper; end
    module Kit
      class Hooks
        attr_accessor :name
        def self.register; end
        def self.json; end
        def around; end
        def empty?; end
        def [](key); end
        def /(other); end
        def %(other); end
      end
      class Größe; end
    end`,
}

let site
let kit
beforeAll(async () => {
  kit = (await build(KIT, { gem: { name: 'kit' } })).registry
  const named = await Promise.all(NAMES.map((name, at) => shop(name, '1.0', `n${at}`)))
  const versions = await Promise.all(['1.9', '1.10', '2.0.rc1'].map((version) => shop('shop', version)))
  site = await startSite([kit, ...named, ...versions], { domain: 'example.com', edge: true })
})
afterAll(() => site.close())

const editionAt = async (address) => editionsIn(await site.text(address)).join()
const locationOf = async (address) => (await site.get(address)).headers.get('Location')

describe('labels', () => {
  test.each([
    ['rack', 'rack'],
    ['dry_run', 'dry-run--u3'],
    ['RedCloth', 'redcloth--c0c3'],
    ['http_parser.rb', 'http-parser-rb--u4d11'],
  ])('%s is at %s for good', (name, label) => expect(labelOf(name)).toBe(label))

  test('are legal, and not even a name that copies one can share it', () => {
    const name = fc.string({
      unit: fc.constantFrom(...'aAu1-_.', 'xn--', '--u1', 'w'.repeat(3), 'x'.repeat(29)),
      minLength: 1,
      maxLength: 5,
    })
    const owners = new Map()
    for (const each of fc.sample(name, { seed: 7, numRuns: 5000 }).flatMap((it) => [it, labelOf(it)])) {
      const label = labelOf(each)
      expect(label).toMatch(/^(?!www$|xn--)[a-z0-9]([a-z0-9-]{0,61}[a-z0-9])?$/)
      expect(owners.get(label) ?? each).toBe(each)
      owners.set(label, each)
    }
  })

  test.each(NAMES)('%s has its own pages in both forms', async (name) => {
    const roots = [
      `http://${labelOf(name)}.example.com`,
      `http://${labelOf(name)}.localhost`,
      `/gems/${name}`,
      `/gems/${name}/1.0`,
    ]
    for (const root of roots) expect(await editionAt(`${root}/Shop`)).toBe(`n${NAMES.indexOf(name)}`)
  })

  test('a plain spelling leads to its gem until a gem has that name', async () => {
    expect(await locationOf('http://redcloth.example.com/1.0/Shop?a=b')).toBe(
      'http://redcloth--c0c3.example.com/1.0/Shop?a=b',
    )
    expect(await locationOf('http://a_b.example.com/')).toBe('http://a-b--u1.example.com/')
    expect(await locationOf('/gems/KIT')).toBe('/gems/kit/')
    expect((await site.get('/gems/dry-run/Shop')).status).toBe(302)
    await site.add(await shop('dry-run', '5.0'))
    expect(await editionAt('/gems/dry-run/Shop')).toBe('5.0')
  })
})

describe('versions', () => {
  test("are in RubyGems' order", () => {
    const ordered = [
      '0.9',
      '1.0.a9',
      '1.0.a10',
      '1.0.b1',
      '1.0-1',
      '1.0.rc',
      '1.0',
      '1.0.1',
      '1.10',
      '1.99999999999999999999',
    ]
    expect(ordered.toReversed().sort(compareVersions)).toEqual(ordered)
    expect([compareVersions('1.0', '1.0.0'), compareVersions('1.0.a', '1.a')]).toEqual([0, 0])
    expect(latestVersion(['1.0.a', '1.0.b'])).toBe('1.0.b')
  })

  test('with none given, the latest is the newest that is no prerelease', async () => {
    expect([await editionAt('/gems/shop'), await editionAt('http://shop.localhost/2.0.rc1/Shop')]).toEqual([
      '1.10',
      '2.0.rc1',
    ])
  })

  test('a mistyped gem is a 404 that leads to the same page in the nearest', async () => {
    const response = await site.get('/gems/shpo/Shop')
    expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('href="/gems/shop/Shop"')])
  })

  test('an unknown one is a 404 that leads to the same page in the latest', async () => {
    const response = await site.get('/gems/shop/7.0/Shop')
    expect([response.status, await response.text()]).toEqual([404, expect.stringContaining('href="/gems/shop/Shop"')])
  })
})

describe('hosts', () => {
  test('the catalogue links to subdomains only on the domain', async () => {
    expect(await site.text('http://example.com/')).toContain('href="http://kit.example.com/"')
    expect(await site.text('http://www.example.com/')).toContain('href="http://kit.example.com/"')
    expect(await site.text('http://192.168.0.2/')).toContain('href="/gems/kit/"')
  })

  test('a page has one canonical address, however it was reached', async () => {
    const ways = [
      'http://shop.example.com/1.9/Shop?x',
      'http://example.com/gems/shop/Shop',
      'http://other.test/gems/shop/1.10/Shop',
    ]
    for (const way of ways)
      expect(await site.text(way)).toContain('<link rel="canonical" href="https://shop.example.com/Shop"')
  })

  test.each(['/gems/shop/search.json?q=Shop', '/gems/shop/', '/', '/sitemap.xml'])(
    'another host leaves no trace in %s',
    async (path) => {
      await site.get(`http://other.test${path}`)
      await site.get(`http://example.com${path}`, { headers: { 'X-Forwarded-Host': 'other.test' } })
      expect(await site.text(`http://example.com${path}`)).not.toContain('other.test')
    },
  )

  test.each(['http://shop.notexample.com/Shop', 'http://shop.example.com.other.test/Shop'])(
    '%s is no subdomain',
    async (address) => {
      expect((await site.get(address)).status).toBe(404)
    },
  )
})

describe('old addresses', () => {
  test.each([
    ['Kit/Hooks.html', 'Kit/Hooks'],
    ['Kit%2FHooks', 'Kit/Hooks'],
    ['Kit::Hooks', 'Kit/Hooks'],
    ['Kit/Hooks/', 'Kit/Hooks'],
    ['classes/Kit/Hooks.html', 'Kit/Hooks'],
    ['frames/Kit/Hooks', 'Kit/Hooks'],
    ['Kit/Gr%C3%B6%C3%9Fe.html', 'Kit/Gr%C3%B6%C3%9Fe'],
    ['Kit/Hooks:around', 'Kit/Hooks#around-instance_method'],
    ['Kit/Hooks:around.html', 'Kit/Hooks#around-instance_method'],
    ['Kit%2FHooks:around', 'Kit/Hooks#around-instance_method'],
    ['Kit%2FHooks%3Aaround?x=$1', 'Kit/Hooks?x=$1#around-instance_method'],
    ['Kit/Hooks.register', 'Kit/Hooks#register-class_method'],
    ['Kit%2FHooks%2Eregister', 'Kit/Hooks#register-class_method'],
    ['Kit%2FHooks%2Ejson', 'Kit/Hooks#json-class_method'],
    ['Kit/Hooks:empty%3F', 'Kit/Hooks#empty%3F-instance_method'],
    ['Kit/Hooks:name=', 'Kit/Hooks#name%3D-instance_method'],
    ['Kit/Hooks:[]', 'Kit/Hooks#%5B%5D-instance_method'],
    ['Kit/Hooks:%2F', 'Kit/Hooks#%2F-instance_method'],
    ['Kit/Hooks:%25', 'Kit/Hooks#%25-instance_method'],
    ['Kit%2FHooks.md', 'Kit/Hooks.md'],
    ['toplevel', 'Object'],
    ['toplevel:helper', 'Object#helper-instance_method'],
    ['top-level-namespace.html', 'Object'],
    ['frames', ''],
    ['index.html', 'index'],
    ['_index.html', 'index'],
    ['method_list.html', 'list/methods'],
    ['file.README.html', 'file/README.md'],
    ['file/README.md.html', 'file/README.md'],
    ['file/README', 'file/README.md'],
    ['file/Getting%20Started.md', 'file/docs/Getting%20Started.md'],
    ['README_md.html', 'file/README.md'],
    ['file.Getting%20Started.html', 'file/docs/Getting%20Started.md'],
  ])('%s leads to %s, which is there', async (old, ours) => {
    expect(await locationOf(`http://kit.example.com/${old}`)).toBe(`/${ours}`)
    expect(await locationOf(`/gems/kit/1.0.0/${old}`)).toBe(`/gems/kit/1.0.0/${ours}`)
    const response = await site.get(`/gems/kit/${ours}`)
    expect(response.status).toBe(200)
    const [, anchor] = ours.split('#')
    if (anchor) expect(await response.text()).toContain(`id="${decodeURIComponent(anchor)}"`)
  })

  test.each(['', '/', '/index', '/file/README.md', '/Kit/Hooks.md', '/Kit/Hooks.json'])(
    '/gems/kit%s is ours already',
    async (path) => {
      expect((await site.get(`/gems/kit${path}`)).status).toBe(200)
    },
  )

  test('`toplevel` of a gem with nothing there leads to its index', async () => {
    expect(await locationOf('/gems/shop/toplevel')).toBe('/gems/shop/index')
  })
})

test('no address gives a 5xx, a redirect off the site or in a circle, or markup of its own', async () => {
  const kv = memoryStore()
  await putAll(kv, [kit, await shop('a_b', '1.0')])
  const app = createApp({ kv, domain: 'example.com' })
  const words =
    'gems kit a-b 1.0.0 Kit Hooks toplevel frames classes file source image list search diff versions index __proto__'
  const marks =
    '/ / / // : :: . ... % %2F %5C %0A %00 %ff %ED%A0%80 %23 ? ?q= &list= ?page= ?part= .html .md .json <script> é'
  const path = fc.string({ unit: fc.constantFrom(...`${words} ${marks}`.split(' ')), maxLength: 7 })
  const root = fc.constantFrom(
    'example.com',
    'example.com/gems',
    'example.com/gems/kit',
    'kit.example.com',
    'a-b.example.com',
  )
  const property = fc.asyncProperty(root, path, async (start, rest) => {
    let url = new URL(`https://${start}/${rest}`)
    for (let hops = 0; ; hops++) {
      const response = await app.fetch(new Request(url))
      expect(response.status).toBeLessThan(500)
      if (response.headers.get('Content-Type')?.includes('html'))
        expect(await response.text()).not.toContain('<script>')
      if (!response.headers.has('Location')) return
      url = new URL(response.headers.get('Location'), url)
      expect(`.${url.host}`).toMatch(/\.example\.com$/)
      expect(hops).toBeLessThan(3)
    }
  })
  await fc.assert(property, { seed: 12, numRuns: Number(process.env.FUZZ_RUNS ?? 1000) })
})
