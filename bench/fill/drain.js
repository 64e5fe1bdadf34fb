// Three builders drain a backlog of generated gems from the stand-in for Cloudflare's API, with all that may go wrong
// going wrong: one is killed in mid-batch, every lease lapses at that moment, and messages come twice.
//
//   node bench/fill/drain.js [GEMS]
import { spawn } from 'node:child_process'
import { once } from 'node:events'
import { mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { serveCloudflare } from '../../test/support/cloudflare.js'
import { addQueues } from '../../test/support/cloudflare-queues.js'
import { GemIndex } from '../../test/support/gem-index.js'

const BIN = fileURLToPath(new URL('../../bin/yardarm.js', import.meta.url))

const nameOf = (number) => `gem-${number.toString(26).replace(/\d/g, (digit) => 'qrstuvwxyz'[digit])}`

/** As on a real server, two in three depend on others, mostly on the same few, which may come later in the index. */
function dependenciesOf(number, count) {
  const popular = Math.ceil(count / 50)
  const others = [count - 1 - (number % popular), number % 10 === 5 ? (number * 7) % count : -1]
  const later = number % 3 === 0 ? [] : others.filter((other) => other > number)
  return Object.fromEntries(later.map((other) => [nameOf(other), '>= 1.0']))
}

/** Each has a home of its own, as if on its own machine. */
function start(args, env, folder) {
  const home = mkdtempSync(join(folder, 'home-'))
  const child = spawn(process.execPath, [BIN, ...args], {
    cwd: home,
    env: { ...env, HOME: home, USERPROFILE: home, TMPDIR: home },
    stdio: ['ignore', 'pipe', 'pipe'],
  })
  let output = ''
  for (const stream of [child.stdout, child.stderr]) stream.on('data', (text) => (output += text))
  return { child, ended: once(child, 'close').then(([status]) => ({ status, output })) }
}

export async function drain(count) {
  const [cloudflare, index] = await Promise.all([serveCloudflare(), new GemIndex().start()])
  const folder = mkdtempSync(join(tmpdir(), 'yardarm-drain-'))
  try {
    return await drainInto(cloudflare, index, count, (...args) =>
      start([...args, '--once', '--gem-server', index.url], cloudflare.env, folder),
    )
  } finally {
    cloudflare.close()
    index.close()
    rmSync(folder, { recursive: true, force: true })
  }
}

async function drainInto(cloudflare, index, count, run) {
  const { kv } = cloudflare
  const { backlog, dead } = addQueues(cloudflare.queues)
  const names = Array.from({ length: count }, (_, number) => nameOf(number))
  for (const [number, name] of names.entries()) index.push(name, '1.0', dependenciesOf(number, count))
  kv.quota = { writes: Infinity, deletes: Infinity, lists: Infinity }
  let [sent, acknowledged] = [0, 0]
  backlog.doubles = () => ++sent % 10 === 0
  backlog.losesAck = ({ attempts }) => attempts === 1 && ++acknowledged % 20 === 0

  const started = performance.now()
  const followed = await run('follow').ended
  const builders = [0, 1, 2].map(() => run('builder'))
  const isDue = () => kv.keys('release:').length >= count / 4
  const victim = killInMidBatch(builders, isDue, backlog)
  const ends = await Promise.all(builders.map(({ ended }) => ended))

  const built = ends.flatMap(({ output }) => output.match(/: built in /g) ?? []).length
  const counted = cloudflare.calls.filter(({ isCounted }) => isCounted).length
  return {
    catalogued: JSON.parse(kv.pairs.get('site').value).catalogue.shards.reduce((sum, { rows }) => sum + rows, 0),
    statuses: [followed, ...ends].map(({ status }) => status),
    output: [followed, ...ends].map(({ output }) => output).join('\n'),
    wasKilled: victim.isKilled,
    absent: names.filter((name) => !kv.pairs.has(`release:${name}:1.0`) || !kv.pairs.has(`gem:${name}`)),
    leftInQueues: backlog.messages.length + dead.messages.length,
    refused: cloudflare.allowance.refused,
    deliveries: backlog.deliveries,
    built,
    callsForEach: counted / count,
    writesForEach: kv.written.length / count,
    seconds: (performance.now() - started) / 1000,
  }
}

/** Kills the first builder that reports a build once it is due, and so has releases that it has not stored yet. */
function killInMidBatch(builders, isDue, queue) {
  const victim = { isKilled: false }
  for (const { child } of builders) {
    child.stdout.on('data', () => {
      if (victim.isKilled || !isDue()) return
      victim.isKilled = child.kill('SIGKILL')
      queue.lapse()
    })
  }
  return victim
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const count = Number(process.argv[2] ?? 2000)
  const { output, ...figures } = await drain(count)
  console.log(figures)
  console.log(output.match(/^(?:error|Cloudflare).*/gm)?.join('\n') ?? 'No builder had an error or had to wait.')
  if (figures.absent.length + figures.leftInQueues + figures.refused > 0 || figures.catalogued < count)
    process.exitCode = 1
}
