// Scores Yardarm, YARD and RDoc against what Ruby sees once each gem is loaded. docs/measurements.md has the method.
// Usage: node bench/accuracy/run.js [--gems FILE] [--tools yardarm,yard,rdoc] [--deps] [--misses] [GEM...]
import { execFileSync } from 'node:child_process'
import { existsSync, mkdirSync, readFileSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { fileURLToPath } from 'node:url'
import { parseArgs } from 'node:util'
import { compare } from './compare.js'

const here = (file) => fileURLToPath(new URL(file, import.meta.url))
const { values: flags, positionals: only } = parseArgs({
  allowPositionals: true,
  options: {
    gems: { type: 'string', default: here('gems.txt') },
    tools: { type: 'string', default: 'yardarm' },
    deps: { type: 'boolean' },
    misses: { type: 'boolean' },
  },
})
const cache = join(tmpdir(), 'yardarm-accuracy')
mkdirSync(cache, { recursive: true })

/** Ruby's side changes only when a gem does, so it is kept between runs. */
function fromRuby(script, gem, args) {
  const out = join(cache, `${gem}.${script}.json`)
  if (!existsSync(out))
    execFileSync('ruby', ['-W0', here(`${script}.rb`), ...args, out], { stdio: 'ignore', cwd: cache })
  return JSON.parse(readFileSync(out, 'utf8'))
}

/** The dependencies are installed, and nothing listens at that address. */
const WITH_DEPS = ['--deps', '--gem-server', 'http://127.0.0.1:9']

function fromYardarm(root) {
  const args = [here('../../bin/yardarm.js'), 'export', root, '--format', 'json', ...(flags.deps ? WITH_DEPS : [])]
  return JSON.parse(execFileSync(process.execPath, args, { maxBuffer: 1 << 30, stdio: ['ignore', 'pipe', 'ignore'] }))
}

function rowOf(gem, tool, measures) {
  const percent = (checks) => Number(((100 * checks.filter(({ held }) => held).length) / checks.length).toFixed(1))
  const scores = Object.entries(measures).map(([measure, checks]) => [measure, checks.length ? percent(checks) : null])
  return { gem, tool, methods: measures.found.length, ...Object.fromEntries(scores) }
}

const lines = readFileSync(flags.gems, 'utf8').split('\n')
const gems = lines.filter((line) => /^\w/.test(line)).map((line) => line.split(/\s+/))
const rows = []
for (const tool of flags.tools.split(',')) {
  const total = { found: [], real: [], instanceChain: [], classChain: [] }
  for (const [gem, , entry] of gems.filter(([name]) => only.length === 0 || only.includes(name))) {
    const truth = fromRuby('reflect', gem, [gem, entry])
    const measures = compare(truth, tool === 'yardarm' ? fromYardarm(truth.root) : fromRuby(tool, gem, [truth.root]))
    for (const [measure, checks] of Object.entries(measures)) {
      total[measure].push(...checks)
      for (const { held, about } of flags.misses ? checks : []) if (!held) console.log(`${tool} ${measure}: ${about}`)
    }
    rows.push(rowOf(gem, tool, measures))
  }
  rows.push(rowOf('ALL', tool, total))
}
console.table(rows)
