import { compareText } from '../../src/model/paths.ts'
import { getEachText, type Listed, type Pair, type Store } from './store.ts'

/** A store that lasts as long as the process, and needs no workerd. */
export function memoryStore(): Store {
  const pairs = new Map<string, Pair>()
  const get = async (key: string): Promise<ArrayBuffer | null> => {
    const pair = pairs.get(key)
    return pair ? new Uint8Array(pair.value).buffer : null
  }
  return {
    lag: 0,
    get,
    getTexts: (keys) => getEachText({ get }, keys),
    async list<Metadata>(prefix: string) {
      const listed: Listed<Metadata>[] = []
      for (const { key, metadata } of pairs.values()) {
        if (key.startsWith(prefix)) listed.push({ key, metadata: metadata as Metadata })
      }
      return listed.sort((a, b) => compareText(a.key, b.key))
    },
    async put(added) {
      for (const pair of added) pairs.set(pair.key, pair)
    },
    async delete(keys) {
      for (const key of keys) pairs.delete(key)
    },
  }
}

/** Shows what `upper` holds in place of what `lower` does. */
export function overlay(upper: Store, lower: Store): Pick<Store, 'get' | 'getTexts' | 'list'> {
  return {
    async getTexts(keys) {
      const [above, below] = await Promise.all([upper.getTexts(keys), lower.getTexts(keys)])
      return above.map((text, index) => text ?? below[index] ?? null)
    },
    get: async (key) => (await upper.get(key)) ?? lower.get(key),
    async list<Metadata>(prefix: string) {
      const both = [...(await lower.list<Metadata>(prefix)), ...(await upper.list<Metadata>(prefix))]
      return [...new Map(both.map((listed) => [listed.key, listed])).values()]
    },
  }
}
