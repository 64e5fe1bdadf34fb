// Compares the owner and the line of every definition that Yardarm reads with Prism's, in each valid Ruby file.
// Usage: node bench/syntax/run.js [--ext rb] [--wrap] [--trees] FOLDER...
//   --wrap   also tries each file inside a class, with a method after it
//   --trees  also lists the files that lower differently from the grammar's tree and from Prism's
import { readdirSync, readFileSync } from 'node:fs'
import { join } from 'node:path'
import { parseArgs } from 'node:util'
import { byPrism, byYardarm } from './definitions.js'
import { yardarm } from './yardarm.js'

const { values, positionals } = parseArgs({
  options: { ext: { type: 'string', default: 'rb' }, wrap: { type: 'boolean' }, trees: { type: 'boolean' } },
  allowPositionals: true,
})
const parse = await yardarm.loadParser('ruby')
const totals = { valid: 0, invalid: 0, 'read by Prism': 0, definitions: 0, 'false errors': 0, lost: 0, invented: 0 }

function fault(kind, file, details) {
  totals[kind] = (totals[kind] ?? 0) + details.length
  for (const detail of details) console.error(`${file}: ${kind}: ${detail}`)
}

/** Where two values first differ, with the nearest line. */
function difference(a, b, line = 1) {
  if (!a || !b || typeof a !== 'object' || typeof b !== 'object')
    return a === b ? [] : [`line ${line}: ${JSON.stringify(a)?.slice(0, 80)} / ${JSON.stringify(b)?.slice(0, 80)}`]
  const keys = [...new Set([...Object.keys(a), ...Object.keys(b)])].filter((key) => key !== 'endLine')
  return keys.flatMap((key) => difference(a[key], b[key], a.line ?? line)).slice(0, 1)
}

function compare(file, text) {
  const judged = yardarm.parseWithPrism(text)
  totals[judged.errors.length > 0 ? 'invalid' : 'valid']++
  if (judged.errors.length > 0) return

  const { root, hasError } = parse(text)
  if (hasError || yardarm.isMisread(root, text)) totals['read by Prism']++
  else if (values.trees) {
    const lowered = [root, yardarm.treeOf(judged)].map((tree) => yardarm.lower(text, tree, { file, line: 1 }))
    fault('trees differ', file, difference(...lowered))
  }

  const warn = ({ line, message }) => fault('false errors', file, [`line ${line}: ${message}`])
  const { statements } = yardarm.readFile(parse, file, text, warn)
  const [expected, found] = [byPrism(judged), byYardarm(statements, (def) => yardarm.readMethod(parse, def, file))]
  const without = (all, others) => [...all].filter((definition) => !others.has(definition))
  totals.definitions += expected.size
  fault('lost', file, without(expected, found))
  fault('invented', file, without(found, expected))
}

for (const folder of positionals) {
  for (const entry of readdirSync(folder, { recursive: true, withFileTypes: true })) {
    if (!entry.isFile() || !entry.name.endsWith(`.${values.ext}`)) continue
    const file = join(entry.parentPath, entry.name)
    const text = yardarm.decodeText(readFileSync(file), file, () => undefined)
    compare(file, text)
    if (values.wrap) compare(`${file} (wrapped)`, `class Outer\n${text}\ndef after; end\nend\n`)
  }
}
console.table(totals)
process.exitCode = totals['false errors'] + totals.lost + totals.invented > 0 ? 1 : 0
