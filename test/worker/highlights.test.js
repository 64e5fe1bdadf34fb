import { beforeAll, expect, test } from 'vitest'
import { startOf } from '../../build/emit/highlights.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { textOf } from '../../src/model/html.ts'
import { createApp } from '../../src/public.ts'
import { build } from '../support/gems.js'
import { ledgerReleases } from '../support/ledger.js'
import { putAll } from '../support/site.js'

let get
beforeAll(async () => {
  const kv = memoryStore()
  await putAll(kv, await ledgerReleases())
  const app = createApp({ kv })
  get = async (path, headers) => (await app.fetch(new Request(`http://x.test${path}`, { headers }))).text()
})

const between = (html, start, end) => html.slice(html.indexOf(start), html.indexOf(end, html.indexOf(start)))
const linksIn = (html) => Array.from(html.matchAll(/<a [^>]*>(.*?)<\/a>/g), ([, inner]) => textOf(inner))

test('a large class leads with the methods that its docs use most, and a small one with none', async () => {
  const html = await get('/gems/ledger/Ledger/Base')
  expect(linksIn(between(html, '<nav class="most-used"', '</nav>'))).toEqual(['.where', '#save', '.has_many'])
  expect(await get('/gems/ledger/Ledger/Querying')).not.toContain('most-used')
})

test('private and internal members with no text are marked to be folded away, inherited or not', async () => {
  const folded = async (path) =>
    Array.from((await get(path)).matchAll(/<li class="[^"]*is-bare[^"]*"><div>(.*?)<\/a>/g), ([, name]) => textOf(name))
  expect(await folded('/gems/ledger/Ledger/Base')).toEqual(['.__callbacks?', '.build_where', '#touch_later'])
})

test("a method's options have anchors, and their values have none", async () => {
  const html = between(await get('/gems/ledger/Ledger/Associations'), '<article id="has_many', '</article>')
  const options = Array.from(html.matchAll(/ id="has_many-instance_method-(\w+)" data-option/g), ([, name]) => name)
  expect(options).toEqual(['class_name', 'dependent', 'through', 'strict', 'inverse_of'])
})

test('the headings of a text that is copied from another method have anchors of their own', async () => {
  const html = await get('/gems/ledger/Ledger/Associations?toc=Scopes')
  const ids = Array.from(html.matchAll(/ id="([^"]*)"[^>]*>Scopes</g), ([, id]) => id)
  expect(ids).toEqual(['scopes', 'owns-instance_method-Scopes'])
})

test.for([
  ['dependent:', [':dependent #has_many', ':dependent #owns', 'Dependent records Overview']],
  ['scopes', ['Scopes #has_many', 'Scopes #owns']],
  ['has_m', ['#has_many Ledger::Associations']],
])('Find on page gives for %s the members, options and headings', async ([query, rows]) => {
  expect(linksIn(await get(`/gems/ledger/Ledger/Associations?toc=${query}`, { 'HX-Request': 'true' }))).toEqual(rows)
})

test('a short method with no text comes with its source, and one with text does not', async () => {
  const html = await get('/gems/ledger/Ledger/Base')
  const detail = (name) => between(html, `<article id="${name}-instance_method"`, '</article>')
  expect(detail('reload')).toMatch(/<details[^>]* open>.*save/s)
  expect(detail('save')).not.toContain('<pre')
})

test("a gem's first page says what it is, how to get it and where to start, above its README", async () => {
  const html = await get('/gems/ledger/')
  const head = between(html, '<header id="Gem"', '</header>')
  for (const fact of ['Keeps records', 'gem install ledger', 'Released 2026-01-02', 'MIT', 'Ruby >= 3.2', 'ink ~> 1.0'])
    expect(textOf(head)).toContain(fact)
  expect(head).toContain('href="https://forge.example/ledger/changes"')
  expect(linksIn(between(head, 'Start reading', '</nav>'))[0]).toBe('Ledger::Base')
  expect(html.indexOf('Find what you kept')).toBeGreaterThan(html.indexOf(head))
  expect(textOf(await get('/gems/ledger/1.0.0/index'))).toContain('gem install ledger -v 1.0.0')
})

test('reading starts at the namespace that the gem is named after, if it has text', async () => {
  const inner = '# Much used: {Part}, {Part#a}.\nclass Part\ndef a; end\ndef b; end\nend'
  const start = async (comment) => {
    const files = {
      'lib/x.rb': `${comment}\nmodule MyGem\n${inner}\nend`,
      'README.md': '{MyGem::Part} {MyGem::Part#b}',
    }
    return startOf((await build(files, { gem: { name: 'my_gem' } })).registry).namespaces[0].path
  }
  expect([await start('# The front.'), await start('')]).toEqual(['MyGem', 'MyGem::Part'])
})

test("each example on the site's first page finds something", async () => {
  const examples = between(await get('/'), 'class="examples"', '</p>')
  expect(linksIn(examples)).toEqual(['Ledger::Querying#where', 'where', 'ledger'])
  for (const [, href] of examples.matchAll(/href="([^"]*)"/g)) expect(await get(href)).toContain('class="hit"')
})
