/** The local store is a folder, and the local site is the real worker running on it. */
import { once } from 'node:events'
import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { createServer } from 'node:net'
import { tmpdir } from 'node:os'
import { dirname, join, resolve } from 'node:path'
import { causeOf, isSystemError } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import { SHIPPED, type SiteFiles } from '../../base/site-files.ts'
import { STORE_MARKS } from '../../base/store-marks.ts'
import type { Store } from '../store.ts'
import { folderStore, makeFolder } from './folder.ts'
import { BLOBS_FOLDER } from './layout.ts'
import type { LocalRequests } from './queue.ts'
import { startWorkerd } from './workerd.ts'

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
  /** Lets readers ask for builds. */
  requests?: LocalRequests | null
}

export function openLocalStore(folder: string): LocalStore {
  return { ...folderStore(folder), close: () => Promise.resolve() }
}

export function holdsStore(folder: string): boolean {
  return [...STORE_MARKS, dirname(BLOBS_FOLDER)].some((mark) => existsSync(join(folder, mark)))
}

/** Resolves once the site answers. With no folder, nothing is kept. */
export async function startLocalSite(folder: string | null, options: SiteOptions): Promise<LocalSite> {
  if (folder === null) return startPassingSite(options)
  const {
    port,
    host = '127.0.0.1',
    domain = '',
    bundle = SHIPPED,
    edge = false,
    live = false,
    requests = null,
  } = options
  await checkFree(host, port)
  const store = openLocalStore(folder)
  makeFolder(folder)
  const workerd = await startWorkerd({ folder: resolve(folder), host, port, domain, bundle, edge, live, requests })
  return { url: `http://${hostInUrl(host)}:${workerd.port}`, store, close: workerd.stop }
}

async function startPassingSite(options: SiteOptions): Promise<LocalSite> {
  const folder = mkdtempSync(join(tmpdir(), 'yardarm-store-'))
  const site = await startLocalSite(folder, options)
  return { ...site, close: () => site.close().then(() => rmSync(folder, { recursive: true, force: true })) }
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
