/** Answers a batch of messages: builds what they name, and leaves word of what could not be built. */
import { setTimeout as sleep } from 'node:timers/promises'
import { type BuildRecord, parseWanted, spellWanted, type Wanted } from '../../../src/model/builds.ts'
import { readGem } from '../../../src/store/index.ts'
import { report } from '../../base/terminal.ts'
import type { Message } from '../../store/queue.ts'
import type { Reindexer } from '../../store/reindexer.ts'
import type { Pair } from '../../store/store.ts'
import { buildPair, keyOf, readBuildRecord } from './build-records.ts'
import { Round, type Workshop } from './round.ts'
import type { Setback } from './setback.ts'

/** What the reindexing of a round's gems is reckoned to write. */
const REINDEXING_WRITES = 10

/** All the messages of a batch that name the same, and what the site has of it. */
interface Order {
  wanted: Wanted
  messages: Message[]
  /** When the last of them was sent. */
  sentAt: number
  /** True if a reader finds what they asked for. Of a gem with no version, there may still be a later release. */
  isShown: boolean
  record: BuildRecord | null
}

/** Gives the messages whose release is not on the site, with the cause. A message may be answered any number of times. */
export async function answer(
  messages: Message[],
  workshop: Workshop,
  reindexer: Reindexer,
): Promise<Map<Message, Setback>> {
  const { store, budget } = workshop
  const round = new Round(workshop)
  const [orders] = await Promise.all([ordersOf(messages, round), budget?.read()])
  // Once the budget is spent, its own record tells every reader so.
  const open = budget?.isSpent ? [] : orders.filter(({ wanted, isShown }) => !isShown || wanted.version === null)

  const unseen = open.filter(({ isShown }) => !isShown)
  const announced = budget ? announce(unseen, workshop) : null
  const results = await round.build(open.map(({ wanted }) => wanted)).finally(() => announced?.end())
  const setbacks = new Map(open.flatMap((order, index) => (results[index] ? [[order, results[index]] as const] : [])))

  const wasAnnounced = (await announced?.end()) ?? false
  const outdated = unseen.filter((order) => !setbacks.has(order) && (wasAnnounced || order.record))
  await Promise.all([
    store.put(wordOf(round, setbacks, wasAnnounced, workshop).filter(() => budget?.take(1) ?? true)),
    store.delete(outdated.map(({ wanted }) => keyOf(wanted))),
  ])

  const changed = [...round.built.map(({ name }) => name), ...(await interrupted(orders, round))]
  if (changed.length > 0) {
    budget?.spend(REINDEXING_WRITES)
    await reindexer.note([...new Set(changed)])
  }
  await budget?.write()
  return new Map([...setbacks].flatMap(([order, setback]) => order.messages.map((message) => [message, setback])))
}

function ordersOf(all: Message[], { cache }: Round): Promise<Order[]> {
  const orders = [...new Set(all.map(({ body }) => body))].flatMap((body) => {
    const wanted = parseWanted(body)
    if (!wanted) report(`A message names no gem, and is dropped: ${JSON.stringify(String(body).slice(0, 100))}`)
    return wanted ? { wanted, messages: all.filter((message) => message.body === body) } : []
  })
  return Promise.all(
    orders.map(async ({ wanted, messages }) => {
      const [gem, record] = await Promise.all([readGem(cache, wanted.name), readBuildRecord(cache, wanted)])
      const isShown = gem !== null && (wanted.version === null || gem.versions.includes(wanted.version))
      return { wanted, messages, sentAt: Math.max(...messages.map(({ sentAt }) => sentAt)), isShown, record }
    }),
  )
}

/**
 * Tells readers that the build has begun. At Cloudflare that is worth a write only once it has taken a while, since
 * they would see it no sooner than the result. `end` resolves to true if they were told.
 */
function announce(orders: Order[], { store, budget, conditions }: Workshop): { end(): Promise<boolean> } {
  const fresh = orders.filter(({ record }) => record?.conditions !== conditions)
  const ended = new AbortController()
  const tell = async (): Promise<boolean> => {
    if (fresh.length === 0 || !budget?.take(fresh.length)) return false
    await store.put(fresh.map(({ wanted, sentAt }) => buildPair(wanted, null, Math.max(Date.now(), sentAt))))
    return true
  }
  const told = sleep(store.lag / 6, null, { signal: ended.signal }).then(tell, () => false)
  // A failure is met in `end`, and must not count as unhandled until then.
  Promise.allSettled([told])
  return {
    end() {
      ended.abort()
      return told
    },
  }
}

/** A record for each release at fault, and for each reader who has not had this answer since they asked. */
function wordOf(
  round: Round,
  setbacks: Map<Order, Setback>,
  wasAnnounced: boolean,
  { budget, conditions }: Workshop,
): Pair[] {
  const pairs = new Map<string, Pair>()
  for (const [spelling, setback] of round.setbacks) {
    const release = parseWanted(spelling)
    if (release && setback.cause === 'gem') pairs.set(spelling, buildPair(release, setback, Date.now(), conditions))
  }
  for (const [{ wanted, sentAt, isShown, record }, setback] of setbacks) {
    const isTold = record?.reason === setback.message && record.at >= sentAt && !wasAnnounced
    // Nobody waits on the backlog, and there a gem server that is down would cost a write for every gem.
    if (isShown || isTold || (!budget && setback.cause !== 'gem')) continue
    pairs.set(spellWanted(wanted), buildPair(wanted, setback, Math.max(Date.now(), sentAt), conditions))
  }
  return [...pairs.values()]
}

/** The builder that had a message before may have stored its gems, and been killed before it noted them for reindexing. */
async function interrupted(orders: Order[], { cache }: Round): Promise<string[]> {
  const repeated = orders.filter(({ messages }) => messages.some(({ attempts }) => attempts > 1))
  const records = await Promise.all(
    repeated.map(async ({ wanted: { name, version } }) => {
      const latest = (await readGem(cache, name))?.latest
      return version === null || version === latest?.gem.version ? latest : cache.record({ name, version })
    }),
  )
  return records.flatMap((record) => (record ? [record.gem, ...record.dependencies].map(({ name }) => name) : []))
}
