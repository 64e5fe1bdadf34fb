import { describe, expect, test } from 'vitest'
import { harborReleases } from '../support/harbor.js'
import { noBrowser } from './browser.js'
import { ALL_SIZES, eventually, forgive, isInView, SHIP, scrollOf, scrollTo, shown, useReader } from './reader.js'

const landed = (page) => page.getAttribute('.landed', 'id')

describe.skipIf(noBrowser)('moving about', () => {
  const open = useReader(harborReleases)

  describe.for(ALL_SIZES)('%s', (size) => {
    test('search, open, follow a link, Back, Forward and reload', async () => {
      const page = await open(size, '/gems/harbor/')
      await page.evaluate(() => Object.assign(window, { firstLoad: true }))
      await page.choose('[data-action="search"]')
      await page.keyboard.type('Ship')
      await page.choose('#list .matches a')
      await eventually(() => page.title()).toBe('Harbor::Ship · harbor 2.0.0')
      expect(await page.locator('.trail a').allTextContents()).toEqual(['index', 'Harbor', 'Ship'])
      expect(await page.textContent('#toc')).toContain('Instance Method Details')
      expect(await page.inputValue('#ui-list-query')).toBe('Ship')

      await page.choose('#sail-instance_method summary')
      await page.waitForSelector('#sail-instance_method .listing pre')
      await page
        .locator('#sail-instance_method .tags a:text("Aground")')
        .evaluate((link) => link.scrollIntoView({ block: 'center' }))
      const position = await scrollOf(page)
      await page.choose('#sail-instance_method .tags a:text("Aground")')
      await eventually(() => page.textContent('h1')).toBe('Harbor::Aground')
      expect(await scrollOf(page)).toBe(0)

      await page.goBack()
      await eventually(() => scrollOf(page)).toBe(position)
      await page.goForward()
      await eventually(() => page.textContent('h1')).toBe('Harbor::Aground')
      await page.goBack()
      await eventually(() => scrollOf(page)).toBe(position)
      expect(await page.evaluate(() => window.firstLoad)).toBe(true)
      await page.reload()
      await eventually(() => scrollOf(page)).toBe(position)
    })

    test('lands on an anchor, which TOC marks, and the last link of the header goes to the top', async () => {
      const page = await open(size, '/gems/harbor/')
      await page.choose('#main a:has-text("moor")')
      expect(await landed(page)).toBe('moor-instance_method')
      expect(await isInView(page, '.landed')).toBe(true)
      await page.show('toc')
      await eventually(() => shown(page, '#toc [aria-current]')).toEqual(['#moor'])
      await page.$eval('#Overview', (section) => section.scrollIntoView())
      await eventually(() => shown(page, '#toc [aria-current]')).toEqual(['Overview'])
      await page.choose('.trail [aria-current]')
      await eventually(() => scrollOf(page)).toBe(0)
    })

    test('a failed request says so, and can be tried again', async () => {
      const page = await open(size, SHIP)
      await page.route('**/Harbor/Vessel', (route) => route.fulfill({ status: 503 }))
      await page.choose('.title a:text("Harbor::Vessel")')
      await eventually(() => page.textContent('#ui-alert')).toContain('could not be loaded')
      expect(page.url()).toMatch(/Ship$/)
      await page.unrouteAll()
      await page.choose('#ui-alert :text("Retry")')
      await eventually(() => page.textContent('h1')).toBe('Harbor::Vessel')
      forgive(page, /503/)
    })

    test('the version switcher stays on the member, or says that the release lacks it', async () => {
      const page = await open(size, `${SHIP}#sail-instance_method`)
      const switchTo = async (version) => {
        await page.choose('.menu summary')
        await page.choose(`.menu a:has-text("${version}")`)
        await page.waitForURL(`**/${version}/**`)
      }
      await switchTo('1.0.0')
      expect(await landed(page)).toBe('sail-instance_method')
      expect(await page.textContent('.release-notice')).toContain('older release')
      await page.choose('#row-instance_method .permalink')
      await switchTo('2.0.0')
      await eventually(() => page.textContent('#ui-alert')).toContain('harbor 2.0.0 has no Harbor::Ship#row.')
    })

    test('all source listings come in one request', async () => {
      const page = await open(size, SHIP)
      expect(await page.content()).not.toContain('sailing to')
      await page.choose('#ui-sources')
      await eventually(() => shown(page, '#sail-instance_method .listing pre')).toEqual([
        'def sail(to: nil)\n  "sailing to #{to}"\nend',
      ])
      expect(await page.locator('.listing pre').count()).toBe(await page.locator('.listing').count())
      expect(page.requests.filter((url) => url.includes('?listings'))).toHaveLength(1)
      await page.choose('#ui-sources:text("S-")')
      expect(await shown(page, '.listing pre')).toEqual([])
      await page.choose('.trail a:text("index")')
      await eventually(() => page.isDisabled('#ui-sources')).toBe(true)
    })

    test('each of the three parts stays collapsed on the next page', async () => {
      const page = await open(size, SHIP)
      await page.choose('#Relationships h2 button')
      expect(await shown(page, '.facts dt')).toContain('Instance Chain')
      for (const part of ['Relationships', 'Overview', 'Instance-Method-Summary'])
        await page.choose(`#${part} h2 button`)
      expect(await shown(page, '.facts, .overview .prose, .summary p')).toEqual([])
      expect(await page.innerText('#Instance-Attribute-Summary .summary')).toMatch(/^#name\s+rw\s+#flag\s+readonly/)
      await page.goto('/gems/harbor/Harbor/Vessel')
      expect(await shown(page, '.facts, .summary p')).toEqual([])
      await page.choose('#Instance-Method-Summary [aria-expanded="false"]')
      expect(await shown(page, '.facts, .summary p')).toEqual(['Keeps it up.'])
    })

    test('copies code, and previews a link that has the focus', async () => {
      const page = await open(size, SHIP, { permissions: ['clipboard-read', 'clipboard-write'] })
      await page.choose('.example [data-action="copy"]')
      await eventually(() => page.evaluate(() => navigator.clipboard.readText())).toBe('ship.sail(to: "Brest")')
      await page.keyboard.press('Tab')
      await page.focus('#steam-instance_method .notice a')
      await eventually(() => shown(page, '#ui-preview')).toEqual(['Harbor::Ship#sail(to: nil) ⇒ String?Sets out.'])
      await page.keyboard.press('Escape')
      expect(await page.isVisible('#ui-preview')).toBe(false)
    })
  })

  test('the version menu leads back from a release that lacks the class', async () => {
    const page = await open('desktop', '/gems/harbor/1.0.0/Harbor/Tug')
    expect(await page.textContent('.lead')).toContain('harbor 1.0.0 has no Harbor::Tug')
    await page.click('.menu summary')
    await page.click('.menu a:has-text("2.0.0")')
    await eventually(() => page.textContent('h1')).toBe('Harbor::Tug')
    forgive(page, /404/)
  })

  test('an image that cannot be loaded shows as its text', async () => {
    const page = await open('desktop', '/gems/harbor/file/docs/guide.md')
    await page.route('**/guide.md', async (route) => {
      const response = await route.fetch()
      const badge = '<img src="/gems/harbor/image/gone.svg" alt="Build status">'
      await route.fulfill({ response, body: (await response.text()).replace('They turn.', badge) })
    })
    await page.reload()
    await eventually(() => shown(page, '.prose p')).toEqual(['Build status'])
    forgive(page, /404/)
  })

  test('hovering previews a link and fetches its page, so that the click asks for nothing', async () => {
    const page = await open('desktop', '/gems/harbor/')
    await page.hover('#main a:has-text("Harbor::Ship")')
    await eventually(() => shown(page, '#ui-preview p')).toEqual(['A ship that sails.'])
    expect(page.requests.filter((url) => url.endsWith('/Ship'))).toHaveLength(1)
    await page.click('#main a:has-text("Harbor::Ship")')
    await eventually(() => page.textContent('h1')).toBe('Harbor::Ship')
    expect(page.requests.filter((url) => url.endsWith('/Ship'))).toHaveLength(1)
  })

  test('a slow page shows progress, and loses to a later click', async () => {
    const page = await open('desktop', SHIP)
    const held = new Promise((resolve) => page.route('**/Harbor/Vessel', resolve))
    await page.click('#list a:has-text("Vessel")')
    await page.waitForSelector('.progress')
    await page.click('#list a:has-text("Knots")')
    await eventually(() => page.textContent('h1')).toBe('Harbor::Knots')
    await (await held).continue()
    await page.waitForSelector('.progress', { state: 'detached' })
    expect(await page.textContent('h1')).toBe('Harbor::Knots')
  })

  test("answers to RDoc's anchors, a writer's, a constructor's and an inherited method's", async () => {
    const page = await open('desktop', SHIP)
    for (const [anchor, name] of [
      ['method-i-empty-3F', '#empty?'],
      ['method-i-5B-5D', '#[]'],
      ['method-c-new', '.new'],
      ['attribute-i-flag', '#flag'],
      ['name=-instance_method', '#name'],
      ['initialize-instance_method', '.new'],
      ['LIMIT', 'LIMIT'],
      ['sail', '#sail'],
      ['float-instance_method', '#float'],
    ]) {
      await page.goto(`${SHIP}#${anchor}`)
      await eventually(() => page.textContent('.landed code > a')).toBe(name)
    }
  })

  test("an inherited member's anchor leads to its text, and Back leads back past it", async () => {
    const page = await open('desktop', '/gems/harbor/')
    await page.goto(`${SHIP}#hold-class_method`)
    await eventually(() => page.title()).toBe('#hold · Harbor::Cargo::ClassMethods · harbor 2.0.0')
    await page.goBack()
    await eventually(() => page.title()).toBe('harbor 2.0.0')
  })

  test('PageDown scrolls MAIN on a fresh load, after a choice in either pane, and after Esc', async () => {
    const page = await open('laptop', `${SHIP}#name=-instance_method`)
    const pagesDown = async () => {
      await scrollTo(page, 0)
      await page.keyboard.press('PageDown')
      await eventually(() => scrollOf(page)).toBeGreaterThan(500)
    }
    await pagesDown()
    await page.click('#toc a:has-text("Overview")')
    await pagesDown()
    await page.keyboard.press('/')
    await page.keyboard.type('moor')
    await page.keyboard.press('Enter')
    await eventually(() => landed(page)).toBe('moor-instance_method')
    await pagesDown()
    await page.keyboard.press('/')
    await page.keyboard.press('Escape')
    expect(await page.evaluate(() => document.activeElement.id)).toBe('main')
  })

  test('the source view marks a line and leads back to the docs', async () => {
    const page = await open('desktop', `${SHIP}#sail-instance_method`)
    await page.click('#sail-instance_method summary')
    await page.click('#sail-instance_method .listing-head a')
    await eventually(() => page.textContent('.landed')).toContain('def sail')
    await page.click('.landed .defines')
    await eventually(() => landed(page)).toBe('sail-instance_method')
  })

  test('Back within one page returns to where the reader was', async () => {
    const page = await open('desktop', '/gems/harbor/')
    await scrollTo(page, 300)
    await page.click('#toc a:has-text("Mooring")')
    expect(await landed(page)).toBe('mooring')
    await page.goBack()
    await eventually(() => scrollOf(page)).toBe(300)
  })

  test.for(['phone', 'desktop'])('%s is readable without JavaScript', async (size) => {
    const page = await open(size, '/gems/harbor/', { javaScriptEnabled: false })
    await page.choose('.header a:text("LIST")')
    await page.choose('#main a:text("Methods")')
    await page.choose('#main a:has-text("#sail")')
    await page.choose('#sail-instance_method summary')
    await page.choose('#sail-instance_method .listing-head a')
    expect(await page.textContent(':target')).toContain('def sail')
    await page.choose('.header a[aria-label="Search"]')
    await page.fill('#main [name="q"]', 'moor')
    await page.keyboard.press('Enter')
    await eventually(() => shown(page, '.hit > a')).toEqual(['#moor'])
  })
})
