// Counts the raw markup left in pages, and the public methods that are blank although their target has text.
// Usage: node bench/prose/run.js [--show] [--links N] [--seed N] [--yardarm FOLDER] FILE.gem...
// Each gem is built against those of its dependencies that are given. --yardarm names another checkout, to compare.
import { createHash } from 'node:crypto'
import { resolve } from 'node:path'
import { fileURLToPath, pathToFileURL } from 'node:url'
import { parseArgs } from 'node:util'
import { inDependencyOrder } from '../gem-files.js'
import { blanksIn } from './blanks.js'
import { automaticLinksIn } from './links.js'
import { rawMarkupIn, textsOf } from './raw-markup.js'

const { values: flags, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    show: { type: 'boolean' },
    links: { type: 'string', default: '0' },
    seed: { type: 'string', default: '1' },
    yardarm: { type: 'string', default: fileURLToPath(new URL('../..', import.meta.url)) },
  },
})
const { build } = await import(pathToFileURL(resolve(flags.yardarm, 'dist/node/index.js')))
const gems = inDependencyOrder(positionals)
const needed = new Set(gems.flatMap(({ needs }) => needs))
const registries = new Map()
const rows = {}
const links = []
for (const { name, file, needs } of gems) {
  const dependencies = needs.map((each) => registries.get(each))
  const { registry } = await build(file, { dependencies })
  if (needed.has(name)) registries.set(name, registry)
  const found = { raw: rawMarkupIn(registry), ...blanksIn(registry, dependencies) }
  const automatic = automaticLinksIn(registry)
  for (const link of automatic) links.push({ gem: name, ...link })
  rows[name] = { texts: [...textsOf(registry)].length, links: automatic.length }
  for (const [kind, faults] of Object.entries(found)) {
    rows[name][kind] = faults.length
    for (const { where, near } of flags.show ? faults : []) console.log(name, kind, where, JSON.stringify(near))
  }
}

const total = (column) => Object.values(rows).reduce((sum, row) => sum + row[column], 0)
const columns = ['texts', 'links', 'raw', 'blank', 'untold']
console.table({ ...rows, all: Object.fromEntries(columns.map((column) => [column, total(column)])) })

const lot = (link) =>
  createHash('sha256')
    .update(flags.seed + JSON.stringify(link))
    .digest('hex')
const drawn = links.map((link) => ({ ...link, lot: lot(link) })).sort((a, b) => a.lot.localeCompare(b.lot))
for (const { gem, where, near, address } of drawn.slice(0, Number(flags.links))) {
  console.log([gem, where, near, address].join('\t'))
}
