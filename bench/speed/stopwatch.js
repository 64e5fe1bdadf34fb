// Runs in workerd, and times the real worker over a store in its own memory. With nothing to wait for, time is CPU.
import { createWorker } from './worker.js'

const values = new Map()
let rounds = 0
let round = null

/** KV hands over a copy, which costs CPU too. Reads that begin before the last have been answered share a round. */
async function get(key) {
  round ??= Promise.resolve().then(() => {
    rounds++
    round = null
  })
  await round
  return values.get(key)?.slice(0) ?? null
}

const warm = createWorker()

async function send(worker, { path, fragment }) {
  const request = new Request(`http://localhost${path}`, { headers: fragment ? { 'HX-Request': 'true' } : {} })
  const response = await worker.fetch(request, { LOCAL: true, DOCS: { get } })
  await response.arrayBuffer()
  if (!response.ok) throw new Error(`${path} answers ${response.status}`)
}

/** The clock has whole milliseconds, so the figure is the mean of several runs. A new worker has nothing in memory. */
async function time({ runs, isWarm, ...request }) {
  if (isWarm) await send(warm, request)
  rounds = 0
  const started = performance.now()
  for (let run = 0; run < runs; run++) await send(isWarm ? warm : createWorker(), request)
  return { ms: (performance.now() - started) / runs, rounds: rounds / runs }
}

export default {
  async fetch(request) {
    if (request.method === 'POST') return Response.json(await time(await request.json()))
    values.set(new URL(request.url).searchParams.get('key'), await request.arrayBuffer())
    return new Response(null)
  },
}
