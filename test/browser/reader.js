import { afterAll, beforeAll, expect, onTestFinished } from 'vitest'
import { startSite } from '../support/site.js'
import { launch, newPage, SIZES } from './browser.js'

/** One for each way in which the window is laid out. A laptop's is a desktop's. */
export const ALL_SIZES = ['phone', 'upright', 'tablet', 'desktop']
export const SHIP = '/gems/harbor/Harbor/Ship'

export const eventually = (read) => expect.poll(read, { timeout: 20_000, interval: 25 })

/** Serves the registries to one Chromium for the tests of a suite. A test fails if its page reports any error. */
export function useReader(registries, options) {
  let site
  let browser
  beforeAll(async () => {
    const launching = launch()
    site = await startSite(await registries(), options)
    browser = await launching
  })
  afterAll(async () => {
    await browser?.close()
    await site?.close()
  })

  return async function open(size, address, settings = {}) {
    const page = await newPage(browser, { ...SIZES[size], baseURL: site.url, ...settings })
    onTestFinished(async () => {
      await page.context().close()
      expect(page.errors).toEqual([])
    })
    await page.goto(address.replace('PORT', new URL(site.url).port))
    const press = (selector) => (SIZES[size].hasTouch ? page.tap(selector) : page.click(selector))
    const show = async (pane) => (await page.isVisible(`#${pane}`)) || press(`[data-toggle="${pane}"]`)
    return Object.assign(page, { choose: press, show })
  }
}

/** The text of each match that is showing. */
export async function shown(page, selector) {
  return page.locator(selector).filter({ visible: true }).allTextContents()
}

export const boxOf = (page, selector) => page.locator(selector).first().boundingBox()
export const scrollOf = (page, selector = '#main') => page.$eval(selector, (element) => element.scrollTop)
export const focused = (page) => page.evaluate(() => document.activeElement.textContent)

export function scrollTo(page, top, selector = '#main') {
  return page.$eval(selector, (element, to) => element.scrollTo(0, to), top)
}

export async function isInView(page, selector) {
  const box = await boxOf(page, selector)
  return box !== null && box.y >= 0 && box.y < page.viewportSize().height
}

/** For a failure that the test itself causes, which Chromium reports on the console. */
export function forgive(page, pattern) {
  page.errors.splice(0, Infinity, ...page.errors.filter((error) => !pattern.test(error)))
}
