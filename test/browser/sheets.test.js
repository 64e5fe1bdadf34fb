import { describe, expect, test } from 'vitest'
import { giant } from '../support/giant.js'
import { noBrowser, violationsOf } from './browser.js'
import { eventually, isInView, scrollTo, useReader } from './reader.js'

const LANDINGS = {
  'thing9-instance_method': 'thing9-instance_method',
  'method-i-thing9': 'thing9-instance_method',
  'size=-instance_method': 'size-instance_method',
  'initialize-instance_method': 'initialize-instance_method',
  'weigh-instance_method-grams': 'weigh-instance_method-grams',
  weighing: 'weighing',
}

const landed = (page) => page.evaluate(() => document.querySelector('.member.landed, .member .landed')?.id)
const ofWorker = (page) =>
  page.requests.filter((url) => url.includes('/gems/')).map((url) => url.replace(/.*giant/, ''))

describe.skipIf(noBrowser)('a class of several pages', () => {
  // `Wide` has too many members for every page to hold their anchors.
  const open = useReader(async () => [await giant(5100)])

  test.for(['Long', 'Wide'])('every kind of anchor in %s leads to its page', async (name) => {
    const page = await open('desktop', '/gems/giant/')
    for (const [anchor, id] of Object.entries(LANDINGS)) {
      await page.goto('/gems/giant/')
      await page.goto(`/gems/giant/${name}#${anchor}`)
      await eventually(() => landed(page)).toBe(id)
      expect(await isInView(page, '.landed')).toBe(true)
    }
    expect(await page.textContent('#ui-alert')).toBe('')
    await page.goBack()
    await eventually(() => new URL(page.url()).pathname).toBe('/gems/giant/')
  })

  test('an inherited member leads on to its owner, and one that there is not is said to be missing', async () => {
    const page = await open('desktop', '/gems/giant/Wide#wave-instance_method')
    await eventually(() => page.textContent('h1')).toBe('Base')
    await page.goto('/gems/giant/Wide#zip-instance_method')
    await eventually(() => page.textContent('#ui-alert')).toContain('has no Wide#zip')
  })

  test("a result of a search has its words marked on the member's page", async () => {
    const page = await open('desktop', '/gems/giant/Wide?mark=does#thing9-instance_method')
    await eventually(() => page.locator('.landed mark').allTextContents()).toEqual(['Does'])
  })

  test('on a phone, pages turn, TOC leads straight to another, and its source opens', async () => {
    const page = await open('phone', '/gems/giant/Long')
    await page.choose('#ui-sheets [rel="next"]')
    await eventually(() => page.textContent('#ui-sheets summary')).toMatch(/^Page 2 of/)
    await page.choose('#ui-sheets summary')
    expect(await violationsOf(page, '#ui-sheets')).toEqual([])
    await page.show('toc')
    await page.choose('#toc a:has-text("thing9")')
    await eventually(() => landed(page)).toBe('thing9-instance_method')
    await page.choose('.landed .listing > summary')
    await eventually(() => page.textContent('.landed .listing')).toContain('def thing9(a)')
  })

  test('a view is one request, until the reader comes to the end', async () => {
    const page = await open('phone', '/gems/giant/Long')
    await page.waitForLoadState('networkidle')
    expect(ofWorker(page)).toEqual(['/Long'])
    await scrollTo(page, 1e6)
    await eventually(() => ofWorker(page)).toEqual(['/Long', '/elsewhere/Long?part'])
  })
})
