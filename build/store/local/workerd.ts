import { fork } from 'node:child_process'
import { randomUUID } from 'node:crypto'
import { type IncomingMessage, request } from 'node:http'
import { arrayBuffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { causeOf, isSystemError } from '../../base/failures.ts'
import { shipped } from '../../base/installation.ts'
import { StoreFailure } from '../store.ts'
import type { Operation } from './gateway.ts'
import type { Order, Outcome } from './runtime.ts'

/** Another process that writes to the same store holds its database for moments at a time. In milliseconds. */
export const PAUSES = [5, 10, 20, 40, 80, 100, 100, 100, 200, 200, 200, 400, 400, 800, 1600]

const STOPPED = 'workerd has stopped. Is there a limit on memory, or on the size of a file?'

/** workerd, as a command sees it: started in the background, and asked through the gateway. */
export interface Workerd {
  /** Resolves to the site's port. */
  port(): Promise<number>
  /** Resolves to null for a key that is not there. */
  ask(operation: Operation, body: string | Uint8Array): Promise<ArrayBuffer | null>
  stop(): Promise<void>
}

export function startWorkerd(order: Omit<Order, 'secret'>): Workerd {
  const secret = randomUUID()
  const fail = (cause: string): StoreFailure =>
    new StoreFailure(`The local store ${order.folder ?? 'in memory'} cannot be used: ${cause}`)

  // It speaks no TLS, and reading a company's certificates would take a sixth of its start.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }
  const child = fork(shipped('node', 'runtime.js'), { env, execArgv: [], stdio: ['ignore', 2, 2, 'ipc'] })
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve()).once('error', () => resolve()))
  const outcome = Promise.race([
    new Promise<Outcome>((resolve) => child.once('message', resolve)),
    exited.then(() => ({ problem: 'Miniflare did not start' })),
  ])
  child.send({ ...order, secret } satisfies Order)

  async function ready(): Promise<Exclude<Outcome, { problem: string }>> {
    const started = await outcome
    if ('problem' in started) throw fail(started.problem)
    return started
  }

  async function ask(operation: Operation, body: string | Uint8Array, attempt = 0): Promise<ArrayBuffer | null> {
    const url = (await ready()).gateway + operation
    try {
      const response = await post(url, secret, body)
      const bytes = await arrayBuffer(response)
      if (response.statusCode === 200) return bytes
      if (response.statusCode === 404) return null
      throw new Error(new TextDecoder().decode(bytes))
    } catch (error) {
      if (attempt === PAUSES.length) throw fail(isSystemError(error) ? STOPPED : causeOf(error))
      await sleep(PAUSES[attempt])
      return ask(operation, body, attempt + 1)
    }
  }

  return {
    port: async () => (await ready()).port,
    ask,
    stop() {
      if (child.connected) child.disconnect()
      return exited
    },
  }
}

/** Not `fetch`, whose first use takes longer than all of a build's requests. */
function post(url: string, secret: string, body: string | Uint8Array): Promise<IncomingMessage> {
  return new Promise((resolve, reject) => {
    request(url, { method: 'POST', headers: { Authorization: secret } }, resolve)
      .on('error', reject)
      .end(body)
  })
}
