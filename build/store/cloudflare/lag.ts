/** KV may not show even its writer a write for a minute. This shows a process its own records, and waits for values. */
import { setTimeout as sleep } from 'node:timers/promises'
import { isValueKey } from '../../../src/model/stored.ts'
import type { Listed, Store } from '../store.ts'

/** By then KV shows it, and a builder that runs for weeks must see what others have changed since. */
const REMEMBERED_MILLISECONDS = 120_000

interface Change {
  at: number
  /** Null for a key that was deleted, and for a value, which is only listed. */
  text: string | null
  listed: Listed | null
}

const isRecord = (key: string): boolean => /^(?:release|gem|build):/.test(key)

export function despiteLag(store: Store): Store {
  /** The oldest comes first. */
  const changes = new Map<string, Change>()

  function recent(): Map<string, Change> {
    for (const [key, { at }] of changes) {
      if (Date.now() - at < REMEMBERED_MILLISECONDS) break
      changes.delete(key)
    }
    return changes
  }

  function remember(key: string, text: string | null, listed: Listed | null): void {
    changes.delete(key)
    if (isRecord(key) || isValueKey(key)) recent().set(key, { at: Date.now(), text, listed })
  }

  // A value is only ever asked for because a record names it.
  async function getValue(key: string): Promise<ArrayBuffer | null> {
    const deadline = Date.now() + 2 * store.lag
    for (;;) {
      const value = await store.get(key)
      if (value || Date.now() >= deadline) return value
      await sleep(store.lag / 20)
    }
  }

  async function getTexts(keys: string[]): Promise<(string | null)[]> {
    const texts = await store.getTexts(keys)
    const own = recent()
    return keys.map((key, index) => newer(isRecord(key) ? own.get(key) : undefined, texts[index] ?? null))
  }

  return {
    ...store,
    getTexts,
    async get(key) {
      if (isValueKey(key)) return getValue(key)
      const [text = null] = await getTexts([key])
      return text === null ? null : new TextEncoder().encode(text).buffer
    },
    async list<Metadata>(prefix: string) {
      const all = new Map((await store.list(prefix)).map((listed) => [listed.key, listed]))
      for (const [key, { listed }] of recent()) {
        // Another publisher may have written a gem's record since, and its listing has no time to tell by.
        if (listed && key.startsWith(prefix) && !(key.startsWith('gem:') && all.has(key))) all.set(key, listed)
      }
      return [...all.values()] as Listed<Metadata>[]
    },
    async put(pairs) {
      await store.put(pairs)
      for (const { key, value, metadata } of pairs) {
        remember(key, isRecord(key) ? new TextDecoder().decode(value) : null, { key, metadata })
      }
    },
    async delete(keys) {
      await store.delete(keys)
      for (const key of keys) remember(key, null, null)
    },
  }
}

/** What KV gives wins only if another process wrote it later. */
function newer(own: Change | undefined, stored: string | null): string | null {
  if (!own || stored === null || stored === own.text) return own ? own.text : stored
  return timeOf(stored) > (own.text === null ? own.at : timeOf(own.text)) ? stored : own.text
}

function timeOf(text: string): number {
  const record: { written?: number; at?: number; built?: { at: number } } = JSON.parse(text)
  return record.written ?? record.at ?? record.built?.at ?? 0
}
