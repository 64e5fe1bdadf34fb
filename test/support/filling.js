// A builder in this process, on the stand-ins for Cloudflare and a gem server, with the app in front of them.
import { onTestFinished, vi } from 'vitest'
import { consume, workshopOf } from '../../build/run/fill/consume.ts'
import { runOptionsOf } from '../../build/run/run-options.ts'
import { openAccount } from '../../build/store/cloudflare/account.ts'
import { openQueue } from '../../build/store/cloudflare/queues.ts'
import { cloudflareStore } from '../../build/store/cloudflare/store.ts'
import { Reindexer } from '../../build/store/reindexer.ts'
import { createApp } from '../../src/public.ts'
import { serveCloudflare, TOKEN } from './cloudflare.js'
import { addQueues } from './cloudflare-queues.js'
import { useComputer } from './computer.js'
import { GemIndex } from './gem-index.js'

export async function startIndex() {
  const index = await new GemIndex().start()
  onTestFinished(() => index.close())
  return index
}

/** One capped process serves all the tests of a file that leave the caps alone, since it takes a second to start. */
let shared

export const stopCompiler = () => shared?.stop()

export async function startFilling() {
  const [cloudflare, index] = await Promise.all([serveCloudflare(), startIndex()])
  onTestFinished(cloudflare.close)
  const { output } = useComputer()
  vi.stubEnv('CLOUDFLARE_API_BASE_URL', cloudflare.env.CLOUDFLARE_API_BASE_URL)
  const { kv } = cloudflare
  kv.betweenWrites = 0
  const queues = addQueues(cloudflare.queues)
  const account = await openAccount(TOKEN)

  const cache = { put: async () => null, match: async () => null, delete: async () => null }
  const app = createApp({
    kv,
    requests: { queue: queues.requests, limiter: { limit: async () => ({ success: true }) }, cache },
  })
  const get = (path, init) => app.fetch(new Request(`http://localhost${path}`, init))

  /** Gives a function that answers all that the queue holds. */
  async function builder({ queue = 'requests', budget = 500, lag, ...caps } = {}) {
    const store = cloudflareStore(account, kv.id, lag)
    const options = { timeCap: 100, memoryCap: 2048, ...caps, server: index.url, run: await runOptionsOf({}) }
    const workshop = workshopOf(store, { ...options, say: () => null }, queue === 'requests' ? budget : undefined)
    if (Object.keys(caps).length === 0 && queue === 'requests') shared ??= workshop.compiler
    if (Object.keys(caps).length === 0) workshop.compiler = shared ?? workshop.compiler
    if (workshop.compiler !== shared) onTestFinished(() => workshop.compiler.stop())
    const [pulled, reindexer] = [await openQueue(account, `yardarm-${queue}`), new Reindexer(store)]
    return async () => {
      while (await consume(pulled, workshop, reindexer));
      await reindexer.finish()
    }
  }

  return {
    ...{ cloudflare, kv, index, queues, output, builder, get },
    ask: (gem) => get('/builds', { method: 'POST', body: new URLSearchParams({ gem }) }),
    text: async (path) => (await get(path)).text(),
    state: async (gem) => (await get(`/builds/${gem}.json`)).json(),
  }
}
