import { readFileSync } from 'node:fs'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { startServer } from '../support/files.js'
import { editionsIn, shop } from '../support/releases.js'
import { startSite } from '../support/site.js'
import { launch, newPage, noBrowser, SIZES, violationsOf } from './browser.js'

describe.skipIf(noBrowser)('reading offline', () => {
  let site, browser
  beforeAll(async () => {
    site = await startSite([await shop('shop', '1.0'), await shop('shop', '2.0')])
    browser = await launch()
  })
  afterAll(() => Promise.all([browser?.close(), site?.close()]))

  /** The site behind a network that a test can cut, and that can make it seem to be another build. */
  async function startNetwork() {
    const build = readFileSync('dist/build-id', 'utf8')
    const network = { isCut: () => false, build, paths: [] }
    const server = await startServer(async ({ url, headers }, response) => {
      if (network.isCut(url)) return response.destroy()
      network.paths.push(url)
      const forwarded = headers['hx-request'] ? { 'HX-Request': 'true' } : {}
      const answer = await site.get(`http://${headers.host}${url.replace(network.build, build)}`, {
        headers: forwarded,
      })
      const body = Buffer.from(await answer.arrayBuffer()).toString('latin1')
      response.writeHead(answer.status, { ...Object.fromEntries(answer.headers), 'cache-control': 'no-store' })
      response.end(body.replaceAll(build, network.build), 'latin1')
    })
    onTestFinished(server.close)
    const cut = (isCut = () => true) => Object.assign(network, { isCut })
    return Object.assign(network, { url: server.url, cut })
  }

  async function open(path, host = 'localhost') {
    const network = await startNetwork()
    const origin = network.url.replace('localhost', host)
    const page = await newPage(browser, { ...SIZES.desktop, serviceWorkers: 'allow', baseURL: origin })
    onTestFinished(() => page.context().close())
    await page.goto(path)
    return { page, network }
  }

  const until = (read) => expect.poll(read, { timeout: 20_000 })
  const cacheNames = (page) => page.evaluate(() => caches.keys())
  const keptCaches = async (page) => (await cacheNames(page)).filter((name) => name.startsWith('yardarm-kept:'))
  const editions = async (page) => editionsIn(await page.innerHTML('#main'))

  function saved(page, path, form = 'page') {
    return until(() => page.evaluate(async (key) => Boolean(await caches.match(key)), `/${form}${path}`)).toBe(true)
  }

  async function keep(page, outcome = 'Kept.') {
    await page.getByRole('button', { name: 'Settings' }).click()
    await page.getByRole('button', { name: 'Keep offline' }).click()
    await page.locator('#ui-offline-status', { hasText: outcome }).waitFor()
  }

  async function searchFor(page, name) {
    await page.click('#list [data-list="methods"]')
    await page.locator('#ui-list-rows .chunk').waitFor()
    await page.fill('#ui-list-query', name)
    await page.click(`#ui-list-matches .matches a:has-text("${name}")`)
    await page.locator(`#main .landed:has-text("${name}")`).waitFor()
  }

  test('a release can be kept from the version menu, with no visit to the settings', async () => {
    const { page } = await open('/gems/shop/Shop')
    await page.click('.menu summary')
    await page.getByRole('button', { name: 'Keep offline' }).click()
    await page.locator('#ui-alert', { hasText: 'Kept.' }).waitFor()
    await page.click('.header .gem')
    await page.getByRole('button', { name: 'Kept offline' }).click()
    expect(await page.isVisible('#ui-kept :text("shop 2.0")')).toBe(true)
  })

  test('a page that was read comes back whole or as a fragment, however it was first reached', async () => {
    const { page, network } = await open('/gems/shop/')
    await saved(page, '/gems/shop/')
    await page.click('#ui-list-rows a:has-text("Shop")')
    await saved(page, '/gems/shop/Shop', 'fragment')
    expect(network.paths.filter((path) => /portable\.js$|\/Shop$/.test(path))).toEqual(['/gems/shop/Shop'])
    expect(page.errors).toEqual([])

    network.cut()
    await page.reload()
    await page.locator('#main #open-instance_method').waitFor()
    await page.locator('#toc a:has-text("open")').first().waitFor()
    expect(await page.title()).toMatch(/^Shop /)
    await page.click('.header .gem')
    await page.locator('#main h1:has-text("Edition-2.0")').waitFor()
    expect(await page.locator('#list').count()).toBe(1)
    await page.goto('/gems/shop/index')
    expect(await page.textContent('h1')).toBe('Offline')
  })

  test.each([
    ['localhost', '/gems/shop/1.0/'],
    ['shop.localhost', '/1.0/'],
  ])('a kept release has its pages, lists and search on %s, until it is removed', async (host, root) => {
    const { page, network } = await open(root, host)
    await keep(page)
    expect(await violationsOf(page, '#ui-settings')).toEqual([])
    expect(page.errors).toEqual([])

    network.cut()
    await page.goto(`${root}index`)
    await searchFor(page, 'open')
    await page.click('#ui-sources')
    await page.locator('.listing-code:has-text("def open")').waitFor()
    expect(await editions(page)).toEqual(['1.0'])

    await page.goto(root.replace('1.0', '2.0'))
    expect(await page.getByRole('link', { name: 'shop 1.0' }).getAttribute('href')).toBe(root)
    await page.getByRole('button', { name: 'Remove offline copy' }).click()
    await until(() => keptCaches(page)).toEqual([])
    await page.goto(`${root}source/lib/shop.rb`)
    expect(await page.textContent('h1')).toBe('Offline')
  })

  test('online, a rebuilt release shows at once, and keeping it again replaces the copy', async () => {
    await site.add(await shop('stall', '1.0', 'old'))
    const { page, network } = await open('/gems/stall/Shop')
    await keep(page)
    await site.add(await shop('stall', '1.0', 'new'))
    await page.reload()
    expect(await editions(page)).toEqual(['new'])

    network.cut((path) => /offline\/\w+$/.test(path))
    await keep(page, 'The site could not be reached')
    expect(await keptCaches(page)).toHaveLength(1)
    network.cut()
    await page.reload()
    expect(await editions(page)).toEqual(['old'])

    network.cut(() => false)
    await page.reload()
    await keep(page)
    expect(await keptCaches(page)).toHaveLength(1)
    network.cut()
    await page.reload()
    expect(await editions(page)).toEqual(['new'])
  })

  test("a new deployment drops the old build's files, and opens what the reader kept", async () => {
    const { page, network } = await open('/gems/shop/')
    await keep(page)
    const before = network.build
    network.build = 'f'.repeat(before.length)
    await page.reload()
    await page.evaluate(async () => (await navigator.serviceWorker.ready).update())
    await until(async () => (await cacheNames(page)).join()).not.toContain(before)

    network.cut()
    await page.goto('/gems/shop/index')
    expect(await page.content()).toContain(`/assets/${network.build}/app.js`)
    await searchFor(page, 'open')
  })

  test('opens a copy laid out as the first release of Yardarm keeps it, and frees an unfinished one', async () => {
    const { page, network } = await open('/gems/shop/')
    await page.evaluate(async () => {
      const { release } = await (await fetch('/gems/shop/1.0/offline/copy.json')).json()
      await caches.open('yardarm-kept:unfinished')
      const look = { name: 'Yardarm', logo: null, stylesheet: null }
      const copy = { format: 1, release, history: null, domain: 'localhost', look }
      await navigator.locks.request('yardarm-kept', async () => {
        const own = await caches.open('yardarm-kept:first')
        for (const { digest } of release.packs) await own.put(`/kept/${digest}`, await fetch(`1.0/offline/${digest}`))
        await own.put('/kept/copy.json', Response.json(copy))
      })
    })
    await page.reload()
    await until(() => page.evaluate(() => navigator.serviceWorker.controller?.scriptURL)).toMatch(/\?app$/)
    await until(() => keptCaches(page)).toEqual(['yardarm-kept:first'])
    network.cut()
    await page.goto('/gems/shop/1.0/Shop')
    expect(await editions(page)).toEqual(['1.0'])
  })

  test('only so much of what was read is kept, and the oldest goes first', async () => {
    const { page } = await open('/gems/shop/')
    await saved(page, '/gems/shop/')
    await page.evaluate(async () => {
      const cache = await caches.open((await caches.keys()).find((name) => name.endsWith(':recent')))
      await cache.put(new Request('/large', { headers: { Size: '49990000' } }), new Response(''))
    })
    await page.goto('/gems/shop/Shop')
    await saved(page, '/gems/shop/Shop')
    await until(() => page.evaluate(async () => Boolean(await caches.match('/page/gems/shop/')))).toBe(false)
  })
})
