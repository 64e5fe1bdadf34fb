import { execFileSync } from 'node:child_process'
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { pathToFileURL } from 'node:url'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { filesIn, serveFiles } from '../support/files.js'
import { launch, newPage, noBrowser, SIZES } from './browser.js'

const SOURCE = `
module Shop
  # Holds what a customer has chosen. See {Till#ring_up}.
  class Cart
    %w[${Array.from({ length: 450 }, (_, index) => `item_${1000 + index}`).join(' ')}].each { |name| attr_reader name }
  end
  class Till
    # Totals the groceries.
    def ring_up(cart) = :kerching
  end
end`

describe.skipIf(noBrowser)('an exported site', () => {
  let folder, browser, server
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'yardarm é '))
    const [gem, out] = [join(folder, 'shop-1.0'), join(folder, 'out')]
    mkdirSync(join(gem, 'lib'), { recursive: true })
    writeFileSync(join(gem, 'lib', 'shop.rb'), SOURCE)
    execFileSync(process.execPath, ['bin/yardarm.js', 'export', gem, '--format', 'html', '--out', out])
    server = await serveFiles(filesIn(out), '/source/my%20docs/')
    browser = await launch()
  })
  afterAll(async () => {
    await browser?.close()
    server?.close()
    rmSync(folder, { recursive: true })
  })

  async function open(url, options) {
    const page = await newPage(browser, { ...SIZES.desktop, ...options })
    onTestFinished(async () => {
      await page.context().close()
      expect(page.errors).toEqual([])
    })
    await page.goto(url)
    return page
  }
  const heading = (page, text) => page.locator('#main h1', { hasText: text }).waitFor()

  test('swaps its panes between folders, and Back and reload work', async () => {
    const page = await open(server.url)
    expect(page.requests.filter((url) => /portable\.js|\/data\//.test(url))).toEqual([])
    await page.fill('#ui-list-query', 'Cart')
    await page.click('#ui-list-matches a[href$="Cart.html"]')
    await heading(page, 'Cart')
    await page.click('#main .docstring a:has-text("ring_up")')
    await page.locator('#toc a:has-text("ring_up")').first().waitFor()
    expect(page.url()).toBe(`${server.url}Shop/Till.html#ring_up-instance_method`)
    expect(await page.inputValue('#ui-list-query')).toBe('Cart')
    await page.goBack()
    await heading(page, 'Cart')
    await page.reload()
    await page.click('#ui-list-rows a[href$="/Shop.html"]')
    await page.waitForURL(`${server.url}Shop.html`)
  })

  describe.each(['a file server', 'the disk'])('from %s', (place) => {
    const root = () => (place === 'the disk' ? `${pathToFileURL(join(folder, 'out'))}/` : server.url)

    test('shows previews and listings, and searches a page', async () => {
      const page = await open(`${root()}Shop/Cart.html`)
      await page.hover('#main .docstring a:has-text("ring_up")')
      await page.locator('#ui-preview:has-text("Totals the groceries")').waitFor()
      await page.click('#main .docstring a:has-text("ring_up")')
      await heading(page, 'Till')
      await page.click('#ui-sources')
      await page.locator('.listing-code:has-text("kerching")').waitFor()
      await page.fill('#ui-toc-query', 'ring')
      await page.locator('#ui-toc-matches a:has-text("ring_up")').waitFor()
    })

    test('loads a long list as it is scrolled, and searches names and text', async () => {
      const page = await open(`${root()}Shop/Till.html`)
      await page.click('#list [data-list="methods"]')
      await page
        .locator('#list .pending')
        .last()
        .evaluate((chunk) => chunk.scrollIntoView())
      await page.locator('#list a:has-text("item_1449")').waitFor()
      await page.fill('#ui-list-query', 'groceries')
      await page.locator('#list .matches a:has-text("ring_up")').waitFor()
      await page.click('#list a:text("Search the full text")')
      await page.locator('.hit:has-text("ring_up")').waitFor()

      await page.goto(`${root()}search.html?q=item_10`)
      await page.locator('.pager').evaluate((pager) => pager.scrollIntoView())
      await page.locator('.hit:has-text("item_1099")').waitFor()
    })
  })

  test('is readable with no JavaScript, to the end of a long list', async () => {
    const page = await open(`${server.url}list/methods.html`, { javaScriptEnabled: false })
    await page.click('#main .pages a:has-text("item_1400")')
    await page.click('#main a:has-text("ring_up")')
    await page.click('.listing summary')
    await page.click('.listing-head a')
    expect(await page.textContent('#main')).toContain('kerching')
  })
})
