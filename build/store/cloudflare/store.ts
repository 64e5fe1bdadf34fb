/** A KV namespace at Cloudflare, through its REST API. */
import { batchesOf, sendAll } from '../batches.ts'
import type { Listed, Pair, Store } from '../store.ts'
import type { Account } from './account.ts'
import { isNotFound } from './api.ts'
import { despiteLag } from './lag.ts'
import { together } from './together.ts'

const LAG = 60_000

/** The API takes 10,000 pairs or 100 MB. A quarter of those bytes is less to hold in memory, and to send again. */
const BULK_COUNT = 10_000
const BULK_BYTES = 25_000_000
const BULK_GET = 100

/** `lag` is a parameter only so that a test need not wait for minutes. */
export function cloudflareStore({ id, api }: Account, namespace: string, lag = LAG): Store {
  const account = { account_id: id }
  // From one second, since a key takes no more than one write in that time.
  const pauses = [1, 1, 2, 4, 8].map((seconds) => (seconds * lag) / 60)
  const bulk = { count: BULK_COUNT, pauses, advice: 'Run this again to finish.' }

  const get = (key: string): Promise<ArrayBuffer | null> =>
    api(async ({ kv }) => {
      try {
        return await (await kv.namespaces.values.get(key, { ...account, namespace_id: namespace })).arrayBuffer()
      } catch (error) {
        if (isNotFound(error)) return null
        throw error
      }
    })

  const putBatch = async (pairs: Pair[]): Promise<string[]> => {
    const body = pairs.map(({ key, value, metadata, expires }) => {
      return { key, metadata, value: base64Of(value), base64: true, expiration: expires && Math.ceil(expires / 1000) }
    })
    const result = await api(({ kv }) => kv.namespaces.bulkUpdate(namespace, { ...account, body }))
    return result?.unsuccessful_keys ?? []
  }

  const deleteBatch = async (body: string[]): Promise<string[]> => {
    const result = await api(({ kv }) => kv.namespaces.bulkDelete(namespace, { ...account, body }))
    return result?.unsuccessful_keys ?? []
  }

  const direct: Store = {
    lag,
    get,
    async getTexts(keys) {
      const texts: (string | null)[] = []
      for (const batch of batchesOf(keys, { count: BULK_GET })) {
        const result = await api(({ kv }) =>
          kv.namespaces.bulkGet(namespace, { ...account, keys: batch, type: 'text' }),
        )
        texts.push(...batch.map((key) => result?.values?.[key]).map((text) => (typeof text === 'string' ? text : null)))
      }
      return texts
    },
    list: <Metadata>(prefix: string) =>
      api(async ({ kv }) => {
        const listed: Listed<Metadata>[] = []
        // A page may be empty and still not be the last, which the SDK's own iterator takes for the end.
        let cursor: string | undefined
        do {
          const page = await kv.namespaces.keys.list(namespace, { ...account, prefix, cursor })
          for (const { name, metadata } of page.result) listed.push({ key: name, metadata: metadata as Metadata })
          cursor = page.result_info.cursor
        } while (cursor)
        return listed
      }),
    put: (pairs) => sendAll(pairs, { ...bulk, bytes: BULK_BYTES, sizeOf, keyOf: ({ key }) => key, send: putBatch }),
    delete: (keys) => sendAll(keys, { ...bulk, keyOf: (key) => key, send: deleteBatch }),
  }
  return despiteLag(together(direct))
}

const base64Of = (bytes: Uint8Array): string => Buffer.from(bytes).toString('base64')

/** As it is sent: the value in base64, and room for the key and the metadata. */
const sizeOf = ({ value }: Pair): number => Math.ceil(value.length / 3) * 4 + 2048
