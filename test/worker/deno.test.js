import { execFile } from 'node:child_process'
import { createRequire } from 'node:module'
import { join, resolve } from 'node:path'
import { pathToFileURL } from 'node:url'
import { promisify } from 'node:util'
import { expect, test } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { folderWith } from '../support/cli.js'
import { editionsIn, shop } from '../support/releases.js'
import { putAll } from '../support/site.js'

const DENO = createRequire(import.meta.url).resolve('deno/bin.cjs')

const PROGRAM = `
  import worker from '${pathToFileURL(resolve('dist/worker.js'))}'
  import pairs from './pairs.json' with { type: 'json' }

  const DOCS = { get: async (key) => (pairs[key] ? new Uint8Array(pairs[key]).buffer : null) }
  const response = await worker.fetch(new Request('http://shop.localhost/Shop'), { DOCS, LOCAL: true })
  console.log(JSON.stringify({ runtime: navigator.userAgent, status: response.status, html: await response.text() }))
`

test('the app answers a request under Deno, with no permission at all', async () => {
  const store = memoryStore()
  await putAll(store, [await shop('shop', '1.0')])
  const pairs = {}
  for (const { key } of await store.list('')) pairs[key] = [...new Uint8Array(await store.get(key))]
  const cwd = folderWith({ 'main.js': PROGRAM, 'pairs.json': JSON.stringify(pairs) })

  const env = { ...process.env, DENO_DIR: join(cwd, 'cache'), DENO_NO_UPDATE_CHECK: '1' }
  const { stdout } = await promisify(execFile)(process.execPath, [DENO, 'run', '--no-remote', 'main.js'], { cwd, env })
  const { runtime, status, html } = JSON.parse(stdout)
  expect([runtime, status, editionsIn(html)]).toEqual([expect.stringMatching(/^Deno/), 200, ['1.0']])
})
