import { describe, expect, test } from 'vitest'
import { armada, harborReleases } from '../support/harbor.js'
import { noBrowser } from './browser.js'
import {
  ALL_SIZES,
  eventually,
  focused,
  forgive,
  isInView,
  SHIP,
  scrollOf,
  scrollTo,
  shown,
  useReader,
} from './reader.js'

const tabOf = (page) => shown(page, '#list .tabs [aria-current]')
const namesIn = (page, pane) => shown(page, `#${pane} .rows b`)

describe.skipIf(noBrowser)('LIST, TOC and the keys', () => {
  const open = useReader(async () => [...(await harborReleases()), await armada(1250)])

  describe.for(ALL_SIZES)('%s', (size) => {
    test('trees open and close, and LIST stays as it is while MAIN changes', async () => {
      const page = await open(size, SHIP)
      await page.show('list')
      await page.choose('#list [data-action="close-all"]')
      expect(await namesIn(page, 'list')).toEqual(['Harbor'])
      await page.choose('#list [data-action="open-all"]')
      const all = ['Harbor', 'Audit', 'Cargo', 'ClassMethods', 'Knots', 'Ship', 'Tug', 'Vessel']
      expect(await namesIn(page, 'list')).toEqual(all)
      await page.choose('#list a:has-text("Tug")')
      await eventually(() => page.textContent('h1')).toBe('Harbor::Tug')
      await page.show('list')
      expect(await namesIn(page, 'list')).toEqual(all)
      expect(await shown(page, '#list .rows [aria-current]')).toEqual(['Tug'])

      await page.choose('#list [data-list="exceptions"]')
      await eventually(() => namesIn(page, 'list')).toEqual(['StandardError', 'Error'])
      await page.choose('#list [data-list="constants"]')
      await eventually(() => shown(page, '#list .rows a')).toEqual(['LIMIT Harbor::Ship'])
      expect(await page.isVisible('#list [data-action="open-all"]')).toBe(false)
    })

    test('a search shows what other lists have, Enter opens the first match, and Esc asks for nothing', async () => {
      const page = await open(size, SHIP)
      await page.keyboard.press('/')
      await page.keyboard.type('sail')
      await eventually(() => shown(page, '#list .matches mark')).toEqual(['sail'])
      expect(await shown(page, '#list .tally')).toEqual(['1 match in Methods'])
      await page.press('#ui-list-query', 'Enter')
      await eventually(() => page.url()).toMatch(/#sail-instance_method$/)

      await page.show('list')
      const asked = page.requests.length
      await page.keyboard.press('Escape')
      expect(await page.inputValue('#ui-list-query')).toBe('')
      expect(await namesIn(page, 'list')).toContain('Vessel')
      expect(page.requests.slice(asked).filter((url) => url.includes('/list/'))).toEqual([])
    })

    test('TOC finds the methods of one name in call order, nodoc ones marked', async () => {
      const page = await open(size, SHIP)
      await page.show('toc')
      await page.fill('#ui-toc-query', 'save')
      const owners = ['Harbor::Audit', 'Harbor::Ship', 'Harbor::Cargo', 'Harbor::Vessel']
      await eventually(() => shown(page, '#toc .matches small')).toEqual(owners)
      expect(await page.getAttribute('#toc .matches .symbol', 'title')).toBe('nodoc')
    })

    test('Ctrl-Alt keys show lists and panes', async () => {
      const page = await open(size, SHIP)
      for (const [key, tab] of Object.entries({ m: 'Methods', d: 'Docs', c: 'Classes' })) {
        await page.keyboard.press(`Control+Alt+${key}`)
        await eventually(() => tabOf(page)).toEqual([tab])
      }
      const asked = page.requests.length
      await page.keyboard.press('Control+Alt+l')
      expect(await page.isVisible('#list')).toBe(false)
      await page.keyboard.press('Control+Alt+t')
      expect(await page.isVisible('#toc')).toBe(size !== 'desktop')
      expect(page.requests).toHaveLength(asked)
      await page.keyboard.press('?')
      expect(await page.isVisible('#ui-keys')).toBe(true)
      await page.keyboard.press('Escape')
      await page.keyboard.press('Control+Alt+i')
      await eventually(() => page.title()).toBe('Index · harbor 2.0.0')
      await page.keyboard.press('Control+Alt+s')
      await page.keyboard.type('a/?')
      expect(await page.inputValue('#ui-list-query')).toBe('a/?')
    })

    test('20,000 methods load as they are reached, by scrolling, by initial or by following a link', async () => {
      const page = await open(size, '/gems/armada/Armada/Boat999#k_999-instance_method')
      await page.show('list')
      await eventually(() => shown(page, '#list .rows [aria-current]')).toEqual(['Boat999'])
      await page.keyboard.press('Control+Alt+m')
      await eventually(() => shown(page, '#list .rows [aria-current] b')).toEqual(['#k_999'])
      await eventually(() => isInView(page, '#list .rows [aria-current]')).toBe(true)
      await page.keyboard.press('g')
      await eventually(() => focused(page)).toBe('#g_0 Armada::Boat0')
      expect(await isInView(page, '#list a:focus')).toBe(true)
      await scrollTo(page, 10_000_000, '#ui-list-rows')
      await page.waitForSelector('#list a:has-text("p_999")')
      expect(await page.locator('#list .rows li').count()).toBeLessThan(2000)
    })
  })

  test('the arrow keys move through a tree, and Enter opens a row', async () => {
    const page = await open('desktop', SHIP)
    await page.keyboard.press('/')
    const visited = []
    for (const key of ['Down', 'Down', 'Down', 'Right', 'Right', 'Left', 'Left', 'Down', 'Up']) {
      await page.keyboard.press(`Arrow${key}`)
      visited.push(await focused(page))
    }
    expect(visited.join(' ')).toBe('Harbor Audit Cargo Cargo ClassMethods Cargo Cargo Knots Cargo')
    await page.keyboard.press('Enter')
    await eventually(() => page.textContent('h1')).toBe('Harbor::Cargo')
    expect(await focused(page)).toBe('Cargo')
  })

  test('a few matches are followed by the best of each other list, which leads to the rest', async () => {
    const page = await open('desktop', SHIP)
    await page.fill('#ui-list-query', 's')
    const tallies = async () => (await shown(page, '#list .tally')).map((tally) => tally.split(' ').at(-1))
    await eventually(tallies).toEqual(['Classes', 'Methods', 'Docs'])
    expect(await page.locator('#list .matches').nth(1).locator('li').count()).toBe(8)
    await page.click('#list .elsewhere:has-text("Show all")')
    await eventually(tallies).toEqual(['Methods', 'Classes', 'Docs'])
    expect(await tabOf(page)).toEqual(['Methods'])
    await page.click('#list :text("Search all gems")')
    await eventually(() => page.textContent('h1')).toBe('Search all gems')
    expect(await page.inputValue('[name="q"]')).toBe('s')
  })

  test('the catalogue searches as one types, and Back returns to the results', async () => {
    const page = await open('desktop', '/')
    const found = () => shown(page, '#ui-found .entries a')
    await page.keyboard.press('/')
    await page.keyboard.type('moor')
    await eventually(found).toEqual(['Harbor::Ship#moor'])
    await page.fill('[name="q"]', '')
    await eventually(found).toEqual(['armada', 'harbor'])
    await page.keyboard.type('Tug')
    await eventually(found).toEqual(['Harbor::Tug'])
    await page.keyboard.press('ArrowDown')
    await page.keyboard.press('Enter')
    await page.waitForURL('**/Harbor/Tug')
    await page.goBack()
    await eventually(found).toEqual(['Harbor::Tug'])
  })

  test('AltGr types in a field, while Ctrl-Option works outside one', async () => {
    const page = await open('desktop', SHIP)
    const isLeftAlone = (selector, init) =>
      page.$eval(selector, (target, keys) => target.dispatchEvent(new KeyboardEvent('keydown', keys)), {
        ctrlKey: true,
        altKey: true,
        bubbles: true,
        cancelable: true,
        ...init,
      })
    expect(await isLeftAlone('#ui-list-query', { key: 'ł', code: 'KeyL' })).toBe(true)
    expect(await page.isVisible('#list')).toBe(true)
    expect(await isLeftAlone('#main', { key: '¬', code: 'KeyL' })).toBe(false)
    expect(await page.isVisible('#list')).toBe(false)
  })

  test('more matches load on scroll, in LIST and on the search page, and a failure can be retried', async () => {
    const page = await open('desktop', '/gems/armada/search?q=Boat1')
    await scrollTo(page, 100_000)
    await eventually(() => page.locator('.hit').count()).toBe(100)

    await page.fill('#ui-list-query', 'Boat2')
    await eventually(() => shown(page, '#list .tally')).toEqual(['111 matches in Classes'])
    await page.route('**/list/search?*', (route) => route.abort())
    await scrollTo(page, 100_000, '#ui-list-matches')
    await page.waitForSelector('#ui-alert :text("Retry")')
    await page.unrouteAll()
    await page.click('#ui-alert :text("Retry")')
    await eventually(() => page.locator('#list .matches li').count()).toBe(100)
    forgive(page, /ERR_FAILED|htmx:(afterRequest|sendError)/)
  })

  test('LIST keeps its scroll position when a row in view is chosen', async () => {
    const page = await open('desktop', '/gems/armada/Armada/Boat500')
    await eventually(() => scrollOf(page, '#ui-list-rows')).toBeGreaterThan(0)
    const position = await scrollOf(page, '#ui-list-rows')
    await page.click('#list a:has-text("Boat505")')
    await eventually(() => shown(page, '#list .rows [aria-current]')).toEqual(['Boat505'])
    expect(await scrollOf(page, '#ui-list-rows')).toBe(position)
  })
})
