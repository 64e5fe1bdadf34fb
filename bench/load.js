// Holds connections on loopback over mixed pages and searches, against a worker that it starts itself on a store that
// `yardarm build` has filled. There is no response cache. Reports errors, requests a second and the worker's memory.
// Usage: node bench/load.js STORE [--seconds 60] [--connections 64] [--rate REQUESTS_A_SECOND]
import { once } from 'node:events'
import { Agent, get } from 'node:http'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { parseArgs } from 'node:util'
import { addressesOf, strided } from './load/addresses.js'
import { startSite } from './load/site.js'

/** workerd closes a connection on which it has seen no request for this long, and cannot be told otherwise. */
const IDLE_MILLISECONDS = 5000

const number = (value) => ({ type: 'string', default: String(value) })
const options = { seconds: number(60), connections: number(64), rate: number(Infinity) }
const { values, positionals } = parseArgs({ options, allowPositionals: true })
const [seconds, connections, rate] = [values.seconds, values.connections, values.rate].map(Number)

const site = await startSite(positionals[0])
const agent = new Agent({ keepAlive: true, maxSockets: connections })
const lastAsked = new WeakMap()
let resent = 0

/**
 * If either process is held up for five seconds, workerd closes connections just as they are used again. A browser then
 * sends its request anew (RFC 9112, 9.3.1). So does this, but only where the connection can have been idle that long.
 */
async function ask(path) {
  const request = get(new URL(path, site.url), { agent })
  const asked = Date.now()
  try {
    const [response] = await once(request, 'response')
    lastAsked.set(request.socket, asked)
    return { status: response.statusCode, body: await buffer(response) }
  } catch (error) {
    const wasIdle = Date.now() - lastAsked.get(request.socket) >= IDLE_MILLISECONDS
    if (request.res || !wasIdle || !/ECONNRESET|EPIPE/.test(error.code)) {
      const connection = request.reusedSocket ? `last used ${asked - lastAsked.get(request.socket)} ms before` : 'new'
      throw new Error(`${error.message} after ${Date.now() - asked} ms, on a connection that was ${connection}`)
    }
    resent++
    return ask(path)
  }
}

async function weighUntil(end) {
  const samples = []
  while (Date.now() < end - 1000) samples.push(await sleep(300).then(site.weigh))
  return samples
}

try {
  const paths = await addressesOf(async (path) => String((await ask(path)).body))
  const start = Date.now()
  const end = start + seconds * 1000
  const errors = []
  let requests = 0
  const connection = async () => {
    while (Date.now() < end) {
      const turn = requests++
      if (rate < Infinity) await sleep(Math.max(0, start + (turn * 1000) / rate - Date.now()))
      const path = strided(paths, turn)
      const { status } = await ask(path).catch((error) => ({ status: error.message }))
      if (status !== 200) errors.push(`${path}: ${status}`)
    }
  }
  const [samples] = await Promise.all([weighUntil(end), ...Array.from({ length: connections }, connection)])

  console.log(`${paths.length} addresses, ${connections} connections, ${seconds} s`)
  console.log(`${requests} requests, ${Math.round(requests / seconds)} a second, ${errors.length} errors`)
  for (const error of new Set(errors)) console.log(`  ${error}`)
  console.log(`${resent} sent again, on a connection that workerd had closed as idle`)
  console.log(`the worker's heap and buffers, with their garbage: ${Math.max(...samples)} MB at most`)
  process.exitCode = errors.length > 0 ? 1 : 0
} finally {
  agent.destroy()
  await site.close()
}
