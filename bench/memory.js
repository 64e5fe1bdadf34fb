// What the worker keeps in memory while many requests are under way. It runs in Node, over a store that answers as late
// as KV might, and is weighed after a collection at each of many moments. workerd's inspector answers only between requests.
// Usage: node --expose-gc bench/memory.js STORE [--requests 2000] [--connections 64]
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { openStore } from '../dist/node/index.js'
import { addressesOf, strided } from './load/addresses.js'

const KV_MILLISECONDS = 20

const options = { requests: { type: 'string', default: '2000' }, connections: { type: 'string', default: '64' } }
const { values, positionals } = parseArgs({ options, allowPositionals: true })
const store = await openStore(positionals[0])
const env = { LOCAL: true, DOCS: { get: (key) => sleep(KV_MILLISECONDS).then(() => store.get(key)) } }

function weigh() {
  // The first collection only finds the array buffers that the second frees.
  globalThis.gc()
  globalThis.gc()
  const { heapUsed, external } = process.memoryUsage()
  return (heapUsed + external) / 2 ** 20
}

const before = weigh()
const { default: worker } = await import('../dist/worker.js')
const ask = (path) => worker.fetch(new Request(`http://localhost${path}`), env)
const addresses = await addressesOf(async (path) => (await ask(path)).text())

let [asked, most] = [0, 0]
async function connection() {
  while (asked < values.requests) {
    const turn = asked++
    const response = await ask(strided(addresses, turn))
    if (turn % 20 === 0) most = Math.max(most, weigh())
    if (response.status !== 200) throw new Error(`${strided(addresses, turn)}: ${response.status}`)
    await response.body.pipeTo(new WritableStream())
  }
}
await Promise.all(Array.from({ length: values.connections }, connection))
console.log(`${asked} requests over ${addresses.length} addresses, ${values.connections} at once`)
console.log(`in use: ${Math.round(most - before)} MB at most, ${Math.round(weigh() - before)} MB at rest`)
