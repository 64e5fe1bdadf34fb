/** A builder's life: pull, answer, settle. */
import { setTimeout as sleep } from 'node:timers/promises'
import { digestOf } from '../../base/digest.ts'
import { explain } from '../../base/failures.ts'
import { pipelineId } from '../../base/pipeline-id.ts'
import { report } from '../../base/terminal.ts'
import type { Message, Queue } from '../../store/queue.ts'
import type { Reindexer } from '../../store/reindexer.ts'
import type { Store } from '../../store/store.ts'
import type { RunFlags, RunOptions } from '../run-options.ts'
import { answer } from './answer.ts'
import { Budget } from './budget.ts'
import { CappedCompiler, type Caps } from './capped.ts'
import type { Workshop } from './round.ts'
import type { Setback } from './setback.ts'

export interface WorkshopOptions extends Caps, RunFlags {
  server: string
  run: RunOptions
  say(line: string): void
}

/** With a budget, even an endless one, it works for readers. With none it works on a backlog, and gives way to them. */
export function workshopOf(store: Store, options: WorkshopOptions, dailyBudget?: number): Workshop {
  const { server, run, say, timeCap, memoryCap } = options
  const budget = dailyBudget === undefined ? undefined : new Budget(store, dailyBudget)
  const conditions = digestOf([pipelineId, run.digest, timeCap, memoryCap].join())
  return { store, server, run, say, budget, conditions, compiler: new CappedCompiler(options, !budget) }
}

/** A gem server's CDN may say for ten minutes that it lacks a release which its index has announced. */
const TRIES_FOR_MISSING = 4

/** Cloudflare's longest lease. */
const TWELVE_HOURS = 12 * 60 * 60 * 1000

/** A minute, then four, and so on: the last try comes some six hours after the first. In seconds. */
const delayAfter = ({ attempts }: Message): number => 60 * 4 ** Math.min(attempts - 1, 4)

/** Answers one batch. Resolves to false if the queue had none. */
export async function consume(queue: Queue, workshop: Workshop, reindexer: Reindexer): Promise<boolean> {
  // If a round takes longer than its lease, another builder does some of it again, and nothing is lost.
  const leaseOf = (count: number): number => Math.round(workshop.compiler.timeCap * 1000 * (2 + count / 10))
  const batch = await queue.pull((count) => Math.min(leaseOf(count), TWELVE_HOURS))
  if (!batch) return false

  const isWorthRetrying = ({ attempts }: Message, { cause }: Setback): boolean =>
    cause === 'passing' || (cause === 'missing' && !workshop.budget && attempts < TRIES_FOR_MISSING)
  let unfinished = batch.messages
  try {
    const setbacks = await answer(batch.messages, workshop, reindexer)
    unfinished = [...setbacks].filter((entry) => isWorthRetrying(...entry)).map(([message]) => message)
  } finally {
    await batch.settle(new Map(unfinished.map((message) => [message, delayAfter(message)])))
  }
  return true
}

/** After a failure, the pause in seconds. It doubles each time, so that a spent quota does not use up the retries. */
const PAUSE = { first: 5, longest: 3600 }

/** Takes a step again and again for as long as the process lives. A failure is reported, and waited out. */
export async function forEver(step: () => Promise<unknown>): Promise<never> {
  for (let pause = PAUSE.first; ; ) {
    try {
      await step()
      pause = PAUSE.first
    } catch (error) {
      report(`error: ${explain(error)}\nTrying again in ${pause} s.`)
      await sleep(pause * 1000)
      pause = Math.min(2 * pause, PAUSE.longest)
    }
  }
}
