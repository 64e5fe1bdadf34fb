// What publishing costs of the API's allowance, and that it stays within it.
import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { digestOf } from '../../build/base/digest.ts'
import { openAccount } from '../../build/store/cloudflare/account.ts'
import { keepingPacks } from '../../build/store/cloudflare/kept-packs.ts'
import { openCloudflareStore } from '../../build/store/cloudflare/open.ts'
import { cloudflareStore } from '../../build/store/cloudflare/store.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { reindex } from '../../build/store/reindex.ts'
import { buildSources } from '../support/batch.js'
import { folderWith } from '../support/cli.js'
import { startCloudflare, TOKEN } from '../support/cloudflare.js'
import { useComputer } from '../support/computer.js'
import { startIndex } from '../support/filling.js'

async function connect() {
  const cloudflare = await startCloudflare()
  useComputer()
  for (const [name, value] of Object.entries(cloudflare.env)) vi.stubEnv(name, value)
  cloudflare.kv.betweenWrites = 0
  return cloudflare
}

test('many releases take under two calls each, whether new, built on stored ones, or later versions', async () => {
  const [cloudflare, index] = [await connect(), await startIndex()]
  const names = (stem) => [...'abcdefghijklmnopqrstuvwxyz'].map((letter) => stem + letter)
  for (const name of names('hull')) index.push(name, '1.0')
  for (const version of ['1.0', '2.0']) {
    for (const name of names('ship'))
      index.push(name, version, { [name.replace('ship', 'hull')]: '>= 0', hulla: '>= 0' })
  }
  for (const sources of [names('hull'), names('ship').map((name) => `${name}@1.0`), names('ship')]) {
    cloudflare.calls.length = 0
    const store = await openCloudflareStore('yardarm')
    await buildSources(sources, store, { gemServer: index.url })
    await reindex(store)
    expect(cloudflare.calls.length / sources.length).toBeLessThan(2)
  }
  expect(JSON.parse(cloudflare.kv.pairs.get('gem:shipz').value).versions).toEqual(['2.0', '1.0'])
})

test('three programs that share a small allowance never meet its end', async () => {
  const cloudflare = await connect()
  Object.assign(cloudflare.allowance, { most: 60, window: 1000 })
  const programs = [0, 1, 2].map(async () => {
    const store = cloudflareStore(await openAccount(TOKEN), cloudflare.kv.id)
    await Promise.all(Array.from({ length: 50 }, (_, at) => store.list(`${at}:`)))
  })
  await Promise.all(programs)
  expect([cloudflare.calls.length, cloudflare.allowance.refused]).toEqual([153, 0])
})

test('packs are kept on disk within a bound, and a damaged one is read again', async () => {
  const [remote, folder] = [memoryStore(), folderWith()]
  const pairs = Array.from({ length: 30 }, (_, at) => Buffer.alloc(100, at)).map((value) => {
    return { key: `value:a:${digestOf(value)}`, value, metadata: {} }
  })
  const get = vi.spyOn(remote, 'get')
  const store = keepingPacks(remote, folder, 1000)
  await store.put(pairs)
  const kept = readdirSync(folder)
  expect(kept).toHaveLength(10)
  const { key, value } = pairs.find(({ key }) => key.endsWith(kept[0]))
  await store.get(key)
  expect(get).not.toHaveBeenCalled()
  writeFileSync(join(folder, kept[0]), 'damaged')
  expect(Buffer.from(await store.get(key))).toEqual(value)
})
