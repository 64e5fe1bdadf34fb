/**
 * Miniflare's queue cannot be pulled from: it pushes to a worker. So a small worker hands each batch to the command
 * over loopback, and settles it as the command answers.
 */
import { randomUUID } from 'node:crypto'
import { once } from 'node:events'
import { createServer, type IncomingMessage, type ServerResponse } from 'node:http'
import type { AddressInfo } from 'node:net'
import { json } from 'node:stream/consumers'
import type { WorkerOptions } from 'miniflare'
import { COMPATIBILITY_DATE } from '../../base/site-files.ts'
import { type Batch, LARGEST_BATCH, type Message, MOST_RETRIES, type Queue } from '../queue.ts'

export interface LocalRequests {
  /** Where the command takes batches. Its path is known only to the two of them. */
  url: string
  rateLimit: number
}

const QUEUE = 'requests'

const CONSUMER = `export default {
  async queue({ messages }, { URL }) {
    const handed = messages.map(({ body, timestamp, attempts }) => ({ body, sentAt: timestamp.getTime(), attempts }))
    const delays = await (await fetch(URL, { method: 'POST', body: JSON.stringify(handed) })).json()
    delays.forEach((delaySeconds, index) => delaySeconds === null || messages[index].retry({ delaySeconds }))
  },
}`

/** The same bindings as `deploy` gives the worker. */
export function producerOptions({ rateLimit }: LocalRequests) {
  return {
    queueProducers: { BUILDS: QUEUE },
    ratelimits: { LIMITER: { simple: { limit: rateLimit, period: 60 as const } } },
  }
}

export function consumerWorker({ url }: LocalRequests): WorkerOptions {
  return {
    name: 'consumer',
    modules: true,
    script: CONSUMER,
    compatibilityDate: COMPATIBILITY_DATE,
    bindings: { URL: url },
    queueConsumers: { [QUEUE]: { maxBatchSize: LARGEST_BATCH, maxBatchTimeout: 0, maxRetries: MOST_RETRIES } },
  }
}

/** Its `pull` waits until there is a batch. */
export async function openLocalQueue(): Promise<Queue & { url: string }> {
  const path = `/${randomUUID()}`
  const batches: Batch[] = []

  async function receive(request: IncomingMessage, response: ServerResponse): Promise<void> {
    if (request.url !== path) return void response.writeHead(404).end()
    const messages = (await json(request)) as Message[]
    const settle: Batch['settle'] = async (delays) => {
      response.end(JSON.stringify(messages.map((message) => delays.get(message) ?? null)))
    }
    batches.push({ messages, settle })
    server.emit('batch')
  }

  // The site is what keeps the command alive.
  const server = createServer((request, response) => receive(request, response).catch(() => response.destroy())).unref()
  await once(server.listen(0, '127.0.0.1'), 'listening')
  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}${path}`,
    async pull() {
      if (batches.length === 0) await once(server, 'batch')
      return batches.shift() ?? null
    },
  }
}
