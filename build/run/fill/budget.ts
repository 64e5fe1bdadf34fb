/** The KV writes that readers' requests may cost in a day, shared among all builders through one record. */
import { randomUUID } from 'node:crypto'
import { type BudgetRecord, today } from '../../../src/model/builds.ts'
import { FORMAT, KEYS } from '../../../src/model/stored.ts'
import { readRecord } from '../../../src/store/index.ts'
import { jsonPair, type Store } from '../../store/store.ts'

/** What the smallest gem takes, with its share of reindexing. With less than that left, the day is over. */
const LEAST_WRITES = 20

export class Budget {
  readonly #store: Store
  readonly #limit: number
  readonly #builder = randomUUID().slice(0, 8)
  #day = today()
  #writes: BudgetRecord['writes'] = {}
  #stored: BudgetRecord | null = null

  constructor(store: Store, limit: number) {
    this.#store = store
    this.#limit = limit
  }

  get isSpent(): boolean {
    return this.#left() < Math.min(LEAST_WRITES, this.#limit / 2) || this.#left() <= 0
  }

  /** Learns what the other builders have spent. KV has no counter, but a count only grows, so the higher one is right. */
  async read(): Promise<void> {
    const stored = await readRecord<BudgetRecord>(this.#store, KEYS.budget)
    if (this.#day !== today()) [this.#day, this.#writes] = [today(), {}]
    this.#stored = stored?.day === this.#day ? stored : null
    for (const [builder, count] of Object.entries(this.#stored?.writes ?? {})) {
      this.#writes[builder] = Math.max(count, this.#writes[builder] ?? 0)
    }
  }

  /** Counts writes that are about to be made, if they fit. */
  take(writes: number): boolean {
    const fits = writes <= this.#left()
    if (fits) this.spend(writes)
    return fits
  }

  /** Counts writes that must be made in any case. */
  spend(writes: number): void {
    this.#writes[this.#builder] = (this.#writes[this.#builder] ?? 0) + writes
  }

  /** Tells the other builders, and the worker, which sends no more requests once the budget is spent. */
  async write(): Promise<void> {
    await this.read()
    const isCounted = (this.#stored?.writes[this.#builder] ?? 0) === (this.#writes[this.#builder] ?? 0)
    const isTold = (this.#stored?.isSpent ?? false) === this.isSpent
    if (isTold && (isCounted || this.#limit === Number.POSITIVE_INFINITY)) return
    this.spend(1)
    const record: BudgetRecord = { format: FORMAT, day: this.#day, writes: this.#writes, isSpent: this.isSpent }
    await this.#store.put([jsonPair(KEYS.budget, record)])
  }

  #left(): number {
    return this.#limit - Object.values(this.#writes).reduce((sum, count) => sum + count, 0)
  }
}
