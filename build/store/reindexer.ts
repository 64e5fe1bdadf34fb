/** Keeps what is derived across releases in step with a stream of builds. */
import { reindex } from './reindex.ts'
import type { Store } from './store.ts'

export class Reindexer {
  readonly #store: Store
  #isBehind = false

  constructor(store: Store) {
    this.#store = store
  }

  /** Takes the names of gems whose records have just been written or deleted. */
  async note(names: string[]): Promise<void> {
    this.#isBehind ||= names.length > 0
  }

  /** Takes in what has been noted, if it is time to. */
  catchUp(): Promise<void> {
    return this.finish()
  }

  /** Takes in all that has been noted. */
  async finish(): Promise<void> {
    if (!this.#isBehind) return
    this.#isBehind = false
    await reindex(this.#store)
  }
}
