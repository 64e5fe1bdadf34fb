import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { mergeRuns, Sorter } from '../../build/emit/search/sorting.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { createApp } from '../../src/public.ts'
import { build } from '../support/gems.js'
import { putAll } from '../support/site.js'

const gemOf = async (source, gem) => (await build(source, { gem })).registry
const classWith = (path, names) => `class ${path}\n${names.map((name) => `def ${name}(x); end\n`).join('')}end`

/** A store, and what a search of it finds and reads. */
async function siteOf(registries) {
  const store = memoryStore()
  await putAll(store, registries)
  const get = async (path) => {
    const reads = []
    const kv = { get: (key) => reads.push(key) && store.get(key) }
    return { response: await createApp({ kv }).fetch(new Request(`http://localhost${path}`)), reads }
  }
  const search = async (q, more = {}) => {
    const { response, reads } = await get(`/search.json?${new URLSearchParams({ q, ...more })}`)
    const body = await response.json()
    return { ...body, reads: reads.length, found: body.results.map(({ gem, path }) => `${gem} ${path}`) }
  }
  return { store, get, search }
}

describe('a small site', () => {
  let site
  beforeAll(async () => {
    const wire = 'module Wire\n# Sends.\nclass Client\n# Gets.\ndef get; end\ndef self.get_all; end\nend\nend'
    site = await siteOf([
      await gemOf('module Wire; class Old; end; end', { name: 'wire', version: '0.9.0' }),
      await gemOf(wire, { name: 'wire', summary: 'A small HTTP client for <b>busy</b> servers' }),
      await gemOf('module Post; class Client; private; def get; end; end; end', { name: 'wire-post' }),
      await gemOf('module Parser; end', { name: 'http_parser.rb', summary: 'Parses requests' }),
    ])
  })

  test.each([
    ['wire', ['wire wire', 'wire-post wire-post', 'wire Wire']],
    ['wire-p', ['wire-post wire-post']],
    ['http_parser.rb', ['http_parser.rb http_parser.rb']],
    ['http', ['http_parser.rb http_parser.rb', 'wire wire']],
    ['clients for HTTP', ['wire wire']],
    ['small busy http server', ['wire wire']],
    ['busy client requests', []],
    ['Client', ['wire Wire::Client', 'wire-post Post::Client', 'wire wire']],
    ['get', ['wire Wire::Client#get', 'wire-post Post::Client#get', 'wire Wire::Client.get_all']],
    ['.get', ['wire Wire::Client.get_all']],
    ['Client#g', ['wire Wire::Client#get', 'wire-post Post::Client#get']],
    ['::Post::Client#get()', ['wire-post Post::Client#get']],
    ['Wire::', ['wire Wire::Client']],
    ['Old', []],
    ['', []],
  ])('"%s"', async (query, expected) => {
    expect((await site.search(query)).found).toEqual(expected)
  })

  test('the JSON is open to any origin, and keeps to a list', async () => {
    const { response } = await site.get('/search.json?q=wire&list=classes')
    expect(response.headers.get('Access-Control-Allow-Origin')).toBe('*')
    const results = [{ gem: 'wire', path: 'Wire', url: 'http://localhost/gems/wire/Wire', kind: 'module' }]
    expect(await response.json()).toEqual({ total: 1, more: false, results })
  })

  test('the page links to each result, and shows a summary as text', async () => {
    const page = await (await site.get('/search?q=client')).response.text()
    expect(page).toContain('href="/gems/wire/Wire/Client"')
    expect(page).toContain('for &lt;b&gt;busy&lt;/b&gt; servers')
  })
})

describe('a site of many leaves', () => {
  const METHODS = Array.from({ length: 300 }, (_, at) => `method_${at}_of`)
  let site
  beforeAll(async () => {
    const json = JSON.stringify(await gemOf(classWith('ModelClass', METHODS), { name: 'modelgem' }))
    const copy = (at) => JSON.parse(json.replaceAll('ModelClass', `Class${at}X`).replaceAll('modelgem', `gem${at}`))
    site = await siteOf(Array.from({ length: 60 }, (_, at) => copy(at)))
  })

  test('finds all that has a name, wherever the leaves are cut, in three reads', async () => {
    for (const name of METHODS) expect(await site.search(name)).toMatchObject({ total: 60, more: false, reads: 3 })
    expect((await site.search('Class59X#method_299')).found).toEqual(['gem59 Class59X#method_299_of'])
  })

  test('says when there is more than it looked at, and gives at most 1,000', async () => {
    expect((await site.search('meth')).results).toHaveLength(50)
    const { total, more, results } = await site.search('meth', { limit: 5000 })
    expect({ total, more, given: results.length }).toEqual({ total: 1000, more: true, given: 1000 })
  })

  test('takes in a new release with a few writes, and forgets the old one', async () => {
    const values = async () =>
      (await site.store.list('value:')).filter(({ key }) => !/^value:(gem\d+|fresh):/.test(key))
    const before = await values()
    await putAll(site.store, [
      await gemOf(classWith('Fresh', ['method_7_of']), { name: 'fresh' }),
      await gemOf(classWith('Renamed', ['method_8_of']), { name: 'gem3', version: '2.0.0' }),
    ])
    expect(before.length).toBeGreaterThan(10)
    // One leaf, the list of the recent gems, and a shard of the catalogue.
    expect((await values()).length - before.length).toBe(3)

    const { found, reads } = await site.search('method_7_of', { limit: 100 })
    expect(found).toContain('fresh Fresh#method_7_of')
    expect(found.filter((result) => result.startsWith('gem3 '))).toEqual([])
    expect(reads).toBe(4)
  })

  test('merges the recent gems into the base once they are many, with the result of a new start', async () => {
    const many = Array.from({ length: 6000 }, (_, at) => `large_${at}`)
    await putAll(site.store, [await gemOf(classWith('Large', many), { name: 'large' })])
    expect(await site.search('Renamed')).toMatchObject({ found: ['gem3 Renamed'], reads: 3 })
    const merged = (await site.get('/search.json?q=large_1')).reads
    await reindex(site.store, { afresh: true })
    expect((await site.get('/search.json?q=large_1')).reads).toEqual(merged)
  })
})

test('lines that do not fit in memory are sorted through files', async () => {
  const batches = fc.sample(fc.array(fc.stringMatching(/^[a-cé]{1,6}$/), { minLength: 900, maxLength: 900 }), {
    seed: 6,
    numRuns: 10,
  })
  const sorter = new Sorter(9000)
  for (const batch of batches) await sorter.add(batch)
  const runs = sorter.runs()
  const sorted = []
  for await (const lines of mergeRuns(runs)) sorted.push(...lines)
  await sorter.close()
  expect(runs.length).toBeGreaterThan(2)
  expect(sorted).toEqual(batches.flat().sort())
})
