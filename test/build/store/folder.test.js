// The local store's folder, without workerd.
import { chmodSync, existsSync, readdirSync, readFileSync, truncateSync, utimesSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { findGarbage } from '../../../build/store/gc.ts'
import { folderStore } from '../../../build/store/local/folder.ts'
import { pathOf } from '../../../build/store/local/layout.ts'
import { memoryStore } from '../../../build/store/memory.ts'
import { removeEvenIfFull, sweepEvenIfFull } from '../../../build/store/room.ts'
import { StoreFull } from '../../../build/store/store.ts'
import { loadRegistry, readGem } from '../../../src/store/index.ts'
import { folderWith } from '../../support/cli.js'
import { shop } from '../../support/releases.js'
import { putAll } from '../../support/site.js'

const pair = (key, text = key) => ({ key, value: Buffer.from(text), metadata: { text } })

test('any keys are kept as a store in memory keeps them', async () => {
  const part = fc.constantFrom('a', 'A', 'a.kv', 'ab', '', '.', '..', 'aux', 'x/y', '1.0.', 'é\n', 'z'.repeat(300))
  const key = fc.array(part, { minLength: 1, maxLength: 3 }).map((parts) => parts.join(':'))
  const change = fc.record({ key, text: fc.option(fc.oneof(fc.string(), fc.constant('\n'.repeat(3000)))) })
  const agree = async (changes) => {
    const stores = [folderStore(folderWith()), memoryStore()]
    const keys = changes.map(({ key }) => key)
    for (const store of stores) {
      for (const { key, text } of changes) await (text === null ? store.delete([key]) : store.put([pair(key, text)]))
    }
    const prefixes = ['', ...keys, ...keys.map((key) => `${key}:`)]
    const seen = stores.map((store) => Promise.all([store.getTexts(keys), ...prefixes.map((at) => store.list(at))]))
    expect(await seen[0]).toEqual(await seen[1])
  }
  await fc.assert(fc.asyncProperty(fc.array(change, { minLength: 8 }), agree), { seed: 1, numRuns: 6 })
})

test('a file is named for its key, in a way that every file system takes', () => {
  expect(pathOf('release:rack:3.0.8')).toBe('kv/release/rack/3.0.8.kv')
  expect(pathOf('release:aux:1.0.RC1')).toMatch(/^kv\/release\/~[0-9a-f]{32}\/~[0-9a-f]{32}\.kv$/)
})

test('reading makes nothing, and the first write makes a folder that git ignores', async () => {
  const folder = join(folderWith(), 'new')
  const store = folderStore(folder)
  expect([await store.get('site'), await store.list(''), await store.put([])]).toEqual([null, [], undefined])
  expect(existsSync(folder)).toBe(false)
  await store.put([pair('site', 'hello')])
  expect(readdirSync(folder).sort()).toEqual(['.gitignore', 'kv', 'yardarm-store.json'])
  expect(readFileSync(join(folder, 'kv/site.kv'), 'utf8')).toBe(
    '{"key":"site","bytes":5,"metadata":{"text":"hello"}}\nhello',
  )
})

test('the draft of a killed writer is never listed, and is cleared once it is old', async () => {
  const folder = folderWith({ 'kv/.drafts/old': 'half', 'kv/.drafts/new': 'half', 'kv/._site.kv': 'a desktop' })
  utimesSync(join(folder, 'kv/.drafts/old'), 0, 0)
  const store = folderStore(folder)
  await store.put([pair('site')])
  expect(await store.list('')).toEqual([{ key: 'site', metadata: { text: 'site' } }])
  expect(readdirSync(join(folder, 'kv/.drafts'))).toEqual(['new'])
})

test('a file that was cut short is named', async () => {
  const folder = folderWith()
  const store = folderStore(folder)
  await store.put([pair('site', 'x'.repeat(100))])
  for (const length of [200, 10, 0]) {
    truncateSync(join(folder, 'kv/site.kv'), length)
    await expect(store.get('site')).rejects.toThrow('kv/site.kv is damaged')
  }
})

test('a later layout is refused', () => {
  const folder = folderWith()
  writeFileSync(join(folder, 'yardarm-store.json'), '{ "layout": 3 }')
  expect(() => folderStore(folder)).toThrow(/has layout 3.*Upgrade Yardarm/)
})

test.skipIf(!process.getuid?.())('a read-only store is read, and a write to it names the cause', async () => {
  const folder = folderWith()
  await folderStore(folder).put([pair('site')])
  const folders = ['', 'kv', 'kv/.drafts'].map((path) => join(folder, path))
  for (const path of folders) chmodSync(path, 0o555)
  onTestFinished(() => folders.forEach((path) => void chmodSync(path, 0o755)))
  expect(await folderStore(folder).getTexts(['site'])).toEqual(['site'])
  for (const path of [folder, join(folder, 'a/b')]) {
    await expect(folderStore(path).put([pair('gem:a')])).rejects.toThrow(/permission denied.*--store/)
  }
})

/** Refuses every write until a value has been deleted. */
function onFullDisk(store) {
  let isFull = true
  return {
    ...store,
    put: async (pairs) => (isFull && pairs.length > 0 ? Promise.reject(new StoreFull()) : store.put(pairs)),
    delete(keys) {
      if (keys.some((key) => key.startsWith('value:'))) isFull = false
      return store.delete(keys)
    },
  }
}

test.each([
  ['2.0', ['2.0'], ['1.0']],
  [null, ['2.0', '1.0'], undefined],
])('remove frees a full disk (version %s)', async (version, versions, left) => {
  const store = memoryStore()
  const other = await shop('other', '1.0', '0')
  await putAll(store, [await shop('shop', '1.0', '1'), await shop('shop', '2.0', '2'), other])
  expect(await removeEvenIfFull(onFullDisk(store), { name: 'shop', version }, true)).toEqual({
    versions,
    isFreed: true,
  })
  expect((await readGem(store, 'shop'))?.versions).toEqual(left)
  expect((await findGarbage(store)).filter((key) => key.startsWith('value:shop:'))).toEqual([])
  expect(await loadRegistry(store, (await readGem(store, 'other')).latest)).toEqual(other)
})

test('gc frees a full disk', async () => {
  const store = memoryStore()
  await putAll(store, [await shop('shop', '1.0', '1'), await shop('shop', '1.0', '2')])
  expect(await sweepEvenIfFull(onFullDisk(store), await findGarbage(store))).toBeGreaterThan(0)
  expect(await findGarbage(store)).toEqual([])
})
