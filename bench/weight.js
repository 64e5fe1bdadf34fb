// Measures what a first visit to a page loads, compressed, and how much its layout shifts at each size.
// Usage: node bench/weight.js URL, with the address of a page that `yardarm serve` is serving.
import { brotliCompressSync, constants, gzipSync } from 'node:zlib'
import { launch, newPage, SIZES } from '../test/browser/browser.js'

const BUDGETS = { 'script and stylesheet': 55_000, 'first view': 100_000 }
/** The level at which a CDN compresses as it serves. */
const BROTLI = { params: { [constants.BROTLI_PARAM_QUALITY]: 4 } }

function layoutShift() {
  const observer = new PerformanceObserver(() => undefined)
  observer.observe({ type: 'layout-shift', buffered: true })
  return observer.takeRecords().reduce((sum, { value }) => sum + value, 0)
}

async function visit(browser, size) {
  const page = await newPage(browser, size)
  const responses = []
  page.on('response', (response) => responses.push(response))
  await page.goto(process.argv[2], { waitUntil: 'networkidle' })
  const files = []
  for (const response of responses) files.push({ type: response.request().resourceType(), body: await response.body() })
  return { files, shift: await page.evaluate(layoutShift) }
}

function report(name, files) {
  const total = (compress) => files.reduce((sum, { body }) => sum + compress(body).length, 0)
  const [gzip, brotli] = [total(gzipSync), total((body) => brotliCompressSync(body, BROTLI))]
  const verdict = gzip <= BUDGETS[name] ? 'within' : 'OVER'
  console.log(
    `${name}, ${files.length} files: ${gzip} bytes gzipped, ${brotli} with brotli; ${verdict} ${BUDGETS[name]}`,
  )
  if (gzip > BUDGETS[name]) process.exitCode = 1
}

const browser = await launch()
try {
  for (const [name, size] of Object.entries(SIZES)) {
    const { files, shift } = await visit(browser, size)
    console.log(`layout shift, ${name}: ${shift.toFixed(4)}`)
    if (shift > 0) process.exitCode = 1
    if (name !== 'desktop') continue
    const assets = files.filter(({ type }) => type === 'script' || type === 'stylesheet')
    report('script and stylesheet', assets)
    report('first view', files)
  }
} finally {
  await browser.close()
}
