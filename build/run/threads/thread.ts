/** One thread of a long run. It builds a gem at a time. */
import { parentPort, workerData } from 'node:worker_threads'
import { explain } from '../../base/failures.ts'
import '../../base/inflate.ts'
import { compile } from '../compile.ts'
import { ParentStore } from '../parent-store.ts'
import { runOptionsOf } from '../run-options.ts'
import { type FromThread, readable, type ToThread } from './protocol.ts'

/** Enough for all that Rails depends on. */
const KEPT_BYTES = 64 * 1024 * 1024

const send = (message: FromThread): void => parentPort?.postMessage(message)
const store = new ParentStore(send, KEPT_BYTES)
const run = runOptionsOf(workerData)

async function build({ source, dependencies: records, order }: Extract<ToThread, { kind: 'task' }>): Promise<void> {
  const options = { ...(await run).options, dependencies: await store.registries(records) }
  const { registry, ...compiled } = await compile({ open: () => readable(source) }, options, order)
  store.keep(compiled.release.record, registry)
  send({ kind: 'compiled', compiled })
}

parentPort?.on('message', (message: ToThread) => {
  if (message.kind === 'value') store.receive(message)
  else build(message).catch((error) => send({ kind: 'failed', message: explain(error) }))
})
