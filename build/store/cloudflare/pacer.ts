/**
 * Keeps calls within the API's allowance, by its own headers. All of a user's programs share that allowance, and one
 * call too many blocks them all for five minutes, so a part of it is always left.
 */
import { setTimeout as sleep } from 'node:timers/promises'
import { report } from '../../base/terminal.ts'

/** What is left for others, as a share of the allowance. Work that a reader waits for may go further than the rest. */
export const RESERVE = { urgent: 0.1, usual: 0.2 }

/** So few that other processes, which learn of these calls only from their next answer, cannot use up the reserve. */
const AT_ONCE = 4

/** From `Ratelimit: "default";r=50;t=30` and `Ratelimit-Policy: "default";q=1200;w=300`. */
interface Allowance {
  /** The calls that may be made before only the reserve is left. */
  spare: number
  renewedAt: number
}

export class Pacer {
  readonly #reserve: number
  /** Null when there has been no answer since it was renewed. Then one call goes ahead, to ask. */
  #allowance: Allowance | null = null
  #running = new Set<Promise<unknown>>()
  #queue: Promise<unknown> = Promise.resolve()

  constructor(reserve: number) {
    this.#reserve = reserve
  }

  async send(call: () => Promise<Response>): Promise<Response> {
    const started = this.#queue.then(async () => {
      await this.#turn()
      const answer = call().then((response) => this.#learn(response))
      const running: Promise<unknown> = Promise.allSettled([answer]).then(() => this.#running.delete(running))
      this.#running.add(running)
      return { answer }
    })
    this.#queue = started
    return (await started).answer
  }

  async #turn(): Promise<void> {
    for (;;) {
      if (this.#allowance && this.#allowance.renewedAt <= Date.now()) this.#allowance = null
      const { spare = 1, renewedAt = 0 } = this.#allowance ?? {}
      if (this.#running.size < Math.min(spare, AT_ONCE)) return
      if (this.#running.size > 0) await Promise.race(this.#running)
      else await this.#waitUntil(renewedAt)
    }
  }

  async #waitUntil(time: number): Promise<void> {
    const seconds = Math.ceil((time - Date.now()) / 1000)
    if (seconds > 5) report(`Cloudflare's allowance of calls is nearly spent. Waiting ${seconds} s.`)
    await sleep(time - Date.now())
  }

  #learn(response: Response): Response {
    const policies = itemsOf(response.headers.get('Ratelimit-Policy'))
    const allowances = [...itemsOf(response.headers.get('Ratelimit'))].map(([name, { r = 0, t = 0 }]) => ({
      spare: r - Math.ceil((policies.get(name)?.q ?? DOCUMENTED_CALLS) * this.#reserve),
      renewedAt: Date.now() + Math.max(t, 1) * 1000,
    }))
    const tightest = allowances.sort((a, b) => a.spare - b.spare)[0] ?? UNLIMITED
    // Answers may arrive out of order, and within one window the allowance only shrinks.
    const isStale = this.#allowance && this.#running.size > 1 && this.#allowance.spare < tightest.spare
    if (!isStale) this.#allowance = tightest
    return response
  }
}

const DOCUMENTED_CALLS = 1200
const UNLIMITED: Allowance = { spare: Number.POSITIVE_INFINITY, renewedAt: Number.POSITIVE_INFINITY }

/** The numbers of each item of a header, by the item's name. */
function itemsOf(header: string | null): Map<string, Record<string, number | undefined>> {
  const items = (header?.split(',') ?? []).map((item) => {
    const numbers = [...item.matchAll(/;\s*(\w+)=(\d+)/g)].map(([, key, value]) => [key, Number(value)])
    return [item.split(';', 1).join().trim(), Object.fromEntries(numbers)] as const
  })
  return new Map(items)
}
