/** The builder of `serve --on-request`: the same as at Cloudflare, on Miniflare's queue. */
import { report } from '../../base/terminal.ts'
import type { CappedCompiler } from '../../run/fill/capped.ts'
import { consume, forEver, workshopOf } from '../../run/fill/consume.ts'
import { type LocalRequests, openLocalQueue } from '../../store/local/queue.ts'
import { Reindexer } from '../../store/reindexer.ts'
import type { Store } from '../../store/store.ts'
import type { RequestFlags } from './options.ts'
import { type WorkshopFlags, workshopOptionsOf } from './workshop.ts'

export interface OnRequestFlags extends WorkshopFlags, RequestFlags {
  dailyBudget?: number
  index: boolean
}

export interface OnRequest {
  /** What the site is to be started with. */
  requests: LocalRequests
  /** Answers requests from then on, in the background. */
  start(store: Store): Promise<void>
  stop(): void
}

export async function prepareRequests(flags: OnRequestFlags): Promise<OnRequest> {
  const options = await workshopOptionsOf(flags, report)
  const queue = await openLocalQueue()
  let compiler: CappedCompiler | undefined
  return {
    stop: () => compiler?.stop(),
    requests: { url: queue.url, rateLimit: flags.rateLimit },
    async start(store) {
      const workshop = workshopOf(store, options, flags.dailyBudget ?? Number.POSITIVE_INFINITY)
      const reindexer = new Reindexer(store)
      await workshop.budget?.write()
      compiler = workshop.compiler
      compiler.start()
      forEver(async () => {
        await consume(queue, workshop, reindexer)
        if (flags.index) await reindexer.catchUp()
      })
    },
  }
}
