// The Queues part of the stand-in for Cloudflare's API: set-up, sending, and pulling with leases.
import { randomUUID } from 'node:crypto'
import { Hono } from 'hono'
import { refusal, success } from './cloudflare.js'

const LIMITS = { batch: 100, lease: 12 * 60 * 60 * 1000, delay: 12 * 60 * 60 }

export class Queue {
  id = randomUUID().replaceAll('-', '')
  consumer = null
  messages = []
  /** Delivery is at least once. These choose the messages that arrive twice, and the acknowledgements that are lost. */
  doubles = () => false
  losesAck = () => false
  deliveries = 0
  #all

  constructor(name, all) {
    this.name = name
    this.#all = all
  }

  /** The worker's binding has this too. */
  async sendBatch(messages) {
    for (const { body } of messages.flatMap((message) => (this.doubles(message.body) ? [message, message] : message))) {
      this.messages.push({ id: randomUUID(), body, timestamp_ms: Date.now(), attempts: 0, hiddenUntil: 0 })
    }
  }

  /** As if all leases and delays had run out. */
  lapse() {
    for (const message of this.messages) message.hiddenUntil = 0
  }

  pull(count, lease) {
    const isVisible = ({ hiddenUntil }) => hiddenUntil <= Date.now()
    const dead = this.messages.filter(
      (one) => isVisible(one) && one.attempts > (this.consumer.settings?.max_retries ?? 3),
    )
    this.messages = this.messages.filter((one) => !dead.includes(one))
    this.#all.find(({ name }) => name === this.consumer.dead_letter_queue)?.sendBatch(dead)

    const pulled = this.messages.filter(isVisible).slice(0, count)
    for (const message of pulled) {
      Object.assign(message, {
        attempts: message.attempts + 1,
        hiddenUntil: Date.now() + lease,
        lease_id: randomUUID(),
      })
    }
    this.deliveries += pulled.length
    return pulled.map(({ hiddenUntil: _, ...message }) => message)
  }

  /** A lease that another has taken over counts for nothing. */
  settle({ acks = [], retries = [] }) {
    const leased = (lease_id) => this.messages.find((message) => message.lease_id === lease_id)
    for (const message of acks.flatMap(({ lease_id }) => leased(lease_id) ?? [])) {
      if (this.losesAck(message)) message.hiddenUntil = 0
      else this.messages.splice(this.messages.indexOf(message), 1)
    }
    for (const { lease_id, delay_seconds = 0 } of retries) {
      Object.assign(leased(lease_id) ?? {}, { hiddenUntil: Date.now() + delay_seconds * 1000 })
    }
  }
}

/** What `deploy --on-request` sets up, for a test that does not run it. */
export function addQueues(all) {
  const [requests, backlog, dead] = ['requests', 'backlog', 'dead'].map((name) => new Queue(`yardarm-${name}`, all))
  for (const queue of [requests, backlog])
    queue.consumer = { dead_letter_queue: dead.name, settings: { max_retries: 5 } }
  all.push(requests, backlog, dead)
  return { requests, backlog, dead }
}

const described = ({ id, name, consumer }) => ({
  queue_id: id,
  queue_name: name,
  consumers: consumer ? [consumer] : [],
})

export function queueRoutes(all) {
  const inQueue = (handle) => async (c) => {
    const queue = all.find(({ id }) => id === c.req.param('id'))
    return queue ? handle(c, queue, await c.req.json()) : refusal(c, 404, 11000, 'Queue not found')
  }
  return new Hono()
    .get('/', (c) => {
      const names = c.req.queries('name')
      return success(c, all.filter(({ name }) => names?.includes(name) ?? true).map(described))
    })
    .post('/', async (c) => {
      const { queue_name } = await c.req.json()
      if (all.some(({ name }) => name === queue_name)) return refusal(c, 409, 11009, 'Queue name is already taken')
      all.push(new Queue(queue_name, all))
      return success(c, described(all.at(-1)))
    })
    .post('/:id/consumers', inQueue(addConsumer))
    .post('/:id/messages/batch', inQueue(push))
    .post('/:id/messages/pull', inQueue(pull))
    .post('/:id/messages/ack', inQueue(ack))
}

function addConsumer(c, queue, consumer) {
  if (queue.consumer) return refusal(c, 400, 11004, 'Queue already has a consumer')
  queue.consumer = consumer
  return success(c, consumer)
}

function push(c, queue, { messages }) {
  if (messages.length > LIMITS.batch) return refusal(c, 413, 10206, 'batch too large')
  // Any other kind would come back in base64.
  if (messages.some(({ content_type }) => content_type !== 'text'))
    return refusal(c, 400, 10207, 'only text is stood in for')
  queue.sendBatch(messages)
  return success(c, {})
}

function pull(c, queue, { batch_size = 5, visibility_timeout_ms = 30_000 }) {
  if (!queue.consumer) return refusal(c, 405, 10208, 'messages cannot be pulled unless http_pull mode is enabled')
  if (!(batch_size <= LIMITS.batch && visibility_timeout_ms <= LIMITS.lease))
    return refusal(c, 400, 10209, 'out of range')
  const messages = queue.pull(batch_size, visibility_timeout_ms)
  return success(c, { messages, message_backlog_count: queue.messages.length })
}

function ack(c, queue, body) {
  if (body.retries?.some(({ delay_seconds }) => delay_seconds > LIMITS.delay))
    return refusal(c, 400, 10209, 'out of range')
  queue.settle(body)
  return success(c, { ackCount: body.acks?.length ?? 0, retryCount: body.retries?.length ?? 0 })
}
