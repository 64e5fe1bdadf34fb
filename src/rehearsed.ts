/**
 * The worker as it is shipped. Most of a first request's CPU time goes on compiling code, and a request may take 10 ms
 * where start-up may take a second. So it first answers a few requests of its own, for a small gem that it carries.
 */
import { createApp } from './app.ts'
import { fromBase64 } from './model/base64.ts'

export { createWorker, default } from './index.ts'

/** Each key's value in base64, set by the bundler. */
declare const SAMPLE_STORE: Record<string, string>

const PAGES = ['/', '/gems/sample/', '/gems/sample/Sample/Shelf', '/gems/sample/search?q=stor']
const FRAGMENTS = ['/gems/sample/Sample/Base', '/gems/sample/list/search?list=methods&q=shelf.count']

const values = new Map(Object.entries(SAMPLE_STORE).map(([key, text]) => [key, fromBase64(text).buffer]))
const app = createApp({ kv: { get: async (key) => values.get(key) ?? null } })

// Outside a request, workerd lets no response have a body. By then the page has been made, which is all that is wanted.
const Real = Response
globalThis.Response = class extends Real {
  constructor(_body?: unknown, init?: ResponseInit) {
    super(null, init)
  }
}
try {
  for (const path of [...PAGES, ...FRAGMENTS]) {
    const headers = FRAGMENTS.includes(path) ? { 'HX-Request': 'true' } : undefined
    const { status } = await app.fetch(new Request(`http://localhost${path}`, { headers }))
    if (status !== 200) console.error(`The rehearsal of ${path} gave ${status}.`)
  }
} finally {
  globalThis.Response = Real
}
