import { Worker } from 'node:worker_threads'
import type { Kv } from '../../../src/store/index.ts'
import { shipped } from '../../base/installation.ts'
import { Failure } from '../../base/problems.ts'
import type { Task } from '../builder.ts'
import type { Compiled } from '../compile.ts'
import type { RunFlags } from '../run-options.ts'
import { type FromThread, sendable, type ToThread } from './protocol.ts'

/** Starts a thread whenever all are busy, and keeps it for the next gem. */
export class Threads {
  readonly #flags: RunFlags
  readonly #idle: Worker[] = []

  constructor(flags: RunFlags) {
    this.#flags = flags
  }

  async compile({ origin, dependencies, input, withLines }: Task, store: Kv): Promise<Compiled> {
    const source = sendable(origin.open())
    const thread = this.#idle.pop() ?? new Worker(shipped('node', 'thread.js'), { workerData: this.#flags })
    const send = (message: ToThread): void => thread.postMessage(message)
    try {
      const compiled = await new Promise<Compiled>((resolve, reject) => {
        thread.removeAllListeners('message').removeAllListeners('error').on('error', reject)
        thread.on('message', (message: FromThread) => {
          if (message.kind === 'compiled') resolve(message.compiled)
          else if (message.kind === 'failed') reject(new Failure(message.message))
          else store.get(message.key).then((value) => send({ kind: 'value', id: message.id, value }), reject)
        })
        send({ kind: 'task', source, dependencies, order: { input, withLines } })
      })
      this.#idle.push(thread)
      return compiled
    } catch (error) {
      // After a fault, the parsers may be in any state.
      await thread.terminate()
      throw error
    }
  }

  async stop(): Promise<void> {
    await Promise.all(this.#idle.splice(0).map((thread) => thread.terminate()))
  }
}
