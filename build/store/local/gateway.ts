/** A worker beside the local site, through which a command reads and writes Miniflare's KV a batch at a time. */
import { decodePack } from '../../../src/model/pack.ts'
import type { Listed } from '../store.ts'

interface Env {
  /** Known only to the command that started this worker. */
  SECRET: string
  DOCS: {
    get(key: string, type: 'arrayBuffer'): Promise<ArrayBuffer | null>
    put(key: string, value: Uint8Array, options: { metadata: unknown }): Promise<void>
    delete(key: string): Promise<void>
    list(options: { prefix: string; cursor?: string }): Promise<{
      keys: { name: string; metadata: unknown }[]
      cursor?: string
    }>
  }
}

export type Operation = 'get' | 'list' | 'put' | 'delete'

const OPERATIONS: Record<Operation, (request: Request, kv: Env['DOCS']) => Promise<Response>> = {
  async get(request, kv) {
    const key = await request.text()
    // Miniflare can miss a key at the moment when it is being replaced.
    const value = (await kv.get(key, 'arrayBuffer')) ?? (await kv.get(key, 'arrayBuffer'))
    return new Response(value, { status: value ? 200 : 404 })
  },

  async list(request, kv) {
    const prefix = await request.text()
    const listed: Listed[] = []
    let cursor: string | undefined
    do {
      const page = await kv.list({ prefix, cursor })
      for (const { name, metadata } of page.keys) listed.push({ key: name, metadata })
      cursor = page.cursor
    } while (cursor)
    return Response.json(listed)
  },

  /** Takes a pack in which each entry's name is the JSON of its key and metadata. */
  async put(request, kv) {
    const entries = [...decodePack(await request.arrayBuffer()).values()]
    const writes = entries.map(({ name, bytes }) => {
      const { key, metadata }: Listed = JSON.parse(name)
      return keyIfFailed(key, kv.put(key, bytes, { metadata }))
    })
    return Response.json((await Promise.all(writes)).flat())
  },

  async delete(request, kv) {
    const keys: string[] = await request.json()
    return Response.json((await Promise.all(keys.map((key) => keyIfFailed(key, kv.delete(key))))).flat())
  },
}

function keyIfFailed(key: string, change: Promise<void>): Promise<string[]> {
  return change.then(
    () => [],
    () => [key],
  )
}

export default {
  async fetch(request: Request, env: Env): Promise<Response> {
    if (request.headers.get('Authorization') !== env.SECRET) return new Response(null, { status: 403 })
    const operation = OPERATIONS[new URL(request.url).pathname.slice(1) as Operation]
    return operation(request, env.DOCS).catch((error) => new Response(String(error), { status: 500 }))
  },
}
