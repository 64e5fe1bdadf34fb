// `serve --on-request` as a reader meets it: the real command, Miniflare's queue, and a gem server on loopback.
import { describe, expect, onTestFinished, test } from 'vitest'
import { start } from '../support/cli.js'
import { startIndex } from '../support/filling.js'
import { launch, newPage, noBrowser, violationsOf } from './browser.js'

describe.skipIf(noBrowser)('on request', () => {
  test('a reader goes from the address of an unknown gem to its method', { timeout: 120_000 }, async () => {
    const [index, browser] = await Promise.all([startIndex(), launch()])
    onTestFinished(() => browser.close())
    index.push('hull', '1.0')
    for (const version of ['1.0', '2.0']) index.push('tall_ship', version, { hull: '>= 0' })
    const { output } = start(['serve', '--on-request', '--port=0', '--rate-limit=20', '--gem-server', index.url])
    await expect.poll(() => output.stdout, { timeout: 60_000 }).toMatch(/^http/)
    const site = output.stdout.trim()
    const page = await newPage(browser)

    // The gem server holds back, so that the reader has to wait.
    let release
    const held = new Promise((resolve) => (release = resolve))
    index.intercept = () => held
    const wanted = `${site.replace('//', '//tall-ship--u4.')}/TallShip#hail_tall_ship-instance_method`
    await page.goto(`${site}/`)
    await page.goto(wanted, { waitUntil: 'commit' })
    await page.locator('[data-step="building"][aria-current]').waitFor()
    expect(await violationsOf(page)).toEqual([])
    release(null)
    await page.locator('#hail_tall_ship-instance_method.landed').getByText('Hails from tall_ship.').waitFor()
    expect(page.url()).toBe(wanted)
    expect(await page.locator('#main').textContent()).toContain('hail_hull')
    await page.goBack()
    expect(page.url()).toBe(`${site}/`)

    await page.goto(`${site}/gems/invented/`, { waitUntil: 'commit' })
    await page.getByText('The gem server has no gem named invented.').waitFor()
    expect(page.errors.filter((error) => !error.includes('404'))).toEqual([])

    const plain = await newPage(browser, { javaScriptEnabled: false })
    expect((await plain.goto(`${site}/gems/tall_ship/1.0/TallShip`)).status()).toBe(404)
    expect(index.downloads()).not.toContain('tall_ship-1.0')
    await plain.getByRole('button', { name: 'Build its documentation' }).click()
    await plain.getByText('Of tall_ship 1.0.').first().waitFor()
    await page.goto(`${site}/builds/tall_ship@1.0`)
    expect(await violationsOf(page)).toEqual([])

    // The limit's window may end in the midst of these.
    const ask = (at) =>
      fetch(`${site}/builds`, { method: 'POST', body: new URLSearchParams({ gem: `a${at}` }), redirect: 'manual' })
    const flood = await Promise.all(Array.from({ length: 45 }, (_, at) => ask(at)))
    expect(new Set(flood.map(({ status }) => status))).toEqual(new Set([303, 429]))
  })
})
