/** A cache of what was used last, which is bounded by the sum of the sizes. */
export class Recent {
  /** The least recently used comes first. */
  readonly #kept = new Map<string, { value: unknown; size: number }>()
  readonly #capacity: number
  #size = 0

  constructor(capacity: number) {
    this.#capacity = capacity
  }

  get<Value>(key: string): Value | undefined {
    const kept = this.#kept.get(key)
    if (kept && this.#kept.delete(key)) this.#kept.set(key, kept)
    return kept?.value as Value | undefined
  }

  /** What would push out most of the rest is not kept. */
  set(key: string, value: unknown, size: number): void {
    if (size > this.#capacity / 2 || this.#kept.has(key)) return
    this.#kept.set(key, { value, size })
    this.#size += size
    for (const [oldest, kept] of this.#kept) {
      if (this.#size <= this.#capacity) break
      this.#kept.delete(oldest)
      this.#size -= kept.size
    }
  }
}
