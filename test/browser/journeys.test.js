import { describe, expect, test } from 'vitest'
import { ledgerReleases } from '../support/ledger.js'
import { noBrowser, violationsOf } from './browser.js'
import { eventually, isInView, shown, useReader } from './reader.js'

const ASSOCIATIONS = '/gems/ledger/Ledger/Associations'

/** A reader does not scroll to find it, as the test's own browser would. */
async function chooseInView(page, selector) {
  await eventually(() => isInView(page, selector)).toBe(true)
  await page.choose(selector)
}

describe.skipIf(noBrowser)('getting to the answer', () => {
  const open = useReader(ledgerReleases)

  describe.for(['phone', 'upright', 'laptop'])('%s, with no scrolling', (size) => {
    test("from the site's first page to what dependent: takes, in three actions", async () => {
      const page = await open(size, '/')
      await page.fill('[name="q"]', 'has_many')
      await chooseInView(page, '.hit a:has-text("has_many")')
      await chooseInView(page, '.jumps a:text(":dependent")')
      await eventually(() => isInView(page, 'li:has-text("leaves them without an owner")')).toBe(true)
      expect(await isInView(page, '.running-head:text("#has_many")')).toBe(true)
      expect(await page.title()).toBe('#has_many · Ledger::Associations · ledger 2.0.0')
    })

    test('from a large class to a method that it inherits, in one', async () => {
      const page = await open(size, '/gems/ledger/Ledger/Base')
      await chooseInView(page, '.most-used a:text(".where")')
      await eventually(() => isInView(page, '.landed .prose:has-text("Keeps the records")')).toBe(true)
    })

    test('from a method of an old release to the same in the latest, in one', async () => {
      const page = await open(size, '/gems/ledger/1.0.0/Ledger/Base#save-instance_method')
      await chooseInView(page, '.release-notice a:text("latest")')
      await eventually(() => page.title()).toBe('#save · Ledger::Base · ledger 2.0.0')
      expect(await isInView(page, '.landed .prose:has-text("Writes the record")')).toBe(true)
    })
  })

  test("TOC has a method's headings and options while it is being read", async () => {
    const page = await open('laptop', `${ASSOCIATIONS}#has_many-instance_method`)
    await page.click('#toc .landmarks a:text(":through")')
    await eventually(() => shown(page, '#toc [aria-current]')).toEqual([':through'])
    expect((await shown(page, '#toc .landmarks a')).slice(0, 3)).toEqual(['Scopes', 'Options', ':class_name'])
    await page.click('#toc a:has-text("Overview")')
    await eventually(() => shown(page, '#toc .landmarks a')).toEqual([])
  })

  test("a long method's link and source are had from its signature's line", async () => {
    const permissions = ['clipboard-read', 'clipboard-write']
    const page = await open('phone', `${ASSOCIATIONS}#has_many-instance_method`, { permissions })
    expect(await violationsOf(page)).toEqual([])
    await chooseInView(page, '.landed .copy-link')
    await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toMatch(
      /^http:.*\/gems\/ledger\/2.0.0\/Ledger\/Associations#has_many-instance_method$/,
    )
    await chooseInView(page, '.landed summary')
    await eventually(() => isInView(page, '.landed .listing pre')).toBe(true)
  })

  test('on a phone no name in the header is cut, and a label explains itself when tapped', async () => {
    const page = await open('phone', '/gems/ledger/Ledger/Base#committed-instance_method')
    await page.choose('.landed .label')
    expect(await shown(page, '#ui-preview')).toEqual(['Can be called only on self'])
    const cut = await page.$$eval('.header .gem, .trail [aria-current]', (names) => {
      for (const name of names) name.textContent = 'elasticsearch_persistence_model_adapters'
      return names.filter(
        (name) => name.scrollWidth > name.clientWidth || name.getBoundingClientRect().right > innerWidth,
      )
    })
    expect(cut).toEqual([])
  })
})
