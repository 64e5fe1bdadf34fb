import type { ReleaseRecord } from '../../src/model/stored.ts'
import { reindex } from '../store/reindex.ts'
import type { Store } from '../store/store.ts'

/** A few times those of a Rails application's bundle. The lines of further gems are read back from the store. */
const MOST_CHARACTERS = 64 * 1024 * 1024

/** What the releases of a run add to the index across gems, from their builds until the store is reindexed. */
export class FreshLines {
  readonly #byDigest = new Map<string, string>()
  #characters = 0

  get hasRoom(): boolean {
    return this.#characters < MOST_CHARACTERS
  }

  keep({ digest }: ReleaseRecord, lines: string): void {
    if (lines) this.#byDigest.set(digest, lines)
    this.#characters += lines.length
  }

  async reindex(store: Store): Promise<void> {
    await reindex(store, {}, (digest) => this.#byDigest.get(digest)?.split('\n'))
    this.#byDigest.clear()
    this.#characters = 0
  }
}
