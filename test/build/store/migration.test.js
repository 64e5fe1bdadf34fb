// From Miniflare's folder to ours. test/compatibility/stores.test.js serves the same store.
import fs, { cpSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { digestOf } from '../../../build/base/digest.ts'
import { folderStore } from '../../../build/store/local/folder.ts'
import { readTable } from '../../../build/store/local/sqlite.ts'
import { folderWith } from '../../support/cli.js'

const KEPT = 'test/stores/format-1'
const ADDED = { key: 'added', value: Buffer.from('new'), metadata: {} }

function copy() {
  const folder = folderWith()
  cpSync(KEPT, folder, { recursive: true })
  return folder
}

async function contentsOf(store) {
  const listed = (await store.list('')).filter(({ key }) => key !== ADDED.key)
  return Promise.all(listed.map(async (one) => ({ ...one, digest: digestOf(Buffer.from(await store.get(one.key))) })))
}

const filesOf = (folder) => readdirSync(folder, { recursive: true }).sort()
const WHOLE = await contentsOf(folderStore(KEPT))

test('it is read where it lies, though all its rows are still in the log', async () => {
  const blobs = readdirSync(`${KEPT}/DOCS/blobs`).map((name) => digestOf(readFileSync(`${KEPT}/DOCS/blobs/${name}`)))
  expect(WHOLE.map(({ digest }) => digest).sort()).toEqual(blobs.sort())
  expect(WHOLE.find(({ key }) => key === 'gem:bearing').metadata).toMatchObject({ version: '1.2.0' })

  const folder = copy()
  await contentsOf(folderStore(folder))
  expect(filesOf(folder)).toEqual(filesOf(KEPT))
})

test('the first write moves it, under readers and other writers', async () => {
  const folder = copy()
  const reader = folderStore(folder)
  let isMoving = true
  const writers = Promise.all([1, 2, 3].map(() => folderStore(folder).put([ADDED]))).finally(() => {
    isMoving = false
  })
  while (isMoving) {
    expect(await contentsOf(reader)).toEqual(WHOLE)
    await new Promise(setImmediate)
  }
  await writers
  expect(await contentsOf(reader)).toEqual(WHOLE)
  expect(readdirSync(folder).sort()).toEqual(['kv', 'yardarm-store.json'])
})

test('a kill at any step loses nothing, and the next write finishes', async () => {
  // Each step of a migration ends in a deletion, and a kill leaves the folder as it is at that moment.
  const folder = copy()
  const moments = []
  const remove = fs.rmSync
  const spy = vi.spyOn(fs, 'rmSync').mockImplementation((...args) => {
    moments.push(folderWith())
    cpSync(folder, moments.at(-1), { recursive: true, filter: (path) => !path.includes('.drafts') })
    remove(...args)
  })
  syncBuiltinESMExports()
  await folderStore(folder).put([ADDED])
  spy.mockRestore()
  syncBuiltinESMExports()

  expect(moments.length).toBeGreaterThan(2 * WHOLE.length)
  for (const killed of moments) expect(await contentsOf(folderStore(killed))).toEqual(WHOLE)
  for (const killed of [moments[WHOLE.length], ...moments.slice(-9)]) {
    await folderStore(killed).put([ADDED])
    expect(await contentsOf(folderStore(killed))).toEqual(WHOLE)
    expect(readdirSync(killed).sort()).toEqual(['kv', 'yardarm-store.json'])
  }
})

test('what was deleted or replaced does not come back', async () => {
  const folder = copy()
  const late = folderStore(folder)
  await folderStore(folder).delete(['gem:bearing'])
  await folderStore(folder).put([{ ...ADDED, key: 'site' }])
  await late.put([ADDED])
  expect(await late.getTexts(['gem:bearing', 'site'])).toEqual([null, 'new'])
})

test('a damaged database is named, and nothing is deleted', () => {
  const folder = copy()
  const database = filesOf(folder).find((path) => /[0-9a-f]{64}\.sqlite$/.test(path))
  writeFileSync(join(folder, database), 'junk')
  expect(() => folderStore(folder)).toThrow(/\.sqlite is damaged: it is not a database/)
  expect(filesOf(folder)).toEqual(filesOf(KEPT))
})

test('the values of a store that was copied without its log are not deleted', async () => {
  const folder = copy()
  for (const path of filesOf(folder)) if (path.endsWith('-wal')) rmSync(join(folder, path))
  await folderStore(folder).put([ADDED])
  expect(filesOf(join(folder, 'DOCS'))).toEqual(filesOf(join(KEPT, 'DOCS')))
})

test("a database's inner pages, long rows and reused log are read", () => {
  // SQLite wrote this in pages of 512 bytes: 40 rows, a checkpoint, and then two commits over the start of the old log.
  const [file, log] = ['', '-wal'].map((ending) => readFileSync(`test/fixtures/sqlite/rows.sqlite${ending}`))
  const rows = Array.from({ length: 40 }, (_, at) => [`k${at + 1}`, 'é'.repeat((at + 1) ** 2)])
  expect(readTable(file, Buffer.alloc(0), 't')).toEqual(rows)
  expect(readTable(file, log, 't')).toEqual([['k1', null], ...rows.slice(2)])

  const torn = Buffer.from(log)
  torn[32 + 536 + 100] ^= 1
  expect(readTable(file, torn, 't')).toEqual([['k1', null], ...rows.slice(1)])
})
