/** The capped process. It builds one gem at a time, and reads the dependencies' packs through its parent. */
import { constants, setPriority } from 'node:os'
import { Worker } from 'node:worker_threads'
import { isRuby } from '../../../src/model/ruby.ts'
import { Unavailable } from '../../../src/store/index.ts'
import { explain } from '../../base/failures.ts'
import '../../base/inflate.ts'
import { shipped } from '../../base/installation.ts'
import { archiveOrigin } from '../../read/sources/archive.ts'
import { rubyIn } from '../../read/sources/language.ts'
import { compile } from '../compile.ts'
import { ParentStore } from '../parent-store.ts'
import { runOptionsOf } from '../run-options.ts'
import type { FromChild, Setup, ToChild } from './protocol.ts'
import { Setback, setbackOf } from './setback.ts'

const KEPT_BYTES = 16 * 1024 * 1024

const setup: Setup = JSON.parse(process.argv[2] ?? '')
new Worker(shipped('node', 'watchdog.js'), { workerData: setup.memoryCap }).unref()
if (setup.isBackground) setPriority(constants.priority.PRIORITY_LOW)
const ready = Promise.all([runOptionsOf(setup), import('../../pipeline.ts')])

const send = (message: FromChild): void => void process.send?.(message)

const store = new ParentStore(send, KEPT_BYTES)

async function build(task: Extract<ToChild, { kind: 'task' }>): Promise<void> {
  const [{ options }] = await ready
  const dependencies = await store.registries(task.dependencies)
  send({ kind: 'started' })
  const started = performance.now()
  const archive = archiveOrigin(task.path)
  const origin = isRuby(task.release) ? rubyIn(archive, task.release.version) : archive
  const { registry, ...compiled } = await compile(origin, { ...options, dependencies }, task)
  compiled.release.record.built = { at: Date.now(), milliseconds: Math.round(performance.now() - started) }
  store.keep(compiled.release.record, registry)
  send({ kind: 'compiled', compiled })
}

function fail(error: unknown): void {
  const isPassing = error instanceof Unavailable
  const { cause, message } = isPassing ? new Setback('passing', 'A dependency could not be read.') : setbackOf(error)
  send({ kind: 'failed', cause, reason: message, log: explain(error) })
}

process.on('message', (message: ToChild) => {
  if (message.kind === 'value') store.receive(message)
  else build(message).catch(fail)
})
