import { readFileSync } from 'node:fs'
import { Miniflare } from 'miniflare'

/** How many runs make one timing. A request's figure is the median of several timings. */
const RUNS = 4

/** The real worker in workerd, over a copy of the store, or of some of its keys, in its own memory. */
export async function startStopwatch(store, keys) {
  const started = performance.now()
  const modules = Object.entries({ 'stopwatch.js': './stopwatch.js', 'worker.js': '../../dist/worker.js' }).map(
    ([path, file]) => ({ type: 'ESModule', path, contents: readFileSync(new URL(file, import.meta.url), 'utf8') }),
  )
  const miniflare = new Miniflare({ modules, compatibilityDate: '2026-04-01', host: '127.0.0.1', cf: false })
  const url = await miniflare.ready
  const startUp = performance.now() - started
  for (const key of keys ?? (await store.list('')).map(({ key }) => key)) {
    await fetch(`${url}?${new URLSearchParams({ key })}`, { method: 'PUT', body: await store.get(key) })
  }
  async function time(request) {
    const response = await fetch(url, { method: 'POST', body: JSON.stringify({ runs: RUNS, ...request }) })
    if (!response.ok) throw new Error(await response.text())
    return response.json()
  }
  return { time, startUp, stop: () => miniflare.dispose() }
}

/** The milliseconds that workerd takes to start with next to no worker. */
export async function emptyStartUp() {
  const started = performance.now()
  const miniflare = new Miniflare({
    modules: true,
    script: 'export default { fetch() {} }',
    host: '127.0.0.1',
    cf: false,
  })
  await miniflare.ready
  const milliseconds = performance.now() - started
  await miniflare.dispose()
  return milliseconds
}
