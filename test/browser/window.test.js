import { describe, expect, test } from 'vitest'
import { armada, harborReleases } from '../support/harbor.js'
import { noBrowser } from './browser.js'
import { ALL_SIZES, boxOf, eventually, SHIP, shown, useReader } from './reader.js'

const panesOf = (page) => page.$$eval('.pane', (panes) => panes.filter((pane) => pane.offsetWidth).map(({ id }) => id))
const styleOf = (page, selector, name) => page.$eval(selector, (one, key) => getComputedStyle(one)[key], name)

async function set(page, selector) {
  await page.choose('[data-action="settings"]')
  await page.choose(`#ui-settings ${selector}`)
  await page.keyboard.press('Escape')
}

describe.skipIf(noBrowser)('the window', () => {
  const open = useReader(async () => [...(await harborReleases()), await armada(1)], { domain: 'docs.localhost' })

  test.for([
    ['phone', '0 (narrow)', []],
    ['upright', '0 (narrow)', []],
    ['tablet', '1 (medium)', ['list']],
    ['desktop', '2 (wide)', ['list', 'toc']],
  ])('%s docks %s, and nothing scrolls sideways but code and tables', async ([size, docked, panes]) => {
    const page = await open(size, '/gems/harbor/')
    expect(await panesOf(page)).toEqual(panes)
    await page.choose('[data-action="settings"]')
    expect(await page.textContent('#ui-docked-panes')).toBe(docked)
    expect(await page.textContent('#ui-mono-chars')).toMatch(/^\d+ in the window, \d+ on the screen$/)

    for (const address of ['/', '/Harbor/Cargo/ClassMethods', '/Harbor/Ship', '/index', '/source/lib/harbor.rb']) {
      await page.goto(`/gems/harbor/1.0.0${address}`)
      const wide = await page.$$eval('html, .header, #main', (all) =>
        all.filter((one) => one.scrollWidth > one.clientWidth),
      )
      expect(wide, address).toEqual([])
    }
  })

  test.for(['phone', 'upright'])('%s floats one pane at a time, until a choice or a tap outside', async (size) => {
    const page = await open(size, SHIP)
    await page.show('list')
    const { x, width } = await boxOf(page, '#list')
    expect(x + width).toBe(page.viewportSize().width)
    await page.show('toc')
    expect(await panesOf(page)).toEqual(['toc'])
    await page.choose('#toc a:has-text("Overview")')
    await eventually(() => panesOf(page)).toEqual([])
    await page.show('list')
    await page.touchscreen.tap(10, 400)
    await eventually(() => panesOf(page)).toEqual([])
  })

  test('in a medium window, panes that are placed alike take turns', async () => {
    const page = await open('tablet', SHIP)
    await page.show('toc')
    expect(await panesOf(page)).toEqual(['list', 'toc'])
    await set(page, '[name="medium-toc"][value="docked"]')
    expect(await panesOf(page)).toEqual(['toc'])
    expect((await boxOf(page, '#toc')).x).toBe(0)
    await page.show('list')
    expect(await panesOf(page)).toEqual(['list'])
  })

  test('a wide window keeps its own places, and floats both panes side by side', async () => {
    const page = await open('desktop', SHIP)
    await set(page, '[name="wide-list"][value="floating"]')
    await set(page, '[name="wide-toc"][value="floating"]')
    const [list, toc] = [await boxOf(page, '#list'), await boxOf(page, '#toc')]
    expect([list.x + list.width, toc.x + toc.width]).toEqual([toc.x, 1920])
    await set(page, '[name="wide-toc"][value="hidden"]')
    expect(await panesOf(page)).toEqual(['list'])
    await page.setViewportSize({ width: 1180, height: 820 })
    await eventually(async () => (await boxOf(page, '#list')).x).toBe(0)
  })

  test('on a tablet with nothing docked, a listing is a little over 80 characters wide', async () => {
    const page = await open('tablet', `${SHIP}#sail-instance_method`)
    await page.choose('[data-toggle="list"]')
    await page.choose('#sail-instance_method summary')
    const columns = await page.locator('#sail-instance_method .listing pre').evaluate((pre) => {
      const word = pre.querySelector('.f')
      const character = word.getBoundingClientRect().width / word.textContent.length
      return (pre.clientWidth - 2 * Number.parseFloat(getComputedStyle(pre).paddingLeft)) / character
    })
    expect(columns).toBeGreaterThan(80)
    expect(columns).toBeLessThan(88)
  })

  test.for(['upright', 'tablet', 'desktop'])('%s: a handle sets the width, which lasts', async (size) => {
    const page = await open(size, SHIP)
    await page.show('list')
    const widthOf = async () => Math.round((await boxOf(page, '#list')).width)
    const before = await widthOf()
    const handle = await boxOf(page, '#list .handle')
    const from = { x: handle.x + handle.width / 2, y: handle.y + handle.height / 2 }
    const to = { ...from, x: from.x + (size === 'upright' ? -48 : 48) }
    if (size === 'desktop') {
      await page.mouse.move(from.x, from.y)
      await page.mouse.down()
      await page.mouse.move(to.x, to.y)
      await page.mouse.up()
    } else {
      const session = await page.context().newCDPSession(page)
      await session.send('Input.dispatchTouchEvent', { type: 'touchStart', touchPoints: [from] })
      await session.send('Input.dispatchTouchEvent', { type: 'touchMove', touchPoints: [to] })
      await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
    }
    await eventually(() => page.getAttribute('#list .handle', 'aria-valuenow')).toBe(String((before + 48) / 16))
    await page.press('#list .handle', size === 'upright' ? 'ArrowRight' : 'ArrowLeft')
    await page.reload()
    await page.show('list')
    expect(await widthOf()).toBe(before + 32)
  })

  test.for(ALL_SIZES)('%s: settings hold on another subdomain, before the main script runs', async (size) => {
    const page = await open(size, 'http://harbor.docs.localhost:PORT/Harbor/Ship')
    const light = await styleOf(page, 'body', 'backgroundColor')
    await set(page, '[name="theme"][value="dark"]')
    const dark = await styleOf(page, 'body', 'backgroundColor')
    expect(dark).not.toBe(light)
    await page.choose('[data-action="settings"]')
    await page.fill('[name="fontSize"]', '20')

    await page.route('**/app.js', (route) => route.fulfill({ contentType: 'text/javascript', body: '' }))
    await page.goto(page.url().replace('harbor.', 'armada.').replace('Harbor/Ship', 'Armada'))
    expect(await styleOf(page, 'body', 'backgroundColor')).toBe(dark)
    expect(await styleOf(page, 'html', 'fontSize')).toBe('20px')
  })

  test('a larger font makes the same window medium', async () => {
    const page = await open('desktop', SHIP)
    await page.choose('[data-action="settings"]')
    await page.fill('[name="fontSize"]', '24')
    expect(await page.textContent('#ui-docked-panes')).toBe('1 (medium)')
  })

  test.for(ALL_SIZES)('%s: nodoc objects and private ones with no text are hidden until asked for', async (size) => {
    const page = await open(size, SHIP)
    const either = async () => (await shown(page, '.permalink')).filter((name) => /ballast|rivet/.test(name))
    expect(await either()).toEqual([])
    expect(await shown(page, '.owner h3')).not.toContain('::Harbor::Audit - Prepended')
    await page.choose('.hidden-hint [name="private"]')
    expect(await either()).toEqual(['#ballast'])
    await set(page, '[name="private"][value="hidden"]')
    await set(page, '[name="nodoc"]')
    expect(await either()).toEqual(['#rivet'])
    expect(await shown(page, '.owner h3')).toContain('::Harbor::Audit - Prepended')
    await page.goto(`${SHIP}#ballast-instance_method`)
    await eventually(either).toEqual(['#ballast', '#rivet'])
  })

  test('a nodoc class shows its members on its own page', async () => {
    const page = await open('desktop', '/gems/harbor/Harbor/Bilge')
    expect(await shown(page, '.permalink')).toEqual(['#pump'])
    expect(await shown(page, '#toc a')).toContain('#pump')
    await eventually(() => shown(page, '#list .rows [aria-current]')).toEqual(['Bilge'])
  })

  test('on a phone, every control is at least 44 pixels high, and search is one tap away', async () => {
    const page = await open('phone', SHIP)
    await page.choose('[data-action="search"]')
    await page.keyboard.type('ship')
    await page.waitForSelector('#list .matches')
    const controls =
      ':is(.header, #list, .facts) :is(a, button, summary, input), .title a:not(p.prose a, .remarks a), .part button, .listing summary, .summary code > a'
    const small = await page.$$eval(controls, (all) =>
      all.filter((one) => one.checkVisibility() && one.offsetHeight < 44).map(({ outerHTML }) => outerHTML),
    )
    expect(small).toEqual([])

    // A keyboard takes the lower half of the screen.
    await page.setViewportSize({ width: 390, height: 420 })
    const { y, height } = await boxOf(page, '#ui-list-matches')
    expect(y + height).toBeLessThanOrEqual(420)
    expect(await shown(page, '#list .matches b')).toEqual(['Ship'])
  })

  test.for(['phone', 'desktop'])('%s: a class opens on what it is for, with Relationships folded', async (size) => {
    const page = await open(size, SHIP)
    expect(await shown(page, '.title > .gist')).toEqual(['A ship that sails.'])
    expect(await shown(page, '#Relationships > :not(h2)')).toEqual([
      'Mixes in 3 modules · Parent of Tug · Defined in harbor.rb',
    ])
    await page.goto('/gems/harbor/Harbor')
    await page.choose('.digest a:text("classes and modules")')
    expect(await shown(page, '.facts dt')).toContain('Exceptions')
  })

  test('on a laptop the panes take at most a third, and an empty TOC gives its room back', async () => {
    const page = await open('laptop', SHIP)
    expect(await panesOf(page)).toEqual(['list', 'toc'])
    expect((await boxOf(page, '#main')).x).toBeLessThanOrEqual(page.viewportSize().width / 3)
    await page.click('.menu summary')
    await page.click('.menu a:text("All releases")')
    await eventually(() => panesOf(page)).toEqual(['list'])
  })

  test('a window as narrow as a phone has the same header of two rows with a mouse', async () => {
    const page = await open('desktop', SHIP, { viewport: { width: 390, height: 844 } })
    expect((await boxOf(page, '[data-action="search"]')).y).toBeLessThan(10)
    expect(await boxOf(page, '.header')).toEqual(await boxOf(await open('phone', SHIP), '.header'))
  })

  test('prints the whole page and nothing else, in the light theme', async () => {
    const page = await open('desktop', SHIP, { colorScheme: 'dark' })
    await page.emulateMedia({ media: 'print' })
    expect(await panesOf(page)).toEqual([])
    expect(await page.isVisible('.header')).toBe(false)
    expect((await boxOf(page, '#main')).height).toBeGreaterThan(1080)
    expect(await styleOf(page, 'body', 'backgroundColor')).toBe('rgb(255, 255, 255)')
    const heading = await page.$eval('#Overview button', (button) => {
      const text = new Range()
      text.selectNodeContents(button)
      return text.getBoundingClientRect().left
    })
    expect(heading).toBe((await boxOf(page, 'h1')).x)
  })
})
