/**
 * The process that runs Miniflare. It stands beside the command, which answers nothing while it parses a gem.
 * The process ends when the command does, however that happens, and takes workerd with it.
 */
import { once } from 'node:events'
import module from 'node:module'
import { createInterface } from 'node:readline'
import type { Readable } from 'node:stream'
import { causeOf } from '../../base/failures.ts'
import { report } from '../../base/terminal.ts'
import { type Order, workersOf } from './workers.ts'

// From Node 22 on, this saves compiling Miniflare at each start.
Reflect.get(module, 'enableCompileCache')?.()

// `import` would first scan all 3 MB of it for its format and its exports, which takes as long as loading it.
const { Miniflare }: typeof import('miniflare') = module.createRequire(import.meta.url)('miniflare')

export type Outcome = { port: number } | { problem: string }

/** Why workerd gave up, such as a full disk, which Miniflare's own error does not say. */
let fatality: string | undefined

/** Shows what the worker logs, but not workerd's own traces: the command words the failures that they lead to. */
function relay(input: Readable): void {
  createInterface({ input }).on('line', (line) => {
    fatality ??= /^\*\*\* Fatal uncaught .*(?:= |failed: )(.+)/.exec(line)?.[1]
    if (!/^(?:\*\*\* Fatal uncaught |workerd\/|kj\/|stack: )/.test(line)) report(line)
  })
}

/** Says how the start went, and waits for the command to end. */
async function tell(outcome: Outcome): Promise<void> {
  if (!process.connected) return
  process.send?.(outcome)
  await once(process, 'disconnect')
}

async function run(order: Order): Promise<void> {
  try {
    const miniflare = new Miniflare({
      workers: workersOf(order),
      host: order.host,
      port: order.port,
      cf: false,
      handleRuntimeStdio: (...streams: Readable[]) => streams.forEach(relay),
    })
    await tell({ port: Number((await miniflare.ready).port) })
    await miniflare.dispose()
  } catch (error) {
    await tell({ problem: fatality ?? causeOf(error) })
  }
}

const [order] = await once(process, 'message')
// Miniflare clears up after SIGINT and SIGTERM, but not after a terminal that is closed.
process.once('SIGHUP', () => process.exit())
await run(order)
// It is still deleting its temporary folder, and the process ends by itself when that is done.
setTimeout(() => process.exit(), 1000).unref()
