import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { createInterface } from 'node:readline'
import { text } from 'node:stream/consumers'
import { ENVIRONMENT, yardarm } from './workshop.js'

export const median = (numbers) => numbers.toSorted((a, b) => a - b)[Math.floor(numbers.length / 2)]
export const round = (number, digits = 2) => Number(number.toFixed(digits))

export function start([command, ...args], options = {}) {
  return spawn(command, args, { env: ENVIRONMENT, stdio: 'ignore', ...options })
}

async function finish(child) {
  const [status] = await once(child, 'exit')
  if (status !== 0) throw new Error(`${child.spawnargs.join(' ')} ended with ${status}`)
}

/** The seconds from a command's start to its exit. */
export async function time(command, options) {
  const started = performance.now()
  await finish(start(command, options))
  return (performance.now() - started) / 1000
}

/** Runs each job in turn, `runs` times over, so that a slow moment of the machine falls on all alike. */
export async function medians(jobs, runs) {
  const times = Object.fromEntries(Object.keys(jobs).map((name) => [name, []]))
  for (let run = 0; run < runs; run++) {
    for (const [name, job] of Object.entries(jobs)) times[name].push(await job())
  }
  return Object.fromEntries(Object.entries(times).map(([name, each]) => [name, median(each)]))
}

const REPORT = `data:text/javascript,import { writeSync } from 'node:fs'; import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => writeSync(3, JSON.stringify(process.resourceUsage())))`

/** A run of Node: its CPU time in seconds, its most resident memory in MB, and what it printed. */
export async function usageOf([node, ...args]) {
  const child = start([node, '--import', REPORT, ...args], { stdio: ['ignore', 'pipe', 'ignore', 'pipe'] })
  const [printed, usage] = await Promise.all([text(child.stdout), text(child.stdio[3]), finish(child)])
  const { userCPUTime, systemCPUTime, maxRSS } = JSON.parse(usage)
  return { cpu: (userCPUTime + systemCPUTime) / 1e6, memory: Math.round(maxRSS / 1024), printed }
}

export const peakMemory = async (command) => (await usageOf(command)).memory

/** Serves until `stop` is called. `log` gives the lines of standard error. */
export async function serve(args, options) {
  const child = start(yardarm('serve', ...args, '--port', '0'), { stdio: ['ignore', 'pipe', 'pipe'], ...options })
  const log = createInterface(child.stderr)
  const [url] = await once(createInterface(child.stdout), 'line')
  return { url, log, stop: () => child.kill('SIGINT') }
}
