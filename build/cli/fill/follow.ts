import { setTimeout as sleep } from 'node:timers/promises'
import type { ReleaseId } from '../../../src/model/addresses.ts'
import { spellWanted } from '../../../src/model/builds.ts'
import { Failure } from '../../base/problems.ts'
import { counted, print } from '../../base/terminal.ts'
import { answer } from '../../run/fill/answer.ts'
import { forEver, type WorkshopOptions, workshopOf } from '../../run/fill/consume.ts'
import { Follower, type Following } from '../../run/fill/follower.ts'
import { batchesOf } from '../../store/batches.ts'
import { LARGEST_BATCH } from '../../store/queue.ts'
import { Reindexer } from '../../store/reindexer.ts'
import { type WorkshopFlags, workshopOptionsOf } from './workshop.ts'

export interface FollowFlags extends WorkshopFlags {
  worker: string
  store?: string
  once?: boolean
  known?: boolean
  afresh?: boolean
  every: number
}

type Target = Pick<Following, 'store' | 'reindexer' | 'deliver'>

export async function follow(flags: FollowFlags): Promise<void> {
  const options = await workshopOptionsOf(flags, print)
  const target = await (flags.store === undefined ? sendingTo(flags.worker) : buildingInto(flags.store, options))
  const { known = false, afresh = false } = flags
  const follower = new Follower({ ...target, known, afresh, server: options.server, say: print })
  if (flags.once) {
    const isComplete = await follower.pass().finally(() => target.reindexer.finish())
    if (!isComplete) throw new Failure('Some gems could not be had from the gem server. The next run tries them again.')
    return
  }
  await forEver(async () => {
    await follower.pass()
    await target.reindexer.catchUp()
    await sleep(flags.every * 1000)
  })
}

async function sendingTo(worker: string): Promise<Target> {
  const [{ openCloudflareSite }, { openQueue, queueNames }] = await Promise.all([
    import('../../store/cloudflare/open.ts'),
    import('../../store/cloudflare/queues.ts'),
  ])
  const { account, store } = await openCloudflareSite(worker)
  const { backlog } = queueNames(worker)
  const queue = await openQueue(account, backlog)
  const deliver: Target['deliver'] = async (releases) => {
    await queue.send(releases.map(spellWanted))
    if (releases.length > 0) print(`Sent ${counted(releases.length, 'release')} to ${backlog}.`)
    return []
  }
  return { store, deliver, reindexer: new Reindexer(store) }
}

async function buildingInto(folder: string, options: WorkshopOptions): Promise<Target> {
  const store = (await import('../../store/local/local.ts')).openLocalStore(folder)
  const reindexer = new Reindexer(store)
  const workshop = workshopOf(store, options)
  const deliver: Target['deliver'] = async (releases) => {
    const left: ReleaseId[] = []
    try {
      for (const batch of batchesOf(releases, { count: LARGEST_BATCH })) {
        const messages = batch.map((release) => ({ body: spellWanted(release), sentAt: 0, attempts: 1, release }))
        const setbacks = await answer(messages, workshop, reindexer)
        for (const message of messages)
          if ((setbacks.get(message)?.cause ?? 'gem') !== 'gem') left.push(message.release)
        await reindexer.catchUp()
      }
    } finally {
      workshop.compiler.stop()
    }
    return left
  }
  return { store, deliver, reindexer }
}
