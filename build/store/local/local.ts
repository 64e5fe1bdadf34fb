/** The local store is Miniflare's KV, kept in a folder, and the local site is the real worker running on it. */
import { once } from 'node:events'
import { existsSync } from 'node:fs'
import { createServer } from 'node:net'
import { join, resolve } from 'node:path'
import { encodePack } from '../../../src/model/pack.ts'
import { causeOf, isSystemError } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import { SHIPPED, type SiteFiles } from '../../base/site-files.ts'
import { sendAll } from '../batches.ts'
import { getEachText, type Pair, type Store } from '../store.ts'
import type { Operation } from './gateway.ts'
import { PAUSES, startWorkerd, type Workerd } from './workerd.ts'

export interface LocalStore extends Store {
  close(): Promise<void>
}

export interface LocalSite {
  /** Such as `http://localhost:8808`. */
  url: string
  store: LocalStore
  close(): Promise<void>
}

export interface SiteOptions {
  /** 0 takes a free one. */
  port: number
  host?: string
  domain?: string
  bundle?: SiteFiles
  /** Caches pages as a deployed site does. Otherwise a rebuilt release shows at once. */
  edge?: boolean
  /** Makes open pages follow their release as it is rebuilt. */
  live?: boolean
}

const BULK = { count: 100, pauses: PAUSES, advice: 'Is the disk full, or the folder read-only?' }
const BULK_BYTES = 16 * 1024 * 1024

/** Returns at once, so that workerd starts while the caller parses. With no folder, nothing is kept. */
export function openLocalStore(folder: string | null): LocalStore {
  const isNew = folder === null || !holdsStore(folder)
  const store = storeOf(startWorkerd({ folder: folder && resolve(folder) }))
  return isNew ? emptyUntilWritten(store) : store
}

/** Resolves once the site answers. */
export async function startLocalSite(folder: string | null, options: SiteOptions): Promise<LocalSite> {
  const { port, host = '127.0.0.1', domain = '', bundle = SHIPPED, edge = false, live = false } = options
  await checkFree(host, port)
  const site = { host, port, domain, bundle, edge, live }
  const workerd = startWorkerd({ folder: folder && resolve(folder), site })
  try {
    return { url: `http://${hostInUrl(host)}:${await workerd.port()}`, store: storeOf(workerd), close: workerd.stop }
  } catch (error) {
    await workerd.stop()
    throw error
  }
}

/** Miniflare keeps a namespace's values in a folder of its name. */
export function holdsStore(folder: string): boolean {
  return existsSync(join(folder, 'DOCS'))
}

function storeOf({ ask, stop }: Workerd): LocalStore {
  const get = (key: string): Promise<ArrayBuffer | null> => ask('get', key)
  const askJson = async (operation: Operation, body: string | Uint8Array) =>
    JSON.parse(new TextDecoder().decode((await ask(operation, body)) ?? undefined))
  const entryOf = ({ value, ...listed }: Pair) => ({ name: JSON.stringify(listed), bytes: value, deflated: false })
  return {
    lag: 0,
    get,
    getTexts: (keys) => getEachText({ get }, keys),
    list: (prefix) => askJson('list', prefix),
    put: (pairs) =>
      sendAll(pairs, {
        ...BULK,
        bytes: BULK_BYTES,
        sizeOf: ({ value }) => value.length,
        keyOf: ({ key }) => key,
        send: (batch) => askJson('put', encodePack(batch.map(entryOf))),
      }),
    delete: (keys) =>
      sendAll(keys, { ...BULK, keyOf: (key) => key, send: (batch) => askJson('delete', JSON.stringify(batch)) }),
    close: stop,
  }
}

/** Asking a new store whether it has a gem need not wait for workerd, so the first parse does not either. */
function emptyUntilWritten(store: LocalStore): LocalStore {
  let written = false
  return {
    ...store,
    get: async (key) => (written ? store.get(key) : null),
    list: async (prefix) => (written ? store.list(prefix) : []),
    put(pairs) {
      written = true
      return store.put(pairs)
    },
  }
}

/** workerd would say so too, but at length, and after the store's folder was made. */
async function checkFree(host: string, port: number): Promise<void> {
  const server = createServer().listen(port, host)
  try {
    await once(server, 'listening')
  } catch (error) {
    const flag = isSystemError(error) && /EADDRINUSE|EACCES/.test(error.code ?? '') ? '--port' : '--host'
    throw new Failure(`Cannot listen on port ${port} of ${host}: ${causeOf(error)}. Choose another with ${flag}.`)
  }
  await once(server.close(), 'close')
}

function hostInUrl(host: string): string {
  if (['127.0.0.1', '0.0.0.0', '::'].includes(host)) return 'localhost'
  return host.includes(':') ? `[${host}]` : host
}
