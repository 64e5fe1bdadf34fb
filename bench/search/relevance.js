// Counts how often search puts first what a labelled query means. Where nothing matches, its suggestions count.
// Usage: node bench/search/relevance.js [--queries FILE] STORE, on a store that holds the gems and their dependencies.
import { readFileSync } from 'node:fs'
import { parseArgs } from 'node:util'
import { createApp, openStore } from 'yardarm'

const { values, positionals } = parseArgs({ allowPositionals: true, options: { queries: { type: 'string' } } })

const app = createApp({ kv: await openStore(positionals[0]) })

async function pathsFound(gem, list, q) {
  const query = new URLSearchParams(list === 'all' ? { q } : { q, list })
  const response = await app.fetch(new Request(`http://localhost/gems/${gem}/search.json?${query}`))
  if (!response.ok) throw new Error(`${gem} answers ${response.status}; is it in the store?`)
  const { total, results, near } = await response.json()
  return (total > 0 ? results : near).map(({ path }) => path)
}

const lines = readFileSync(values.queries ?? new URL('queries.tsv', import.meta.url), 'utf8').split(/\r?\n/)
const places = []
for (const line of lines.filter((line) => line && !line.startsWith('#'))) {
  const [gem, list, query, meant] = line.split('\t')
  const paths = await pathsFound(gem, list, query)
  const place = paths.findIndex((path) => meant.split('|').includes(path)) + 1 || Infinity
  places.push(place)
  if (place > 1)
    console.log(
      `${gem} "${query}": ${meant} is at ${place}, after ${paths.slice(0, Math.min(place - 1, 3)).join(', ')}`,
    )
}

for (const [label, top] of Object.entries({ first: 1, 'in the top three': 3 })) {
  const count = places.filter((place) => place <= top).length
  console.log(`${label}: ${count} of ${places.length} (${((100 * count) / places.length).toFixed(1)}%)`)
}
