/** What Miniflare is to run for a local site. */
import { readdirSync, readFileSync } from 'node:fs'
import type { WorkerOptions } from 'miniflare'
import { shipped } from '../../base/installation.ts'
import { COMPATIBILITY_DATE } from '../../base/site-files.ts'
import type { SiteOptions } from './local.ts'
import { readUnmoved } from './migration.ts'
import { consumerWorker, producerOptions } from './queue.ts'

export interface Order extends Required<SiteOptions> {
  /** The store's folder, as an absolute path. */
  folder: string
}

const MAIN = `import { overFolder } from './entry.js'
import worker from './worker.js'
export default overFolder(worker)`

export function workersOf(order: Order): WorkerOptions[] {
  return [site(order), assets(order), ...(order.requests ? [consumerWorker(order.requests)] : [])]
}

function site({ folder, bundle, domain, edge, live, requests }: Order): WorkerOptions {
  const sources = {
    'main.js': MAIN,
    'entry.js': readFileSync(shipped('gateway.js'), 'utf8'),
    'worker.js': readFileSync(bundle.worker, 'utf8'),
  }
  const blobs = Object.fromEntries([...readUnmoved(folder)].map(([key, { blob }]) => [key, blob]))
  return {
    name: 'site',
    modules: Object.entries(sources).map(([path, contents]) => ({ type: 'ESModule', path, contents })),
    compatibilityDate: COMPATIBILITY_DATE,
    bindings: { DOMAIN: domain, LOCAL: !edge, LIVE: live, BLOBS: blobs },
    serviceBindings: { FOLDER: { disk: { path: folder } } },
    ...(requests && producerOptions(requests)),
  }
}

/** The assets have a worker to themselves, since Miniflare's router for them would slow every page. */
function assets({ bundle }: Order): WorkerOptions {
  const routes = readdirSync(bundle.assets, { withFileTypes: true }).map(
    (entry) => `*/${encodeURIComponent(entry.name)}${entry.isDirectory() ? '/' : ''}*`,
  )
  const script = 'export default { fetch: (request, env) => env.ASSETS.fetch(request) }'
  return { name: 'assets', routes, modules: true, script, assets: { directory: bundle.assets, binding: 'ASSETS' } }
}
