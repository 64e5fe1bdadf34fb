import { fork } from 'node:child_process'
import { shipped } from '../../base/installation.ts'
import { Failure } from '../../base/problems.ts'
import type { Outcome } from './runtime.ts'
import type { Order } from './workers.ts'

/** workerd, as a command sees it. */
export interface Workerd {
  port: number
  stop(): Promise<void>
}

/** Resolves once it answers. */
export async function startWorkerd(order: Order): Promise<Workerd> {
  // It speaks no TLS, and reading a company's certificates would take a sixth of its start.
  const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined }
  const child = fork(shipped('node', 'runtime.js'), { env, execArgv: [], stdio: ['ignore', 2, 2, 'ipc'] })
  const exited = new Promise<void>((resolve) => child.once('exit', () => resolve()).once('error', () => resolve()))
  const stop = (): Promise<void> => {
    if (child.connected) child.disconnect()
    return exited
  }

  child.send(order)
  const outcome = await Promise.race([
    new Promise<Outcome>((resolve) => child.once('message', resolve)),
    exited.then(() => ({ problem: 'Miniflare did not start' })),
  ])
  if ('port' in outcome) return { port: outcome.port, stop }
  await stop()
  throw new Failure(`The site cannot be started: ${outcome.problem}`)
}
