import { startStopwatch } from '../../bench/speed/timing.js'
import { emitRelease } from '../../build/emit/release.ts'
import { build } from '../../build/index.ts'
import { together } from '../../build/store/cloudflare/together.ts'
import { Reindexer } from '../../build/store/reindexer.ts'
import { putReleases } from '../../build/store/releases.ts'
import { createApp } from '../../src/public.ts'
import { readSite } from '../../src/store/index.ts'
import { generatedName } from '../../test/support/generated.js'
import { dependenciesOf, siteOf } from './site.js'

const BATCHES = 10
const BATCH = 30
const TIMINGS = 25

const round = (number) => Number(number.toPrecision(2))

/** A pass after each batch, which at Cloudflare would take in two minutes' batches. Packs are on a builder's disk. */
async function stream(store, gems, template) {
  const cost = { calls: 0, writes: 0, KB: 0 }
  const counted = (method) => (argument) => {
    if (argument.length > 0) cost.calls += method === 'getTexts' ? Math.ceil(argument.length / 100) : 1
    for (const { value } of method === 'put' ? argument : []) {
      cost.writes++
      cost.KB += value.length / 1000
    }
    return store[method](argument)
  }
  const methods = ['getTexts', 'list', 'put', 'delete'].map((method) => [method, counted(method)])
  const reindexer = new Reindexer(together({ ...store, ...Object.fromEntries(methods) }))
  for (let batch = 0; batch < BATCHES; batch++) {
    const releases = Array.from({ length: BATCH }, (_, at) => {
      const number = gems + batch * BATCH + at
      const dependencies = dependenciesOf(number, gems).map((name) => ({ name, requirement: '>= 0' }))
      return emitRelease({ ...template, gem: { ...template.gem, name: generatedName(number), dependencies } }, '')
    })
    await putReleases(store, releases)
    await reindexer.note(releases.map(({ record }) => record.gem.name))
    await reindexer.catchUp()
  }
  return Object.fromEntries(Object.entries(cost).map(([name, sum]) => [name, round(sum / (BATCHES * BATCH))]))
}

/** What a request reads and finds, and the least of its times in workerd, with nothing cached. */
async function request(store, path) {
  const read = new Map()
  const get = async (key) => read.set(key, await store.get(key)).get(key)
  const body = await (await createApp({ kv: { get } }).fetch(new Request(`http://localhost${path}`))).text()
  const found = path.includes('.json') ? JSON.parse(body).total : body.match(/class="dealings"/g)?.length
  const bytes = [...read.values()].reduce((sum, value) => sum + (value?.byteLength ?? 0), 0)

  const keys = [...read].flatMap(([key, value]) => (value ? { key } : []))
  const { time, stop } = await startStopwatch({ list: () => keys, get: (key) => read.get(key) })
  const times = []
  while (times.length < TIMINGS) times.push((await time({ path })).ms)
  await stop()
  return { reads: read.size, KB: round(bytes / 1000), found, ms: round(Math.min(...times)) }
}

async function requests(store, gems) {
  const bundle = Array.from({ length: Math.min(gems, 300) }, (_, at) =>
    generatedName(Math.floor((gems * at ** 2) / 9e4) + at),
  )
  const paths = {
    String: '/gems/qqq/elsewhere/String',
    'a rare name': '/search.json?q=fetch_caaa',
    'a common name': '/search.json?q=call',
    'a prefix': '/search.json?q=fetch',
    'a call': '/search.json?q=client.call',
    'a slip': '/search.json?q=fecth_aaaa',
    'common, in 300 gems': `/search.json?q=call&gems=${bundle}`,
    'common, in the last gem': `/search.json?q=call&gems=${generatedName(gems - 1)}`,
  }
  const table = {}
  for (const [title, path] of Object.entries(paths)) table[title] = await request(store, path)
  console.table(table)
}

const { registry: template } = await build('examples/gems/logbook-2.0.0')
for (const gems of process.argv.length > 2 ? process.argv.slice(2).map(Number) : [10, 10_000, 200_000]) {
  const store = await siteOf(gems)
  const parts = (await readSite(store)).index.map(({ size }) => `${round(size / 1e6)} MB`)
  console.log(`${gems} gems, whose lines lie in parts of ${parts.join(', ')}`)
  await requests(store, gems)
  console.log('Reindexing a stream, for each release:', await stream(store, gems, template))
}
