/**
 * Starts the command, a thread of it or its capped process. They are one script, whose compiled code is kept beside it for
 * the next run: compiling would take a quarter of a small gem's build. Node has such a cache only from version 22 on, and
 * only for the code that it loads itself.
 */
import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { dirname } from 'node:path'
import { fileURLToPath } from 'node:url'
import { cachedDataVersionTag, setFlagsFromString } from 'node:v8'
import { Script } from 'node:vm'
import { isMainThread } from 'node:worker_threads'

/** Set by the bundler. */
declare const ENTRY: string
declare const BUILD_ID: string

/**
 * A build runs much code for a short time, and on Node 20 V8 spends more on optimising it than that wins back: about a
 * third of all CPU time. These compile every function quickly at once, and optimise only the hottest, each by itself.
 */
const NODE_20_FLAGS = '--always-sparkplug --no-turbo-inlining --interrupt-budget=400000'

/** Left to itself, V8 lets the heap grow to four times what is in use, and in a long run drops the code that is to be kept. */
const FLAGS = '--heap-growing-percent=40 --no-flush-bytecode'

/** Node's own modules load more slowly once any flag has changed. */
const LOADED_FIRST = ['node:child_process', 'node:crypto', 'node:fs/promises', 'node:os', 'node:tty', 'node:zlib']

/** The kept code begins with the CPU time of the run that left it, as a double. */
const HEADER = 8

const require = createRequire(import.meta.url)
const beside = (file: string): string => fileURLToPath(new URL(file, import.meta.url))

for (const name of LOADED_FIRST) require(name)
if (isMainThread) setFlagsFromString(process.versions.node.startsWith('20.') ? `${FLAGS} ${NODE_20_FLAGS}` : FLAGS)

const path = beside(`../compiled/${BUILD_ID}-${cachedDataVersionTag()}`)
const kept = readKept()
const filename = beside('command.js')
const script = new Script(readFileSync(filename, 'utf8'), { filename, cachedData: kept?.subarray(HEADER) })
if (isMainThread) process.once('exit', keep)
const entries: Record<string, () => Promise<unknown>> = script.runInThisContext()(require, import.meta.url)
await entries[ENTRY]?.()

function readKept(): Buffer | undefined {
  try {
    return readFileSync(path)
  } catch {
    return undefined
  }
}

/** Only functions that have run are compiled, so a run that did much more than the last keeps its own code. */
function keep(): void {
  const { user } = process.cpuUsage()
  if (kept && !script.cachedDataRejected && user < 2 * kept.readDoubleBE()) return
  const header = Buffer.alloc(HEADER)
  header.writeDoubleBE(user)
  const draft = `${path}.${process.pid}`
  try {
    mkdirSync(dirname(path), { recursive: true })
    writeFileSync(draft, header)
    writeFileSync(draft, script.createCachedData(), { flag: 'a' })
    renameSync(draft, path)
  } catch {
    // An installation that cannot be written compiles at each start.
  }
}
