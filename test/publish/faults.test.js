// Publishing through the SDK to the stand-in for Cloudflare, while a reader looks on.
import { setTimeout as sleep } from 'node:timers/promises'
import { beforeAll, describe, expect, test, vi } from 'vitest'
import { openAccount } from '../../build/store/cloudflare/account.ts'
import { cloudflareStore } from '../../build/store/cloudflare/store.ts'
import { findGarbage, sweep } from '../../build/store/gc.ts'
import { reindex } from '../../build/store/reindex.ts'
import { putRelease, removeReleases } from '../../build/store/releases.ts'
import { createApp } from '../../src/public.ts'
import { refusal, startCloudflare, TOKEN } from '../support/cloudflare.js'
import { editionsIn, largeShop } from '../support/releases.js'

const releases = {}
beforeAll(async () => {
  releases.one = await largeShop('shop', '1.0')
  releases.rebuilt = await largeShop('shop', '1.0', 'rebuilt')
  releases.two = await largeShop('shop', '2.0')
  releases.three = await largeShop('shop', '3.0')
  releases.other = await largeShop('other', '1.0')
})

/** KV's minute is `lag` here, and its second is shortened to match. */
async function startSite(lag = 60) {
  const cloudflare = await startCloudflare()
  const { kv } = cloudflare
  kv.betweenWrites = lag / 60
  vi.stubEnv('CLOUDFLARE_API_BASE_URL', cloudflare.env.CLOUDFLARE_API_BASE_URL)
  const account = await openAccount(TOKEN)
  const open = () => cloudflareStore(account, kv.id, lag)
  const get = (path) => createApp({ kv }).fetch(new Request(`http://localhost${path}`))

  async function publish(release) {
    const store = open()
    await putRelease(store, release)
    await reindex(store)
  }

  /** The edition that a page shows, else its status. A mixed page fails the test. */
  async function read(path = '/gems/shop/Shop') {
    const response = await get(path)
    if (response.status !== 200) return response.status
    const editions = editionsIn(await response.text())
    expect(editions).toHaveLength(1)
    return editions[0]
  }

  const versions = () => JSON.parse(kv.pairs.get('gem:shop').value).versions
  const found = async (query) => (await (await get(`/search.json?q=${query}`)).json()).results.map(({ gem }) => gem)
  return { cloudflare, kv, open, get, publish, read, versions, found }
}

test('only new values are sent, then the release, then what is derived from it', async () => {
  const { kv, publish } = await startSite()
  await publish(releases.one)
  const kinds = kv.written.map((key) => key.replace(/:[^:]*$/, ''))
  expect([...new Set(kinds)]).toEqual(['value:shop', 'release:shop', 'gem', 'value:_site', 'site'])

  kv.written = []
  await publish(releases.one)
  expect(kv.written).toEqual([])

  await publish(releases.two)
  const shared = releases.two.packs.filter(({ digest }) => releases.one.packs.some((pack) => pack.digest === digest))
  expect(shared).not.toHaveLength(0)
  for (const { digest } of shared) expect(kv.written).not.toContain(`value:shop:${digest}`)
})

test.each([
  ['a new release', 'two', '2.0'],
  ['a rebuilt release', 'rebuilt', 'rebuilt'],
])('stopped after any write of %s, the site is whole, and another run finishes', async (_, name, edition) => {
  for (let allowed = 0, finished = false; !finished; allowed++) {
    const { cloudflare, kv, publish, read, get, found } = await startSite()
    await publish(releases.one)
    kv.written = []
    kv.fails = () => kv.written.length >= allowed
    cloudflare.intercept = (c) => (kv.fails() && c.req.method === 'PUT' ? refusal(c, 400, 0, 'stopped') : null)
    finished = await publish(releases[name]).then(
      () => true,
      () => false,
    )
    expect(await read()).toBeOneOf(['1.0', edition])
    expect(await read('/gems/shop/1.0/Shop')).toBeOneOf(['1.0', 'rebuilt'])
    expect((await get('/')).status).toBe(200)
    expect(await found('Shop')).toContain('shop')

    kv.fails = () => false
    await publish(releases[name])
    expect(await read()).toBe(edition)
    const values = kv.written.filter((key) => key.startsWith('value:'))
    expect(values).toEqual([...new Set(values)])
  }
})

describe('writes that fail', () => {
  test('are sent again, alone', async () => {
    const { kv, publish, read } = await startSite()
    const failing = new Set([`value:shop:${releases.one.packs[1].digest}`, 'release:shop:1.0'])
    kv.fails = (key) => failing.delete(key)
    await publish(releases.one)
    expect(kv.batches.slice(0, 4)).toEqual([releases.one.packs.length, 1, 1, 1])
    expect(await read()).toBe('1.0')
  })

  test('every time leave the release unwritten', async () => {
    const { kv, publish, read } = await startSite()
    await publish(releases.one)
    kv.fails = (key) => key.endsWith(releases.two.packs.at(-1).digest) || key.endsWith(releases.two.packs[0].digest)
    await expect(publish(releases.two)).rejects.toThrow(/would not take the key value:shop:/)
    expect(kv.keys('release:')).toEqual(['release:shop:1.0'])
    expect(await read()).toBe('1.0')
  })
})

test('a bulk write keeps within the count and the bytes that the API takes', async () => {
  const { kv, open } = await startSite()
  kv.quota.writes = Number.POSITIVE_INFINITY
  const pairs = (count, bytes) =>
    Array.from({ length: count }, (_, at) => ({ key: `${bytes}:${at}`, value: new Uint8Array(bytes) }))
  await open().put(pairs(10_001, 1))
  await open().put(pairs(3, 7_000_000))
  expect(kv.batches).toEqual([10_000, 1, 2, 1])
  expect(await open().list('1:')).toHaveLength(10_001)
})

describe('keys that are slow to arrive', () => {
  test('in any order give the old release, the new one or a 503', async () => {
    const { kv, publish, read, open } = await startSite()
    await publish(releases.one)
    const before = new Map(kv.pairs)
    await putRelease(open(), releases.two)
    const changed = [...kv.pairs].filter(([key, pair]) => before.get(key) !== pair)

    const seen = new Set()
    for (let arrived = 0; arrived < 2 ** changed.length; arrived++) {
      kv.pairs = new Map([...before, ...changed.filter((_, at) => arrived & (1 << at))])
      seen.add(await read())
      expect(await read('/gems/shop/2.0/Shop')).toBeOneOf(['2.0', 404, 503])
      expect(await read('/gems/shop/1.0/Shop')).toBe('1.0')
    }
    expect(seen).toEqual(new Set(['1.0', '2.0', 503]))
  })

  test('even at the publisher itself do not stop it', async () => {
    const { kv, publish, read, versions, found } = await startSite(3000)
    await publish(releases.one)
    kv.delays = () => true
    const arrival = setInterval(() => kv.catchUp(), 300)
    await publish(releases.two)
    await publish(releases.other)
    clearInterval(arrival)
    kv.catchUp()
    expect([await read(), versions()]).toEqual(['2.0', ['2.0', '1.0']])
    expect(await found('Shop')).toEqual(expect.arrayContaining(['shop', 'other']))
  })

  test('in listings lose nothing that the publisher before wrote', async () => {
    const { kv, publish, versions, found } = await startSite(60_000)
    kv.betweenWrites = 0
    kv.keys = () => []
    await publish(releases.two)
    await publish(releases.one)
    await publish(releases.other)
    expect(versions()).toEqual(['2.0', '1.0'])
    expect(await found('Shop')).toEqual(expect.arrayContaining(['shop', 'other']))
  })
})

describe('publishers at once', () => {
  test.each([1, 2, 3, 4])('lose no release, and show no broken page (%i)', async (seed) => {
    const { cloudflare, publish, read, versions, found } = await startSite()
    await publish(releases.one)
    cloudflare.intercept = async (c) => {
      if (c.req.method === 'PUT') expect(await read()).toBeOneOf(['1.0', '2.0', '3.0'])
      await sleep((cloudflare.calls.length * seed * 7) % 11)
    }
    await Promise.all([releases.two, releases.three, releases.other].map(publish))
    expect([await read(), versions()]).toEqual(['3.0', ['3.0', '2.0', '1.0']])
    expect(await found('Shop')).toEqual(expect.arrayContaining(['shop', 'other']))
  })

  test('who cannot see each other both have their release served, and listed after the next reindexing', async () => {
    const { kv, open, read, versions } = await startSite()
    kv.delays = () => true
    await Promise.all([putRelease(open(), releases.one), putRelease(open(), releases.two)])
    kv.delays = () => false
    kv.catchUp()
    expect(versions()).toHaveLength(1)
    expect([await read('/gems/shop/1.0/Shop'), await read('/gems/shop/2.0/Shop')]).toEqual(['1.0', '2.0'])
    await reindex(open())
    expect([await read(), versions()]).toEqual(['2.0', ['2.0', '1.0']])
  })
})

describe('gc', () => {
  async function withGarbage() {
    const site = await startSite(6)
    for (const release of [releases.one, releases.two, releases.other]) await site.publish(release)
    const store = site.open()
    await reindex(store, { removed: { name: 'shop', versions: await removeReleases(store, 'shop', '2.0') } })
    expect([await site.read(), await site.read('/gems/shop/2.0/Shop')]).toEqual(['1.0', 404])
    for (const { metadata } of site.kv.pairs.values()) metadata.written -= 60 * 60 * 1000
    return site
  }

  test('deletes just what no record names, and spares an upload that is under way', async () => {
    const { kv, open, read, found } = await withGarbage()
    await open().put([{ key: 'value:shop:new', value: new Uint8Array(1), metadata: { written: Date.now() + 60_000 } }])
    await sweep(open(), await findGarbage(open()))
    const kept = [...releases.one.packs.map(({ digest }) => digest), 'new']
    expect(kv.keys('value:shop:')).toEqual(kept.map((digest) => `value:shop:${digest}`).sort())
    expect([await read(), await read('/gems/other/Shop'), await findGarbage(open())]).toEqual(['1.0', '1.0', []])
    expect(await found('Shop')).toEqual(expect.arrayContaining(['shop', 'other']))
  })

  test.each(['before', 'after'])(
    'does not harm a release that takes up the garbage just %s it is announced',
    async (when) => {
      const { open, publish, read } = await withGarbage()
      const keys = await findGarbage(open())
      if (when === 'before') await publish(releases.two)
      await Promise.all([sweep(open(), keys), sleep(300).then(() => publish(releases.two))])
      expect(await read()).toBe('2.0')
    },
  )
})
