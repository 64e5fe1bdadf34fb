/** A site's queues at Cloudflare: setting them up, sending to them, and pulling from them over HTTP. */
import { Failure } from '../../base/problems.ts'
import { batchesOf } from '../batches.ts'
import { type Batch, LARGEST_BATCH, MOST_RETRIES, type Queue } from '../queue.ts'
import type { Account } from './account.ts'

/** What readers ask for has a queue to itself, so that it never waits behind the backlog that `follow` sends. */
export const queueNames = (worker: string) => ({
  requests: `${worker}-requests`,
  backlog: `${worker}-backlog`,
  dead: `${worker}-dead`,
})

const MOST_SENT = 100

/** A builder takes at most this share of what waits, which leaves work for the others when there is little. */
const SHARE = 0.25

/** What the worker needs in wrangler's configuration. */
export function requestBindings(worker: string, rateLimit: number): object {
  return {
    queues: { producers: [{ binding: 'BUILDS', queue: queueNames(worker).requests }] },
    ratelimits: [{ name: 'LIMITER', namespace_id: '8808', simple: { limit: rateLimit, period: 60 } }],
  }
}

/** Makes whatever is not there yet. wrangler could not, since it fails on a queue or a consumer that is. */
export async function setUpQueues(account: Account, worker: string): Promise<void> {
  const { id: account_id, api } = account
  const { requests, backlog, dead } = queueNames(worker)
  for (const queue_name of [dead, requests, backlog]) {
    const queue =
      (await findQueue(account, queue_name)) ?? (await api(({ queues }) => queues.create({ account_id, queue_name })))
    if (queue_name === dead || queue.consumers?.length) continue
    const consumer = { type: 'http_pull', dead_letter_queue: dead, settings: { max_retries: MOST_RETRIES } } as const
    await api(({ queues }) => queues.consumers.create(queue.queue_id ?? '', { account_id, ...consumer }))
  }
}

async function findQueue({ id, api }: Account, name: string) {
  const { result } = await api(({ queues }) => queues.list({ account_id: id }, { query: { name } }))
  return result.find(({ queue_name }) => queue_name === name)
}

export interface CloudflareQueue extends Queue {
  send(bodies: string[]): Promise<void>
}

export async function openQueue(account: Account, name: string): Promise<CloudflareQueue> {
  const { id: account_id, api } = account
  const queue = (await findQueue(account, name))?.queue_id
  if (!queue) throw new Failure(`This account has no queue ${name}. Run \`yardarm deploy --on-request\` first.`)
  let waiting = 0

  return {
    async send(bodies) {
      for (const batch of batchesOf(bodies, { count: MOST_SENT })) {
        const messages = batch.map((body) => ({ body, content_type: 'text' as const }))
        await api(({ queues }) => queues.messages.bulkPush(queue, { account_id, messages }))
      }
    },

    async pull(leaseOf): Promise<Batch | null> {
      const batch_size = Math.min(Math.max(Math.ceil(waiting * SHARE), waiting > 10 ? 10 : 1), LARGEST_BATCH)
      const lease = { account_id, batch_size, visibility_timeout_ms: leaseOf(batch_size) }
      const pulled = await api(({ queues }) => queues.messages.pull(queue, lease))
      // With no count given, a full batch is the sign that there is more.
      waiting = pulled.message_backlog_count ?? (pulled.messages?.length === batch_size ? Number.POSITIVE_INFINITY : 0)
      const messages = (pulled.messages ?? []).map(({ body = '', timestamp_ms = 0, attempts = 1, lease_id }) => {
        return { body, sentAt: timestamp_ms, attempts: Math.max(attempts, 1), lease_id }
      })
      if (messages.length === 0) return null
      return {
        messages,
        async settle(delays) {
          const acks = messages.filter((message) => !delays.has(message)).map(({ lease_id }) => ({ lease_id }))
          const retries = messages
            .filter((message) => delays.has(message))
            .map((message) => ({ lease_id: message.lease_id, delay_seconds: delays.get(message) }))
          await api(({ queues }) => queues.messages.ack(queue, { account_id, acks, retries }))
        },
      }
    },
  }
}
