// The local store, under the real worker.
import { once } from 'node:events'
import { connect } from 'node:net'
import { expect, onTestFinished, test } from 'vitest'
import { emitRelease } from '../../build/emit/release.ts'
import { openLocalStore, startLocalSite } from '../../build/store/local/local.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { putRelease } from '../../build/store/releases.ts'
import { loadRegistry, readGem } from '../../src/store/index.ts'
import { folderWith } from '../support/cli.js'
import { build } from '../support/gems.js'
import { editionsIn, shop } from '../support/releases.js'
import { putAll } from '../support/site.js'

test('two processes write to one store while it is served, and no page is broken or mixed', async () => {
  const folder = folderWith()
  const beside = openLocalStore(folder)
  const site = await startLocalSite(folder, { port: 0 })
  onTestFinished(site.close)
  await putAll(site.store, [await shop('shop', '1.0', '0'), await shop('other', '1.0', '0')])

  const page = async (name) => {
    const response = await fetch(`${site.url}/gems/${name}/Shop`)
    return [response.status, response.headers.get('Cache-Control'), ...editionsIn(await response.text())]
  }
  const rebuild = async (store, name) => {
    for (let edition = 1; edition <= 12; edition++) {
      await putRelease(store, emitRelease(await shop(name, '1.0', String(edition)), 'test'))
      await reindex(store)
      expect(await page(name)).toEqual([200, 'no-cache', String(edition)])
    }
  }
  let writing = true
  const writers = Promise.all([rebuild(site.store, 'shop'), rebuild(beside, 'other')]).finally(() => {
    writing = false
  })
  while (writing) expect(await page('other')).toEqual([200, 'no-cache', expect.any(String)])
  await writers
})

test('a connection that is never idle does not starve the others', async () => {
  const site = await startLocalSite(null, { port: 0 })
  onTestFinished(site.close)
  const busy = connect(new URL(site.url).port, '127.0.0.1').setEncoding('latin1')
  onTestFinished(() => void busy.destroy())
  let answers = ''
  busy.on('data', (text) => {
    answers += text
  })
  const sent = 1500
  busy.write('GET /robots.txt HTTP/1.1\r\nHost: localhost\r\n\r\n'.repeat(sent))
  await once(busy, 'data')
  expect((await fetch(`${site.url}/robots.txt`)).status).toBe(200)
  expect(answers.split('HTTP/1.1 200').length).toBeLessThan(sent)
})

test("the site's port gives no way to the store's files", async () => {
  const site = await startLocalSite(null, { port: 0 })
  onTestFinished(site.close)
  await putAll(site.store, [await shop('shop', '1.0', '0')])
  expect((await fetch(`${site.url}/gems/shop/Shop`)).status).toBe(200)
  for (const path of ['/kv/site.kv', '/yardarm-store.json']) expect((await fetch(site.url + path)).status).toBe(404)
})

test('a registry comes back from the store as it went in', async () => {
  const base = await build('class Base; def inherited_one; end; end', { gem: { name: 'base' } })
  const files = { 'README.md': '# Hi', 'lib/x.rb': 'class Base; def added; end; end\nclass X < Base; A = 1; end' }
  const { registry } = await build(files, { dependencies: [base.registry] })
  const store = memoryStore()
  await putAll(store, [registry])
  expect(registry.borrowed).not.toEqual([])
  expect(await loadRegistry(store, (await readGem(store, 'x')).latest)).toEqual(registry)
})
