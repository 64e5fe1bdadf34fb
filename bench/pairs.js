// Starts two builds at once into a new store, again and again, and checks that each store ends with both gems: in
// their own pages, in the catalogue and in the search. With --from, each store starts as a copy of that one.
// Usage: node bench/pairs.js [--pairs 200] [--from STORE]
import { execFile } from 'node:child_process'
import { cpSync, mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs, promisify } from 'node:util'
import { createApp, openStore } from '../dist/node/index.js'

const BIN = fileURLToPath(new URL('../bin/yardarm.js', import.meta.url))
const GEMS = ['Port', 'Starboard']
const HUNG_MILLISECONDS = 120_000

const { values } = parseArgs({ options: { pairs: { type: 'string', default: '200' }, from: { type: 'string' } } })
const folder = mkdtempSync(join(tmpdir(), 'yardarm-pairs-'))
for (const name of GEMS) {
  mkdirSync(join(folder, name.toLowerCase(), 'lib'), { recursive: true })
  writeFileSync(join(folder, name.toLowerCase(), 'lib', 'gem.rb'), `class ${name}; end`)
}

/** What is wrong with a store after a pair of builds into it. */
async function faultsOf(store) {
  const build = (name) =>
    promisify(execFile)(process.execPath, [BIN, 'build', join(folder, name.toLowerCase()), '--store', store], {
      timeout: HUNG_MILLISECONDS,
    })
  const failed = (await Promise.allSettled(GEMS.map(build))).flatMap(({ reason }) => reason?.message ?? [])
  if (failed.length > 0) return failed

  const app = createApp({ kv: await openStore(store) })
  const faults = []
  for (const name of GEMS) {
    const root = `/gems/${name.toLowerCase()}/`
    for (const path of [root + name, '/', `/search.json?q=${name}`]) {
      const response = await app.fetch(new Request(`http://localhost${path}`))
      if (!response.ok || !(await response.text()).includes(root)) faults.push(`${path} lacks ${name}`)
    }
  }
  return faults
}

try {
  let bad = 0
  for (let pair = 1; pair <= values.pairs; pair++) {
    const store = join(folder, `store-${pair}`)
    if (values.from) cpSync(values.from, store, { recursive: true })
    const faults = await faultsOf(store)
    for (const fault of faults) console.log(`pair ${pair}: ${fault}`)
    if (faults.length > 0) bad++
    rmSync(store, { recursive: true, force: true })
  }
  console.log(`${values.pairs - bad} of ${values.pairs} pairs ended with both gems`)
  process.exitCode = bad > 0 ? 1 : 0
} finally {
  rmSync(folder, { recursive: true, force: true })
}
