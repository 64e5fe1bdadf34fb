import { once } from 'node:events'
import { get } from 'node:http'
import { createServer } from 'node:net'
import { buffer } from 'node:stream/consumers'
import { setTimeout as sleep } from 'node:timers/promises'
import { median, round, serve, start, time } from './processes.js'
import { ACTIVERECORD, peer, scratch } from './workshop.js'

/** Our path and YARD's. The local site has no response cache, and `yard server` is run without its own. */
const REQUESTS = {
  'ActiveRecord::Base': ['/gems/activerecord/ActiveRecord/Base', '/docs/ActiveRecord/Base'],
  'search for save': ['/gems/activerecord/search?q=save', '/search?q=save'],
}

async function milliseconds(url) {
  const started = performance.now()
  const [response] = await once(get(url), 'response')
  await buffer(response)
  if (response.statusCode !== 200) throw new Error(`${url} answers ${response.statusCode}`)
  return performance.now() - started
}

/** The first requests warm the server's code, and are not counted. */
async function typical(url, warming, runs) {
  const times = []
  for (let run = 0; run < warming + runs; run++) times.push(await milliseconds(url))
  return median(times.slice(warming))
}

async function freePort() {
  const server = createServer().listen(0, '127.0.0.1')
  await once(server, 'listening')
  const { port } = server.address()
  await once(server.close(), 'close')
  return port
}

async function waitFor(url) {
  for (let tries = 0; tries < 100; tries++) {
    if (await milliseconds(url).then(Boolean, () => sleep(200))) return
  }
  throw new Error(`${url} does not answer`)
}

export async function measureRequests(runs) {
  const { file, folder: cwd } = ACTIVERECORD
  const [database, port] = [scratch('yardoc'), await freePort()]
  await time(peer('yard', 'doc', '--no-output', '--db', database), { cwd })
  const theirs = start(peer('yard', 'server', '--bind', '127.0.0.1', '--port', `${port}`, 'activerecord', database), {
    cwd,
  })
  const { url: site, stop } = await serve([file, '--store', scratch('store')])
  try {
    await waitFor(`http://127.0.0.1:${port}/docs/index`)
    const rows = {}
    for (const [name, [path, yardPath]] of Object.entries(REQUESTS)) {
      const yard = await typical(`http://127.0.0.1:${port}${yardPath}`, 1, 2 * runs + 1)
      const us = await typical(site.replace('localhost', '127.0.0.1') + path, 10, 20 * runs + 1)
      rows[name] = { 'yardarm ms': round(us, 1), 'yard server ms': round(yard, 0), 'YARD / us': round(yard / us, 0) }
    }
    console.table(rows)
  } finally {
    stop()
    theirs.kill('SIGINT')
  }
}
