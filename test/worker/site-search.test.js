import fc from 'fast-check'
import { beforeAll, describe, expect, test } from 'vitest'
import { emitRelease } from '../../build/emit/release.ts'
import { mergeRuns, Sorter } from '../../build/emit/site/sorting.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { putReleases } from '../../build/store/releases.ts'
import { createApp } from '../../src/public.ts'
import { readSite } from '../../src/store/index.ts'
import { build } from '../support/gems.js'
import { putAll } from '../support/site.js'

const gemOf = async (source, gem) => (await build(source, { gem })).registry
const needing = (...names) => names.map((name) => ({ name, requirement: '>= 0' }))
const classWith = (path, names) => `class ${path}\n${names.map((name) => `def ${name}(x); end\n`).join('')}end`

/** A store, and what a search of it finds and reads. */
async function siteOf(registries) {
  const store = memoryStore()
  await putReleases(
    store,
    registries.map((registry) => emitRelease(registry, 'test')),
  )
  await reindex(store)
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

describe('gems that build on each other', () => {
  let site
  beforeAll(async () => {
    const support = await gemOf(
      `class String
        # Joins the lines. Runs of spaces become one.
        def squish(with = ' '); end
      end
      module Support
        LIMIT = 3
        module Saving
          # Stores it.
          def save; end
        end
        class Set
          # Turns each.
          def map; end
        end
      end`,
      { name: 'support' },
    )
    const source = `module Record
      module Finders
        # Names children.
        def has_many(name); end
        # Finds one.
        def find_by(fields); end
      end
      class Base
        include Support::Saving
        extend Finders
      end
      class RowNotFound < StandardError; end
      class Connection
        # Runs SQL.
        def exec(sql); end
      end
    end`
    const gem = { name: 'record', dependencies: needing('support') }
    site = await siteOf([
      support,
      (await build(source, { gem, dependencies: [support] })).registry,
      await gemOf('class Array\n# Turns each.\ndef map; end\nend\nmodule Kernel\n# Runs.\ndef exec; end\nend', {
        name: 'ruby',
      }),
      await gemOf('module Aaa\n# Stores it.\ndef save; end\nend', {
        name: 'aaa',
        dependencies: needing('support', 'record'),
      }),
    ])
  })

  test.each([
    ['save', 'support Support::Saving#save'],
    ['map', 'ruby Array#map'],
    ['Record::Base#save', 'support Support::Saving#save'],
    ['Record::Base::has_many', 'record Record::Finders#has_many'],
    ['has many', 'record Record::Finders#has_many'],
    ['has_mnay', 'record Record::Finders#has_many'],
    ['ahs_many', 'record Record::Finders#has_many'],
    ['Post.has_mny :tags', 'record Record::Finders#has_many'],
    ['has_many :posts, through: :tags', 'record Record::Finders#has_many'],
    ['user = User.find_by(name: "x")', 'record Record::Finders#find_by'],
    ['conn.exec "SELECT 1"', 'record Record::Connection#exec'],
    ['Aaa#save', 'aaa Aaa#save'],
    ['String#squish', 'support String#squish'],
    ['Conection', 'record Record::Connection'],
    ['NotFound', 'record Record::RowNotFound'],
    ['LIMIT', 'support Support::LIMIT'],
  ])('"%s" finds %s first', async (query, expected) => {
    expect((await site.search(query)).found[0]).toBe(expected)
  })

  test('a result has its signature and first sentence, and a correction is named', async () => {
    expect(await site.search('sqiush')).toMatchObject({
      corrected: 'squish',
      results: [{ signature: "squish(with = ' ')", summary: 'Joins the lines.' }],
    })
    expect(await (await site.get('/search?q=squish')).response.text()).toMatch(/\(with = .*Joins the lines\./)
  })

  test.each([
    ['save', 'aaa,nothing', ['aaa Aaa#save']],
    ['save', '', ['support Support::Saving#save', 'aaa Aaa#save']],
    ['Record::Base#save', 'record', []],
    ['has_mnay', 'support', []],
  ])('"%s" with gems=%s', async (query, gems, expected) => {
    expect((await site.search(query, { gems })).found).toEqual(expected)
  })
})

describe('a site of many leaves', () => {
  const GEMS = 1200
  const METHODS = Array.from({ length: 12 }, (_, at) => `method_${at}_of`)
  const nameOf = (at) => `gem${at}`
  let site
  beforeAll(async () => {
    const json = JSON.stringify(await gemOf(classWith('ModelClass', METHODS), { name: 'modelgem' }))
    const copy = (at) => JSON.parse(json.replaceAll('ModelClass', `Class${at}X`).replaceAll('modelgem', nameOf(at)))
    const registries = Array.from({ length: GEMS }, (_, at) => copy(at))
    registries[0].gem.dependencies = needing('gem999')
    site = await siteOf(registries)
    expect((await readSite(site.store)).index[1].shards.length).toBeGreaterThan(1)
  })

  test('a common name has its best hit first, from one leaf, and says that there is more', async () => {
    for (const name of METHODS) {
      const { found, more, total, reads } = await site.search(name)
      expect({ first: found[0], more, total, reads }).toEqual({
        first: `gem999 Class999X#${name}`,
        more: true,
        total: 1000,
        reads: 2,
      })
    }
  })

  test('gives 50 results, and at most 1,000', async () => {
    expect((await site.search('meth')).results).toHaveLength(50)
    expect((await site.search('meth', { limit: 5000 })).results).toHaveLength(1000)
  })

  test.each([1, 300])('finds a common name in each of %i gems that lie far apart', async (count) => {
    const gems = Array.from({ length: count }, (_, at) => nameOf(998 - 3 * at))
    const { results, reads } = await site.search('method_7_of', { gems: gems.join(), limit: 1000 })
    expect(results.map(({ gem }) => gem).sort()).toEqual(gems.sort())
    expect(reads).toBeLessThanOrEqual(3)
  })

  test('takes in a new release with a few writes, and forgets the old one', async () => {
    const before = await site.store.list('value:_site:')
    await putAll(site.store, [await gemOf(classWith('Renamed', ['method_8_of']), { name: 'gem3', version: '2.0.0' })])
    // A leaf, and a shard each of the catalogue and the ledger.
    expect((await site.store.list('value:_site:')).length - before.length).toBe(3)
    expect(await site.search('method_8_of', { gems: 'gem3' })).toMatchObject({
      found: ['gem3 Renamed#method_8_of'],
      reads: 3,
    })
  })

  test('merges the recent part once it is large, with the result of a new start', async () => {
    const many = Array.from({ length: 7000 }, (_, at) => `large_${at}`)
    await putAll(site.store, [await gemOf(classWith('Large', many), { name: 'large' })])
    const { index } = await readSite(site.store)
    expect(index[0].size).toBe(0)
    await reindex(site.store, { afresh: true })
    expect((await readSite(site.store)).index).toEqual(index)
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
