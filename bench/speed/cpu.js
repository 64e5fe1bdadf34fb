import { build, createStore } from 'yardarm'
import { median, round } from './processes.js'
import { queriesOf } from './queries.js'
import { startStopwatch } from './timing.js'
import { ACTIVERECORD, allOfRails } from './workshop.js'

const ROOT = '/gems/rails'
const LISTS = ['classes', 'methods', 'exceptions', 'constants', 'docs']
const NEW_ISOLATES = 5

const pagesOf = ({ namespaces }) => namespaces.map(({ path }) => `/${path.replaceAll('::', '/')}`)

/** A page of a gem of activerecord's size has the class tree in it, which for all of Rails comes by itself. */
function requestsOf(registry, activerecord) {
  const page = (path) => ({ path: ROOT + path })
  const fragment = (path) => ({ ...page(path), fragment: true })
  const search = (query) => fragment(`/search?${new URLSearchParams(query)}`)
  const warm = (query) => ({ ...search(query), isWarm: true })
  const namespaces = pagesOf(registry)
  const { names, text } = queriesOf(registry)
  return {
    'classes and modules': namespaces.map(page),
    'those of activerecord': pagesOf(activerecord).map((path) => ({ path: `/gems/activerecord${path}` })),
    listings: namespaces.map((path) => fragment(`${path}?listings`)),
    'Markdown and JSON': namespaces.flatMap((path) => [page(`${path}.md`), page(`${path}.json`)]),
    'source files': registry.sources.map(({ file }) => page(`/source/${file}`)),
    'lists, index and llms.txt': [
      ...LISTS.map((list) => fragment(`/list/${list}`)),
      ...['/index', '/llms.txt', '/llms-full.txt'].map(page),
    ],
    'name searches': names.map(search),
    'name searches, warm': names.map(warm),
    'text searches': text.map(search),
    'text searches, warm': text.map(warm),
  }
}

function spreadOf(timings) {
  const sorted = timings.toSorted((a, b) => a.ms - b.ms)
  const at = (share) => sorted[Math.ceil(share * sorted.length) - 1]
  return {
    count: sorted.length,
    'median ms': round(at(0.5).ms, 1),
    '95% ms': round(at(0.95).ms, 1),
    'worst ms': round(at(1).ms, 1),
    'over 10 ms': sorted.filter(({ ms }) => ms > 10).length,
    worst: at(1)
      .path.replace(/^\/gems\/\w+/, '')
      .slice(0, 50),
    'most rounds': Math.ceil(Math.max(...sorted.map(({ rounds }) => rounds))),
  }
}

/** The worker's CPU time in workerd, for every page of all of Rails as one release, and for seeded searches. */
export async function measureCpu(runs) {
  const { registry } = await build(allOfRails(), { name: 'rails', gemVersion: '1' })
  const { registry: activerecord } = await build(ACTIVERECORD.file)
  const store = await createStore([registry, activerecord])
  const lines = registry.sources.reduce((sum, { html }) => sum + html.split('\n').length - 1, 0)
  console.log(`${lines} lines, ${registry.namespaces.length} classes and modules`)

  const stopwatch = await startStopwatch(store)
  const rows = {}
  try {
    for (const [kind, requests] of Object.entries(requestsOf(registry, activerecord))) {
      const timings = requests.map(() => [])
      for (let run = 0; run < runs; run++) {
        for (const [at, request] of requests.entries()) timings[at].push(await stopwatch.time(request))
      }
      const typical = (each, at) => ({ ...requests[at], ...each[0], ms: median(each.map(({ ms }) => ms)) })
      rows[kind] = spreadOf(timings.map(typical))
    }
  } finally {
    await stopwatch.stop()
  }

  // Before this, none of the worker's code has been compiled.
  for (const path of ['/Rails/Info', '/ActiveRecord/Base', '/search?q=save']) {
    const timings = []
    while (timings.length < NEW_ISOLATES) {
      const { time, stop } = await startStopwatch(store)
      timings.push({ path: ROOT + path, ...(await time({ path: ROOT + path, runs: 1 }).finally(stop)) })
    }
    rows[`a new isolate's first: ${path}`] = spreadOf(timings)
  }
  console.table(rows)
}
