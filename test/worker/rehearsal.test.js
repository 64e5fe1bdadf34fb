import { readFileSync } from 'node:fs'
import { Miniflare } from 'miniflare'
import { expect, onTestFinished, test } from 'vitest'

const SOURCES = {
  'main.js': `import { seen } from './spy.js'
    import './worker.js'
    export default { fetch: () => new Response(JSON.stringify(seen)) }`,
  'spy.js': `export const seen = { paths: [], errors: [] }
    console.error = (error) => seen.errors.push(String(error))
    globalThis.Request = class extends Request {
      constructor(url, init) { super(url, init); seen.paths.push(new URL(url).pathname) }
    }`,
  'worker.js': readFileSync('dist/worker.js', 'utf8'),
}

test("the worker rehearses its pages within workerd's rules for start-up, and then has real responses", async () => {
  const modules = Object.entries(SOURCES).map(([path, contents]) => ({ type: 'ESModule', path, contents }))
  const miniflare = new Miniflare({ modules, compatibilityDate: '2026-04-01', host: '127.0.0.1', cf: false })
  onTestFinished(() => miniflare.dispose())
  const { paths, errors } = await (await miniflare.dispatchFetch('http://localhost/')).json()
  expect(paths).toEqual(expect.arrayContaining(['/gems/sample/Sample/Shelf', '/gems/sample/search']))
  expect(errors).toEqual([])
})
