import { build, createApp, createStore } from 'yardarm'
import { median, round } from './processes.js'
import { queriesOf } from './queries.js'
import { emptyStartUp, startStopwatch } from './timing.js'
import { ACTIVERECORD, allOfRails, ENVIRONMENT, S3 } from './workshop.js'

const ROOT = '/gems/rails'
const LISTS = ['classes', 'methods', 'exceptions', 'constants', 'docs']
const NEW_ISOLATES = 15

const pagesOf = ({ namespaces }) => namespaces.map(({ path }) => `/${path.replaceAll('::', '/')}`)

/**
 * A page of a gem of activerecord's size has the class tree in it, which for all of Rails comes by itself. A warm
 * request is the same one again, to an isolate that keeps what it has read; the edge's cache is off for all.
 */
function requestsOf(registry, others) {
  const page = (path) => ({ path: ROOT + path })
  const fragment = (path) => ({ ...page(path), fragment: true })
  const search = (query) => fragment(`/search?${new URLSearchParams(query)}`)
  const warm = (query) => ({ ...search(query), isWarm: true })
  const namespaces = pagesOf(registry)
  const classesOf = (release) => {
    const pages = pagesOf(release).map((path) => ({ path: `/gems/${release.gem.name}${path}` }))
    return [
      [`classes of ${release.gem.name}`, pages],
      [`classes of ${release.gem.name}, warm`, pages.map((each) => ({ ...each, isWarm: true }))],
    ]
  }
  const { names, text } = queriesOf(registry)
  return {
    ...Object.fromEntries([registry, ...others].flatMap(classesOf)),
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
  process.env.GEM_HOME = ENVIRONMENT.GEM_HOME
  const others = []
  for (const source of [ACTIVERECORD.file, 'ruby@4.0', S3.file]) {
    others.push((await build(source, { gemServer: 'http://127.0.0.1:9' })).registry)
  }
  const store = await createStore([registry, ...others])
  const lines = registry.sources.reduce((sum, { html }) => sum + html.split('\n').length - 1, 0)
  console.log(`${lines} lines, ${registry.namespaces.length} classes and modules`)

  const stopwatch = await startStopwatch(store)
  const rows = {}
  try {
    for (const [kind, requests] of Object.entries(requestsOf(registry, others))) {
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

  console.table(rows)
  await measureNewIsolates(store, registry)
}

/** Each request is the first of its isolate. The classes are spread evenly over all of Rails. */
async function measureNewIsolates(store, registry) {
  const pages = pagesOf(registry)
  const spread = Array.from({ length: NEW_ISOLATES }, (_, n) => pages[Math.floor((n * pages.length) / NEW_ISOLATES)])
  const words = queriesOf(registry).names.slice(0, NEW_ISOLATES)
  const kinds = {
    'a class or module': spread.map((path) => ({ path: ROOT + path })),
    'ActiveRecord::Base': spread.map(() => ({ path: `${ROOT}/ActiveRecord/Base` })),
    'a search': words.map((query) => ({ path: `${ROOT}/search?${new URLSearchParams(query)}`, fragment: true })),
  }
  const rows = {}
  const startUps = []
  for (const [kind, requests] of Object.entries(kinds)) {
    const timings = []
    for (const request of requests) {
      const { time, startUp, stop } = await startStopwatch(store, await keysReadBy(request, store))
      timings.push({ ...request, ...(await time({ ...request, runs: 1 }).finally(stop)) })
      startUps.push(startUp - (await emptyStartUp()))
    }
    rows[`a new isolate: ${kind}`] = spreadOf(timings)
  }
  console.table(rows)
  console.log(`Start-up, beyond that of an empty worker: ${round(median(startUps), 0)} ms`)
}

async function keysReadBy({ path }, store) {
  const keys = new Set()
  const get = async (key) => {
    const value = await store.get(key)
    if (value) keys.add(key)
    return value
  }
  await createApp({ kv: { get } }).fetch(new Request(`http://localhost${path}`))
  return keys
}
