// What other gems do to a class, and which gems depend on a gem.
import { beforeAll, describe, expect, test } from 'vitest'
import { emitRelease } from '../../build/emit/release.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { putReleases } from '../../build/store/releases.ts'
import { createApp } from '../../src/public.ts'
import { build } from '../support/gems.js'

const needing = (...names) => names.map((name) => ({ name, requirement: '~> 1.0' }))

async function gemOf(name, source, ...dependencies) {
  const gem = { name, summary: `All of <${name}>`, dependencies: needing(...dependencies.map(({ gem }) => gem.name)) }
  return (await build(source, { gem, dependencies })).registry
}

async function siteOf(registries) {
  const store = memoryStore()
  await putReleases(
    store,
    registries.map((registry) => emitRelease(registry, 'test')),
  )
  await reindex(store)
  return async (path, headers) => {
    let reads = 0
    const kv = { get: (key) => ++reads && store.get(key) }
    const response = await createApp({ kv }).fetch(new Request(`http://localhost${path}`, { headers }))
    const html = await response.text()
    const main = html.slice(Math.max(html.indexOf('<h1'), 0)).split('</main>')[0]
    const links = [...main.matchAll(/href="([^"]*)"/g)].map(([, href]) => href.replaceAll('&amp;', '&'))
    const gems = links.flatMap((href) => /^\/gems\/([^/]+)\/$/.exec(href)?.[1] ?? [])
    const next = /rel="next" href="([^"]*)"/.exec(main)?.[1].replaceAll('&amp;', '&')
    return { status: response.status, main, links, gems, next, reads }
  }
}

describe('a few gems', () => {
  let get
  beforeAll(async () => {
    const base = await gemOf(
      'base',
      'class String; def own; end; end\nmodule Base; class Model; end; class Old < Model; def old; end; end; module Hook; end; end',
    )
    const support = await gemOf(
      'support',
      `class String
        LIMIT = 1
        def squish; end
        def <=>(other); end
        def inner # :nodoc:
        end
      end
      module Base
        class Old; def renew; end; end
      end`,
      base,
    )
    const plugin = await gemOf(
      'plugin',
      `module Plugin
        module Paging; end
        class Page < Base::Model; include Base::Hook; end
        class Text < String; end
        module Shout; refine(String) { def shout; end }; end
      end
      Base::Model.extend Plugin::Paging
      Base::Model.include Comparable`,
      base,
      support,
    )
    get = await siteOf([base, support, plugin])
  })

  test('a class lists what other gems add, the most depended-on first', async () => {
    expect((await get('/gems/base/elsewhere/String')).links).toEqual([
      '/gems/support/',
      '/gems/support/String#%3C%3D%3E-instance_method',
      '/gems/support/String#LIMIT-constant',
      '/gems/support/String#squish-instance_method',
      '/gems/plugin/',
      '/gems/plugin/Plugin/Shout',
      '/gems/plugin/Plugin/Text',
    ])
  })

  test('a class lists mixins and subclasses, but not one that is only reopened; a module its includers', async () => {
    const { links, main } = await get('/gems/base/1.0.0/elsewhere/Base/Model')
    expect(links).toEqual([
      '/gems/plugin/',
      '/gems/plugin/Plugin/Paging',
      '/gems/plugin/Base/Model',
      '/gems/plugin/Plugin/Page',
    ])
    expect(main).toContain('extend Plugin::Paging')
    expect((await get('/gems/base/elsewhere/Base/Hook')).main).toMatch(/Included In.*Plugin::Page/)
  })

  test('the part for a page is bare, and hidden if there is nothing to tell', async () => {
    const part = (path) => get(`/gems/plugin/elsewhere/${path}?part`, { 'HX-Request': 'true' })
    expect((await part('String')).main).toMatch(/^<section[^>]*"In 2 other gems"/)
    expect((await part('Plugin/Page')).main).toMatch(/^<section id="ui-elsewhere" hidden/)
    expect((await get('/gems/plugin/elsewhere/Plugin/Page')).main).toContain('No other gem')
    expect((await get('/gems/plugin/elsewhere/Nowhere')).status).toBe(404)
  })

  test('a gem lists its dependents with their requirements, and a bundle narrows both lists', async () => {
    const { gems, main } = await get('/gems/base/dependents')
    expect(gems).toEqual(['support', 'plugin'])
    expect(main).toMatch(/2 gems need it.*base ~&gt; 1\.0.*All of &lt;support&gt;/)
    expect((await get('/gems/plugin/dependents')).main).toContain('No gem needs it')
    expect((await get('/gems/base/dependents?gems=plugin,other')).gems).toEqual(['plugin'])
    expect((await get('/gems/base/elsewhere/String?gems=plugin')).gems).toEqual(['plugin'])
  })

  test('/bundle.json tells what the site has of a bundle', async () => {
    expect(JSON.parse((await get('/bundle.json?gems=base@1.0.0,base@0.9,other@1')).main)).toEqual([
      { url: '/gems/base/1.0.0/', latest: { version: '1.0.0', url: '/gems/base/1.0.0/', isNewer: false } },
      { latest: { version: '1.0.0', url: '/gems/base/1.0.0/', isNewer: true } },
      {},
    ])
    for (const gems of ['', '../x@1', 'a@1,'.repeat(41).slice(0, -1)]) {
      expect((await get(`/bundle.json?gems=${gems}`)).status).toBe(400)
    }
  })
})

describe('many gems that all reopen String', () => {
  const names = Array.from({ length: 600 }, (_, at) => `gem${at}`)
  let few
  let many
  beforeAll(async () => {
    const template = await gemOf(
      'base',
      `class String\n${[...'abcdefghijkl'].map((name) => `def ${name.repeat(20)}; end\n`).join('')}end`,
    )
    const copy = (name, at) => {
      const dependencies = needing('base', ...(at < 3 ? ['gem77'] : []), ...(at < 2 ? ['gem5'] : []))
      return { ...template, gem: { ...template.gem, name, dependencies } }
    }
    few = await siteOf([template, ...names.slice(0, 10).map(copy)])
    many = await siteOf([template, ...names.map(copy)])
  })

  test.each(['elsewhere/String', 'dependents'])('/%s gives each once, in as few reads as with ten', async (path) => {
    const first = `/gems/base/${path}`
    expect((await many(first)).reads).toBe((await few(first)).reads)
    const listed = []
    for (let page = { next: first }; page.next; ) {
      page = await many(page.next)
      listed.push(...page.gems)
    }
    expect(listed.slice(0, 2)).toEqual(['gem77', 'gem5'])
    expect(listed.toSorted()).toEqual(names.toSorted())
    expect((await many(`${first}?gems=gem99,gem0`)).gems).toEqual(['gem0', 'gem99'])
  })
})
