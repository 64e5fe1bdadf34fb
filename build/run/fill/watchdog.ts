/**
 * A thread of the capped process, which can look on while the build never pauses. V8's own limit would not do: it
 * counts neither the parsers' memory nor buffers. It also ends a build whose builder has been killed.
 */
import { writeSync } from 'node:fs'
import { workerData } from 'node:worker_threads'
import { OVER_MEMORY } from './protocol.ts'

const cap: number = workerData * 1024 * 1024
const builder = process.ppid

function isThere(pid: number): boolean {
  try {
    return process.kill(pid, 0)
  } catch {
    return false
  }
}

setInterval(() => {
  const isOver = process.memoryUsage.rss() > cap
  if (isOver) writeSync(2, `${OVER_MEMORY}\n`)
  if (isOver || !isThere(builder)) process.kill(process.pid, 'SIGKILL')
}, 50)
