/**
 * The process that runs Miniflare. Loading it takes as long as parsing a small gem, so it is done beside the command and
 * not in it. The process ends when the command does, however that happens, and takes workerd with it.
 */
import { once } from 'node:events'
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs'
import module from 'node:module'
import { dirname, join } from 'node:path'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import type { WorkerOptions } from 'miniflare'
import { causeOf } from '../../base/failures.ts'
import { shipped } from '../../base/installation.ts'
import { COMPATIBILITY_DATE } from '../../base/site-files.ts'
import { report } from '../../base/terminal.ts'
import type { SiteOptions } from './local.ts'

// From Node 22 on, this saves compiling Miniflare at each start.
Reflect.get(module, 'enableCompileCache')?.()

// `import` would first scan all 3 MB of it for its format and its exports, which takes as long as loading it.
const { Miniflare }: typeof import('miniflare') = module.createRequire(import.meta.url)('miniflare')

export interface Order {
  /** With none, nothing is kept. */
  folder: string | null
  secret: string
  site?: Required<SiteOptions>
}

export type Outcome = { port: number; gateway: string } | { problem: string }

/** Two that open a new store at the same moment can find its database locked. */
const ATTEMPTS = 3

function worker(name: string, path: string): WorkerOptions {
  const modules = [{ type: 'ESModule' as const, path }]
  return { name, modules, modulesRoot: dirname(path), compatibilityDate: COMPATIBILITY_DATE, kvNamespaces: ['DOCS'] }
}

/** The assets have a worker to themselves, since Miniflare's router for them would slow every page. */
function siteWorkers({ domain, bundle, edge, live }: Required<SiteOptions>): WorkerOptions[] {
  const routes = readdirSync(bundle.assets, { withFileTypes: true }).map(
    (entry) => `*/${encodeURIComponent(entry.name)}${entry.isDirectory() ? '/' : ''}*`,
  )
  const script = 'export default { fetch: (request, env) => env.ASSETS.fetch(request) }'
  return [
    { ...worker('site', bundle.worker), bindings: { DOMAIN: domain, LOCAL: !edge, LIVE: live } },
    { name: 'assets', routes, modules: true, script, assets: { directory: bundle.assets, binding: 'ASSETS' } },
  ]
}

async function start({ folder, secret, site }: Order): Promise<[InstanceType<typeof Miniflare>, Outcome]> {
  // A store is often made inside a project, where it should not be committed by accident.
  if (folder && mkdirSync(folder, { recursive: true })) writeFileSync(join(folder, '.gitignore'), '*\n')
  const gateway: WorkerOptions = {
    ...worker('gateway', shipped('gateway.js')),
    bindings: { SECRET: secret },
    unsafeDirectSockets: [{ host: '127.0.0.1' }],
  }
  const miniflare = new Miniflare({
    workers: [...(site ? siteWorkers(site) : []), gateway],
    host: site?.host ?? '127.0.0.1',
    port: site?.port ?? 0,
    kvPersist: folder ?? false,
    cf: false,
    handleRuntimeStdio: (...streams: Readable[]) => streams.forEach(relay),
  })
  const port = Number((await miniflare.ready).port)
  return [miniflare, { port, gateway: (await miniflare.unsafeGetDirectURL('gateway')).href }]
}

/** Why workerd gave up, such as a full disk, which Miniflare's own error does not say. */
let fatality: string | undefined

/** Shows what the worker logs, but not workerd's own traces: the command words the failures that they lead to. */
function relay(input: Readable): void {
  createInterface({ input }).on('line', (line) => {
    fatality ??= /^\*\*\* Fatal uncaught .*(?:= |failed: )(.+)/.exec(line)?.[1]
    if (!/^(?:\*\*\* Fatal uncaught |workerd\/|kj\/|stack: )/.test(line)) report(line)
  })
}

async function run(order: Order, attempts: number): Promise<void> {
  try {
    const [miniflare, outcome] = await start(order)
    if (process.connected) {
      process.send?.(outcome)
      await once(process, 'disconnect')
    }
    await miniflare.dispose()
  } catch (error) {
    if (!process.connected) return
    if (attempts > 1) return run(order, attempts - 1)
    process.send?.({ problem: fatality ?? causeOf(error) } satisfies Outcome)
    await once(process, 'disconnect')
  }
}

const [order] = await once(process, 'message')
// Miniflare clears up after SIGINT and SIGTERM, but not after a terminal that is closed.
process.once('SIGHUP', () => process.exit())
await run(order, ATTEMPTS)
// It is still deleting its temporary folder, and the process ends by itself when that is done.
setTimeout(() => process.exit(), 1000).unref()
