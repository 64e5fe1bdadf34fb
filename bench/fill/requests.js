// How long a reader waits for a real gem that the site lacks: from opening its address in Chromium to reading its page.
// The gems are asked of one new site, each after its dependencies, as on a site that has the popular ones.
// Usage: node bench/fill/requests.js FILE.gem...
import { mkdtempSync, readFileSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join } from 'node:path'
import { launch, newPage } from '../../test/browser/browser.js'
import { GemIndex } from '../../test/support/gem-index.js'
import { inDependencyOrder } from '../gem-files.js'
import { median, round, serve } from '../speed/processes.js'

const index = await new GemIndex().start()
const gems = inDependencyOrder(process.argv.slice(2))
for (const { name, version, file } of gems) index.push(name, version, readFileSync(file))

const cwd = mkdtempSync(join(tmpdir(), 'yardarm-requests-'))
const { url, stop } = await serve(['--on-request', '--rate-limit', '1000', '--gem-server', index.url], { cwd })
const browser = await launch()
const waits = []
try {
  const page = await newPage(browser)
  for (const { name } of gems) {
    const started = performance.now()
    const response = await page.goto(`${url}/gems/${name}/index`, { waitUntil: 'commit' })
    await page.locator('#main #Gem').waitFor({ timeout: 300_000 })
    if (response.status() === 404) waits.push((performance.now() - started) / 1000)
  }
} finally {
  await browser.close()
  stop()
  index.close()
  rmSync(cwd, { recursive: true, force: true })
}
console.log(`${waits.length} gems: median ${round(median(waits), 1)} s, longest ${round(Math.max(...waits), 1)} s`)
