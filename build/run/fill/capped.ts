/** Builds in a process of its own, so that a gem which takes too much time or memory ends only that. */
import { type ChildProcess, fork } from 'node:child_process'
import type { Kv } from '../../../src/store/index.ts'
import { shipped } from '../../base/installation.ts'
import { report } from '../../base/terminal.ts'
import type { Task } from '../builder.ts'
import type { Compiled } from '../compile.ts'
import type { RunFlags } from '../run-options.ts'
import { type FromChild, OVER_MEMORY, type Setup, type ToChild } from './protocol.ts'
import { Setback } from './setback.ts'

export interface Caps {
  /** In seconds. */
  timeCap: number
  /** In MiB. */
  memoryCap: number
}

/** V8 collects garbage in earnest only near its own limit, which must therefore be below the cap. */
const HEAP_SHARE = 0.75

interface Child {
  process: ChildProcess
  /** Resolves to the end of what it wrote to standard error. */
  ended: Promise<string>
  builds: number
}

/** The process is kept from one build to the next, since a warm one is several times as fast. */
export class CappedCompiler {
  readonly timeCap: number
  readonly #setup: Setup
  #child: Child | null = null

  /** With `isBackground`, it gives way to the machine's other work. */
  constructor({ timeCap, memoryCap, config, locale }: Caps & RunFlags, isBackground = false) {
    this.timeCap = timeCap
    this.#setup = { memoryCap, config, locale, isBackground }
  }

  /** May be called ahead of the first build, which then need not wait for the parsers to load. */
  start(): Child {
    if (this.#child?.process.connected) return this.#child
    const process = fork(shipped('node', 'child.js'), [JSON.stringify(this.#setup)], {
      execArgv: [`--max-old-space-size=${Math.ceil(this.#setup.memoryCap * HEAP_SHARE)}`],
      serialization: 'advanced',
      stdio: ['ignore', 2, 'pipe', 'ipc'],
    })
    let said = ''
    process.stderr?.setEncoding('utf8').on('data', (text: string) => {
      said = (said + text).slice(-16_384)
    })
    process.on('error', (error) => {
      said += error.message
    })
    this.#child = { process, builds: 0, ended: new Promise((resolve) => process.once('close', () => resolve(said))) }
    return this.#child
  }

  stop(): void {
    this.#child?.process.kill('SIGKILL')
    this.#child = null
  }

  /** Rejects with a Setback, unless it is the store that fails. */
  async compile(task: Task, store: Kv): Promise<Compiled> {
    const { memoryCap } = this.#setup
    const child = this.start()
    const isUsed = child.builds++ > 0
    const answer = await this.#ask(child, task, store).catch((error) => {
      this.stop()
      throw error
    })
    if (answer.kind === 'compiled') return answer.compiled
    // After a fault, the parsers may be in any state.
    this.stop()
    if (answer.kind === 'failed') throw new Setback(answer.cause, answer.reason)
    if (answer.kind === 'late') throw new Setback('gem', `Its build took more than the cap of ${this.timeCap} s.`)

    if (answer.said.includes(OVER_MEMORY) || /out of memory|Allocation failed|\bOOM\b/.test(answer.said)) {
      // What earlier builds left behind is not this gem's doing.
      if (isUsed) return this.compile(task, store)
      throw new Setback('gem', `Its build took more memory than the cap of ${memoryCap} MiB.`)
    }
    if (answer.said) report(answer.said.trim())
    throw new Setback('passing', 'Its build was interrupted.')
  }

  #ask({ process, ended }: Child, { origin, dependencies, input }: Task, store: Kv): Promise<Answer> {
    // A message to a process that has ended is lost, and `ended` says so.
    const send = (message: ToChild): boolean => process.send(message)
    let timer: NodeJS.Timeout | undefined
    const answer = new Promise<Answer>((resolve, reject) => {
      process.on('message', (message: FromChild) => {
        if (message.kind === 'get') {
          store.get(message.key).then((value) => send({ kind: 'value', id: message.id, value }), reject)
        } else if (message.kind === 'started') {
          // Only from here, since reading the dependencies may have had to wait for the API.
          timer = setTimeout(() => resolve({ kind: 'late' }), this.timeCap * 1000)
        } else {
          if (message.kind === 'failed' && message.log) report(message.log)
          resolve(message)
        }
      })
      ended.then((said) => resolve({ kind: 'ended', said }))
      const { name, version } = origin.gem
      send({ kind: 'task', release: { name, version }, path: origin.path, dependencies, input })
    })
    return answer.finally(() => {
      clearTimeout(timer)
      process.removeAllListeners('message')
    })
  }
}

type Answer = Extract<FromChild, { kind: 'compiled' | 'failed' }> | { kind: 'late' } | { kind: 'ended'; said: string }
