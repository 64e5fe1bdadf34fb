import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { openedTo, textOf } from '../../src/model/html.ts'
import { createApp, DEFAULT_SITE } from '../../src/public.ts'
import { treesOf } from '../../src/views/lists/trees.ts'
import { build } from '../support/gems.js'
import { armada, harborReleases } from '../support/harbor.js'
import { putAll, startSite } from '../support/site.js'

const HTMX = { headers: { 'HX-Request': 'true' } }
const SHIP = '/gems/harbor/Harbor/Ship'

const ODD = `
class Both
  def self.new(*); end
  def initialize(a); end
  def __proto__; end
  def constructor; end
  # Overloaded.
  # @overload pick(index)
  #   By position.
  # @overload pick(name, exact)
  #   By name.
  # @flavour salty <script>alert(1)</script>
  def pick(*); end
  define_method(:"<img src=x>") {}
end
module Tables
  PAIR = [
    1, # The first.
    2
  ]
  TABLE = {
    ${Array.from('abcdefghijklmnop', (key) => `${key}: 0,`).join('\n')}
  }
end
module Setup
  def initialize; end
end
class Hooks
  private def before # :doc:
  end
  private def inner; end
end
class Outside::Inner; end
`

let registries
let site
beforeAll(async () => {
  const odd = await build(ODD, { gem: { name: 'odd' } })
  registries = [...(await harborReleases()), await armada(30), odd.registry]
  site = await startSite(registries)
})
afterAll(() => site.close())

const between = (html, start, end) => html.slice(html.indexOf(start), html.indexOf(end, html.indexOf(start)))
const all = (html, pattern) => Array.from(html.matchAll(pattern), ([, inner]) => textOf(inner).trim())
const section = (html, id) => between(html, `<section id="${id}"`, '</section>')
const detail = (html, id) => between(html, `<article id="${id}"`, '</article>')
const entries = (html) => all(html, /<li[^>]*><div>(.*?)<\/div>/g)

describe("a class's page", () => {
  let html
  beforeAll(async () => {
    html = await site.text(SHIP, HTMX)
  })

  test('has its sections in order, and none that is empty', () => {
    expect(all(html, /<section[^>]*><h2>(.*?)<\/h2>/g)).toEqual([
      'Relationships & Source Files',
      'Overview',
      'Constant Summary',
      'In port',
      'Class Method Summary',
      'Instance Attribute Summary',
      'Instance Method Summary',
      'Constructor Details',
      'Class Method Details',
      'Instance Attribute Details',
      'Instance Method Details',
    ])
  })

  test('tells its relationships', () => {
    const facts = section(html, 'Relationships')
    expect(all(facts, /<dt>(.*?)<\/dt>/g)).toEqual([
      'Subclasses',
      'Class Chain',
      'Instance Chain',
      'Inherits',
      'Defined In',
    ])
    expect(all(between(facts, 'Instance Chain', '</dd>'), /<li[^>]*>(.*?)<\/li>/g).slice(0, 4)).toEqual(
      ['Audit', 'Ship', 'Cargo', 'Vessel'].map((name) => `Harbor::${name}`),
    )
  })

  test('lists native methods by visibility and name, then inherited ones in call order', () => {
    const summary = section(html, 'Instance-Method-Summary')
    expect(entries(between(summary, '<ul', '</ul>'))).toEqual([
      '#[](index)',
      '#depart(to: nil) ⇒ String?',
      '#empty?',
      '#sail(to: nil) ⇒ String? (also: #depart)',
      '#save',
      '#speed(unit)',
      '#speed=(knots)',
      '#steam deprecated',
      '#tack',
      '#signal protected',
      '#ballast private',
      '#rivet nodoc',
    ])
    expect(all(summary, /<h3>(.*?)<\/h3>/g)).toEqual([
      '::Harbor::Audit - Prepended',
      '::Harbor::Cargo - Included',
      '::Harbor::Vessel - Inherited',
    ])
    expect(summary).toContain('href="/gems/harbor/Harbor/Vessel#float-instance_method"')
    expect(summary).not.toContain('sink')
  })

  test("lists an accessor once, and what a hook adds under the hook's module", () => {
    const summary = section(html, 'Instance-Attribute-Summary')
    expect(entries(summary)).toEqual(['#name rw', '#flag readonly', '#clock=(value) writeonly', '#manifest rw'])
    expect(all(summary, /<h3>(.*?)<\/h3>/g)).toEqual(['::Harbor::Cargo - Included'])
    expect(section(html, 'Class-Method-Summary')).toContain('::Harbor::Cargo::ClassMethods</a> - Extended')
  })

  test('gives a method its text, tags and source, and an alias that text and a link', () => {
    const sail = detail(html, 'sail-instance_method')
    expect(all(sail, /<dt>(.*?)<\/dt>/g)).toEqual(['Parameters', 'Returns', 'Raises'])
    const [, line] = /# File 'lib\/harbor.rb', line (\d+)/.exec(sail)
    expect(sail).toContain(`href="https://forge.example/harbor/blob/v2/lib/harbor.rb#L${line}"`)
    const depart = detail(html, 'depart-instance_method')
    expect(depart).toContain(`Alias for <a href="${SHIP}#sail-instance_method">`)
    expect(depart).toContain('Sets out')
  })

  test('says what a release added, but not in an earlier one', async () => {
    expect(all(html, /<h3 class="signature">(.*?)<\/h3>/g).filter((text) => text.includes('added'))).toEqual([
      '#tack added in 2.0.0',
    ])
    expect(await site.text('/gems/harbor/Harbor/Tug')).toContain('added in 2.0.0')
    expect(await site.text('/gems/harbor/1.0.0/Harbor/Ship')).not.toContain('added in')
  })

  test('comes to htmx with its TOC and without LIST, and to anyone else whole', async () => {
    expect(html).toContain('id="ui-toc-rows" hx-swap-oob')
    expect(html).not.toMatch(/<html|id="list"/)
    const whole = await site.text(SHIP)
    const ids = Array.from(whole.matchAll(/ id="([^"]*)"/g), ([, id]) => id)
    expect(ids).toEqual(expect.arrayContaining(['list', 'toc', 'main', 'new-class_method', 'name=-instance_method']))
    expect(new Set(ids).size).toBe(ids.length)
    expect(whole).toContain('<meta name="description" content="A ship that sails."')
  })
})

test('a module shows what it gives its includers, and a module function once', async () => {
  const cargo = await site.text('/gems/harbor/Harbor/Cargo')
  expect(textOf(section(cargo, 'Class-Method-Summary'))).toContain('ClassMethods - Given to Includers.hold(name)')
  expect(entries(await site.text('/gems/harbor/Harbor/Knots', HTMX))).toEqual(['.tie mod_func'])
})

test('constructors, overloads, unknown tags and odd names', async () => {
  const html = await site.text('/gems/odd/Both', HTMX)
  expect(all(section(html, 'Constructor-Details'), /<h3 class="signature">(.*?)<\/h3>/g).sort()).toEqual([
    '.new(*) constructor',
    '.new(a) constructor',
  ])
  expect(textOf(detail(html, 'pick-instance_method'))).toMatch(
    /Flavoursalty.*#pick\(index\)By position.\s*#pick\(name, exact\)By name/s,
  )
  expect(entries(html)).toEqual(expect.arrayContaining(['#__proto__', '#constructor', '#<img src=x>']))
  expect(html).not.toMatch(/<script|<img/)
  expect(entries(await site.text('/gems/odd/Setup', HTMX))).toEqual(['#initialize private'])
})

test('a private method that is marked :doc: is not hidden with the others', async () => {
  const html = await site.text('/gems/odd/Hooks', HTMX)
  expect(entries(html)).toEqual(['#before private doc', '#inner private'])
  const rows = section(html, 'Instance-Method-Summary').split('<li').slice(1)
  expect(rows.map((row) => row.includes('is-private'))).toEqual([false, true])
})

test('the header links only to namespaces that have a page', async () => {
  const trail = between(await site.text('/gems/odd/Outside/Inner'), 'id="ui-trail"', '</ol>')
  for (const [, href] of trail.matchAll(/href="([^"]*)"/g)) expect((await site.get(href)).status, href).toBe(200)
  expect(all(trail, /<li>(.*?)<\/li>/g)).toEqual(['index', 'Outside', 'Inner'])
})

test('the root is the README, or else the index', async () => {
  expect(await site.text('/gems/harbor/')).toContain('Paragraph 39')
  expect(all(await site.text('/gems/odd/'), /<h1>(.*?)<\/h1>/g)).toEqual(['odd 1.0.0'])
})

test('a constant of several lines shows how it begins', async () => {
  expect(entries(section(await site.text('/gems/odd/Tables'), 'Constant-Summary'))).toEqual([
    'PAIR = [ 1, 2 ]',
    'TABLE = { a: 0, b: 0, c: 0, d: 0, e: 0, f: 0, g: 0, h: 0, i: 0, j: 0 …',
  ])
})

test('an empty list has no tab', async () => {
  const tabs = between(await site.text('/gems/armada/'), 'class="tabs"', '</div>')
  expect(all(tabs, /<a[^>]*>(.*?)<\/a>/g)).toEqual(['Classes', 'Methods'])
})

test('the chunks of a long list hold every row once, whatever offset is asked for', async () => {
  const namesFrom = async (from) =>
    all(await site.text(`/gems/armada/list/methods?from=${from}`, HTMX), /<b>(.*?)<\/b>/g)
  const names = [...(await namesFrom('junk')), ...(await namesFrom(250)), ...(await namesFrom(400))]
  expect(new Set(names).size).toBe(30 * 16)
  expect(names).toEqual(names.toSorted())
  expect(await namesFrom(1e6)).toEqual([])
})

test('an unknown page is a 404 that names the release and suggests near names', async () => {
  const response = await site.get('/gems/harbor/Harbor/Shipp')
  const html = await response.text()
  expect(response.status).toBe(404)
  expect(textOf(html)).toContain('harbor 2.0.0 has no Harbor::Shipp')
  expect(between(html, 'Did you mean', '</ul>')).toContain(`href="${SHIP}"`)
  for (const path of ['file/NOPE.md', 'source/nope.rb', 'image/nope.png', 'list/nope', '%E0%A4%A']) {
    expect((await site.get(`/gems/harbor/${path}`)).status, path).toBe(404)
  }
})

test('an operator can replace a view', async () => {
  const kv = memoryStore()
  await putAll(kv, registries.slice(0, 1))
  const views = { Namespace: ({ page }) => `Our own ${page.namespace.path}`, Footer: () => 'Our footer' }
  const response = await createApp({ kv, site: { ...DEFAULT_SITE, views } }).fetch(new Request(`http://x.test${SHIP}`))
  expect(await response.text()).toContain('Our own Harbor::ShipOur footer')
})

test('a stored tree is opened along the way to a page, and nowhere else', () => {
  const paths = ['A', 'A::B', 'A::B::C', 'A::D', 'A::D::E', 'A::D::E::F', 'G', 'H', 'I', 'I::J']
  const namespaces = paths.map((path) => ({ path, kind: 'class', superclass: null }))
  const { classes } = treesOf({ namespaces, documents: [] }, null)
  const openIn = (address) =>
    Array.from(openedTo(address, classes).matchAll(/"true" aria-label="(\w)"/g), ([, name]) => name)
  expect(['/A/D/E', '/A/B/C', '/I', '/G', '/Z'].map(openIn)).toEqual([['A', 'D', 'E'], ['A', 'B'], ['I'], [], []])
})
