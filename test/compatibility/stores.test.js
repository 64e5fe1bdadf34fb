// Each folder of test/stores/ was written by a release, from the examples as they were then. Never write one again.
import { cpSync, readdirSync } from 'node:fs'
import { describe, expect, onTestFinished, test } from 'vitest'
import { crawl } from '../../bench/crawl.js'
import { LAYOUT } from '../../build/store/local/layout.ts'
import { startLocalSite } from '../../build/store/local/local.ts'
import { exportJson } from '../../src/model/export.ts'
import { FORMAT } from '../../src/model/stored.ts'
import { loadRegistry, readRelease } from '../../src/store/index.ts'
import { folderWith, yardarm } from '../support/cli.js'

const STORES = readdirSync('test/stores')
const OBJECTS = { 'bearing/1.2.0': 61, 'logbook/1.0.0': 71, 'logbook/2.0.0': 86 }

function copyOf(name) {
  const folder = folderWith()
  cpSync(`test/stores/${name}`, folder, { recursive: true })
  return folder
}

async function serve(folder) {
  const site = await startLocalSite(folder, { port: 0 })
  onTestFinished(site.close)
  return { ...site, text: async (path) => (await fetch(site.url + path)).text() }
}

test("a store in today's format and layout is kept", () => {
  expect(STORES).toContain(`format-${FORMAT}-layout-${LAYOUT}`)
})

describe.for(STORES)('the store %s', (name) => {
  test('serves every object and page', async () => {
    const site = await serve(copyOf(name))
    for (const [release, count] of Object.entries(OBJECTS)) {
      const [gem, version] = release.split('/')
      const registry = await loadRegistry(site.store, await readRelease(site.store, { name: gem, version }))
      const pages = registry.namespaces.map(({ path }) => `/gems/${release}/${path.replaceAll('::', '/')}.json`)
      const served = (await Promise.all(pages.map(site.text))).flatMap((json) => JSON.parse(json).objects)
      expect(served).toHaveLength(count)
      expect(served).toEqual(exportJson(registry).objects)
    }
    const { pages, faults } = await crawl(`${site.url}/`)
    expect(faults).toEqual([])
    expect(pages).toBeGreaterThan(60)
  })

  test('answers from each of its indexes', async () => {
    const { text } = await serve(copyOf(name))
    for (const [path, shown] of [
      ['/', 'logbook'],
      ['/search.json?q=Voyage', '"Logbook::Voyage"'],
      ['/gems/logbook/search.json?q=last_fi', '"Logbook::Voyage#last_fix"'],
      ['/gems/logbook/search.json?q=beaufort&list=text', '"Logbook::Weather'],
      ['/gems/logbook/Logbook/Weather', 'added in'],
      ['/gems/logbook/Logbook/Voyage', '/gems/bearing/1.2.0/'],
      ['/gems/logbook/diff/1.0.0...2.0.0', 'Breaking'],
      ['/gems/logbook/image/docs/track.svg', '<svg'],
      ['/gems/logbook/llms-full.txt', 'Logbook::Voyage'],
    ]) {
      expect(await text(path), path).toContain(shown)
    }
  })

  test('takes a gem that is built against what it holds, and loses nothing to reindex and gc', async () => {
    const store = copyOf(name)
    const gem = folderWith({
      'crew.gemspec': 'Gem::Specification.new { |s| s.name = "crew"; s.version = "1"; s.add_dependency "logbook" }',
      'lib/crew.rb': 'class Muster < Logbook::Entry\n  field :hands\nend',
    })
    for (const command of [['build', gem], ['reindex', '--afresh'], ['gc']]) {
      expect(await yardarm([...command, '--store', store])).toMatchObject({ status: 0 })
    }
    const site = await serve(store)
    expect(await site.text('/gems/crew/Muster.json')).toContain('"Muster#hands?"')
    expect((await crawl(`${site.url}/`)).faults).toEqual([])
  })
})
