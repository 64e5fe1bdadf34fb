// A class that is too large for one page.
import { beforeAll, describe, expect, test } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { sheetOfAnchor } from '../../src/model/sheets.ts'
import { createApp, DEFAULT_SITE } from '../../src/public.ts'
import { giant } from '../support/giant.js'
import { putAll } from '../support/site.js'

const FRAGMENT = { 'HX-Request': 'true' }
const store = memoryStore()
beforeAll(async () => putAll(store, [await giant()]))

async function get(address, { headers, site } = {}) {
  const request = new Request(`http://localhost/gems/giant${address}`, { headers })
  return (await createApp({ kv: store, site }).fetch(request)).text()
}

const all = (html, pattern) => Array.from(html.matchAll(pattern), ([, found]) => found)
const describedIn = (html) => all(html, /<(?:article|li) id="([^"]*)"/g)
const startsIn = (html) => all(html, /data-start="([^"]*)"/g)

describe.for(['/Long', '/Wide'])('%s', (path) => {
  test('each member is on one page, the one that its anchors tell, and no page has an id twice', async () => {
    const starts = startsIn(await get(path))
    const pages = await Promise.all(starts.map((_, at) => get(`${path}?page=${at + 1}`)))
    expect(pages.length).toBeGreaterThan(3)
    expect(pages.flatMap(describedIn).sort()).toEqual(describedIn(await get(`${path}?page=all`)).sort())
    for (const [at, html] of pages.entries()) {
      const anchors = [...describedIn(html), ...all(html, /id="([^"]*)" (?:class="anchor"|data-option)/g)]
      expect(new Set(anchors.map((anchor) => sheetOfAnchor(starts, anchor)))).toEqual(new Set([at + 1]))
      const ids = all(html, / id="([^"]*)"/g)
      expect(ids.length).toBe(new Set(ids).size)
    }
  })

  test('every page has every anchor', async () => {
    const anchors = all(await get(`${path}?page=all`), / id="([^"]*(?:_method|-constant|weighing))"/g)
    expect(anchors).toEqual(expect.arrayContaining(['size=-instance_method', 'weighing']))
    const ids = new Set(all(await get(`${path}?page=2`), / id="([^"]*)"/g))
    expect(anchors.filter((anchor) => !ids.has(anchor))).toEqual([])
  })

  test('a preview, a search of the page and the source listings reach a later page', async () => {
    expect(await get(`${path}?preview=thing9-instance_method`, { headers: FRAGMENT })).toContain('Does 9.')
    expect(await get(`${path}?toc=weigh`, { headers: FRAGMENT })).toContain(`${path}#weigh-instance_method`)
    const last = startsIn(await get(path)).length
    expect(await get(`${path}?listings&page=${last}`, { headers: FRAGMENT })).toContain('>weigh<')
    expect(await get(`${path}?listings`, { headers: FRAGMENT })).not.toContain('>weigh<')
  })
})

test('where there is room, a page lists the members of the others', async () => {
  const link = (path) => new RegExp(`href="/gems/giant${path}\\?page=\\d#weigh-instance_method"`)
  expect(await get('/Long')).toMatch(link('/Long'))
  expect(await get('/Wide')).not.toMatch(link('/Wide'))
})

test('search engines know each page by itself, and a page that there is not is the first', async () => {
  const canonicalOf = async (query) => all(await get(`/Wide${query}`), /rel="canonical" href="[^"]*(\/[^"]*)"/g)
  const found = await Promise.all(['?page=2', '?page=1', '?page=99', '?page=x', '?page=all'].map(canonicalOf))
  expect(found.flat()).toEqual(['/Wide?page=2', '/Wide', '/Wide', '/Wide', '/Wide'])
})

test("an operator's own view is given the whole class", async () => {
  const Namespace = ({ page }) => `${page.namespace.methods.length} methods`
  expect(await get('/Wide', { site: { ...DEFAULT_SITE, views: { Namespace } } })).toContain('1206 methods')
})
