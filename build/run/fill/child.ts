/** The capped process. It builds one gem at a time, and reads the dependencies' packs through its parent. */
import { constants, setPriority } from 'node:os'
import { Worker } from 'node:worker_threads'
import type { Registry } from '../../../src/model/registry.ts'
import { isRuby } from '../../../src/model/ruby.ts'
import type { ReleaseRecord } from '../../../src/model/stored.ts'
import { type Kv, loadRegistry, Unavailable } from '../../../src/store/index.ts'
import { explain } from '../../base/failures.ts'
import { shipped } from '../../base/installation.ts'
import { archiveOrigin } from '../../read/sources/archive.ts'
import { rubyIn } from '../../read/sources/language.ts'
import { compile } from '../compile.ts'
import { loadPipeline } from '../load.ts'
import { runOptionsOf } from '../run-options.ts'
import type { FromChild, Setup, ToChild } from './protocol.ts'
import { Setback, setbackOf } from './setback.ts'

/** How many bytes of packs the registries that are kept between builds may have come from. Each takes ten times that. */
const KEPT_BYTES = 16 * 1024 * 1024

const setup: Setup = JSON.parse(process.argv[2] ?? '')
new Worker(shipped('node', 'watchdog.js'), { workerData: setup.memoryCap }).unref()
if (setup.isBackground) setPriority(constants.priority.PRIORITY_LOW)
const ready = Promise.all([runOptionsOf(setup), loadPipeline()])

const send = (message: FromChild): void => void process.send?.(message)

const awaited = new Map<number, (value: ArrayBuffer | null) => void>()
let asked = 0
const parent: Kv = {
  get: (key) =>
    new Promise((resolve) => {
      awaited.set(++asked, resolve)
      send({ kind: 'get', id: asked, key })
    }),
}

/** A bounded cache by the release's digest, with the least recently used first. */
const kept = new Map<string, { registry: Registry; bytes: number }>()

function keep({ digest, packs }: ReleaseRecord, registry: Registry): Registry {
  kept.delete(digest)
  kept.set(digest, { registry, bytes: packs.reduce((sum, { bytes }) => sum + bytes, 0) })
  let total = [...kept.values()].reduce((sum, { bytes }) => sum + bytes, 0)
  for (const [oldest, { bytes }] of kept) {
    if (total <= KEPT_BYTES) break
    kept.delete(oldest)
    total -= bytes
  }
  return registry
}

async function build(task: Extract<ToChild, { kind: 'task' }>): Promise<void> {
  const [{ options }] = await ready
  const dependencies: Registry[] = []
  for (const record of task.dependencies) {
    dependencies.push(keep(record, kept.get(record.digest)?.registry ?? (await loadRegistry(parent, record))))
  }
  send({ kind: 'started' })
  const started = performance.now()
  const archive = archiveOrigin(task.path)
  const origin = isRuby(task.release) ? rubyIn(archive, task.release.version) : archive
  const { registry, ...compiled } = await compile(origin, { ...options, dependencies }, task.input)
  compiled.release.record.built = { at: Date.now(), milliseconds: Math.round(performance.now() - started) }
  keep(compiled.release.record, { ...registry, documents: [], images: [] })
  send({ kind: 'compiled', compiled })
}

function fail(error: unknown): void {
  const isPassing = error instanceof Unavailable
  const { cause, message } = isPassing ? new Setback('passing', 'A dependency could not be read.') : setbackOf(error)
  send({ kind: 'failed', cause, reason: message, log: explain(error) })
}

process.on('message', (message: ToChild) => {
  if (message.kind === 'task') return void build(message).catch(fail)
  awaited.get(message.id)?.(message.value)
  awaited.delete(message.id)
})
