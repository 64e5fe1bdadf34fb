/** The API counts calls and not keys, so what is asked for at one moment goes in one bulk call. */
import { setImmediate as nextTurn } from 'node:timers/promises'
import { isValueKey } from '../../../src/model/stored.ts'
import type { Pair, Store } from '../store.ts'

/** Code that works on many gems under `Promise.all` then costs no more calls than it does for one. */
export function together(store: Store): Store {
  const read = gathering(async (keys: string[]) => {
    const distinct = [...new Set(keys)]
    const texts = await store.getTexts(distinct)
    return new Map(distinct.map((key, index) => [key, texts[index] ?? null]))
  })
  const getTexts = async (keys: string[]): Promise<(string | null)[]> => {
    const texts = await read(keys)
    return keys.map((key) => texts.get(key) ?? null)
  }
  return {
    ...store,
    getTexts,
    async get(key) {
      // A bulk read gives only text.
      if (isValueKey(key)) return store.get(key)
      const [text = null] = await getTexts([key])
      return text === null ? null : new TextEncoder().encode(text).buffer
    },
    put: gathering((pairs: Pair[]) => store.put([...new Map(pairs.map((pair) => [pair.key, pair])).values()])),
    delete: gathering((keys: string[]) => store.delete([...new Set(keys)])),
  }
}

/** Sends the items of all the calls of one turn of the event loop at once. Each caller gets the result for all. */
function gathering<Item, Result>(send: (items: Item[]) => Promise<Result>): (items: Item[]) => Promise<Result> {
  let lists: Item[][] = []
  let sent: Promise<Result> | undefined
  return (items) => {
    lists.push(items)
    sent ??= nextTurn().then(() => {
      const all = lists.flat()
      lists = []
      sent = undefined
      return send(all)
    })
    return sent
  }
}
