import { setTimeout as sleep } from 'node:timers/promises'
import { print, report } from '../../base/terminal.ts'
import { consume, forEver, workshopOf } from '../../run/fill/consume.ts'
import { openCloudflareSite } from '../../store/cloudflare/open.ts'
import { RESERVE } from '../../store/cloudflare/pacer.ts'
import { openQueue, queueNames } from '../../store/cloudflare/queues.ts'
import { Reindexer } from '../../store/reindexer.ts'
import { type WorkshopFlags, workshopOptionsOf } from './workshop.ts'

export interface BuilderFlags extends WorkshopFlags {
  worker: string
  once?: boolean
  dailyBudget: number
}

/** How long to wait after finding nothing to do, in milliseconds. A pull answers at once when a queue is empty. */
const IDLE = { requests: 2000, backlog: 15_000, reindexing: 5000 }

/** Readers' requests and the backlog are worked on side by side, each with a process and a share of the API's calls. */
export async function runBuilder(flags: BuilderFlags): Promise<void> {
  const options = await workshopOptionsOf(flags, print)
  const names = queueNames(flags.worker)
  const usual = await openCloudflareSite(flags.worker)
  const urgent = usual.leaving(RESERVE.urgent)
  const queues = {
    requests: await openQueue(urgent.account, names.requests),
    backlog: await openQueue(usual.account, names.backlog),
  }
  const workshops = {
    requests: workshopOf(urgent.store, options, flags.dailyBudget),
    backlog: workshopOf(usual.store, options),
  }
  const reindexer = new Reindexer(urgent.store)
  const steps = {
    requests: () => consume(queues.requests, workshops.requests, reindexer),
    backlog: () => consume(queues.backlog, workshops.backlog, reindexer),
    reindexing: () => reindexer.catchUp().then(() => false),
  }

  // A budget that has been raised must reach the worker, which would send nothing more today.
  await workshops.requests.budget?.write()
  if (flags.once) {
    try {
      await untilEmpty(steps)
      return await reindexer.finish()
    } finally {
      for (const { compiler } of Object.values(workshops)) compiler.stop()
    }
  }
  report(`Waiting for what comes to ${names.requests} and ${names.backlog}.`)
  workshops.requests.compiler.start()
  const kinds = ['requests', 'backlog', 'reindexing'] as const
  await Promise.all(kinds.map((kind) => forEver(async () => (await steps[kind]()) || sleep(IDLE[kind]))))
}

/** While the backlog lasts, readers are served and the catalogue is kept up too. */
async function untilEmpty(steps: Record<keyof typeof IDLE, () => Promise<boolean>>): Promise<void> {
  const over = new AbortController()
  let hasFailed = false
  const drain = async (kind: keyof typeof IDLE): Promise<void> => {
    while (!hasFailed && (await steps[kind]()));
  }
  const meanwhile = async (kind: keyof typeof IDLE): Promise<void> => {
    const isStillOn = () => sleep(IDLE[kind], true, { signal: over.signal }).catch(() => false)
    do await drain(kind)
    while (await isStillOn())
  }
  const works = [drain('backlog').finally(() => over.abort()), meanwhile('requests'), meanwhile('reindexing')]
  try {
    await Promise.all(works)
    await drain('requests')
  } finally {
    hasFailed = true
    await Promise.allSettled(works)
  }
}
