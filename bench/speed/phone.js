// Chromium at a phone's size, with a CPU four times slower and a 4G connection.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { launch, newPage, SIZES } from '../../test/browser/browser.js'
import { median, round, serve } from './processes.js'
import { ACTIVERECORD, scratch } from './workshop.js'

const NETWORK = { offline: false, latency: 60, downloadThroughput: 9e6 / 8, uploadThroughput: 1.5e6 / 8 }
const CLASS_SIZES = [2000, 20_000]

function gemOfLargeClasses() {
  const folder = scratch('large-1.0')
  mkdirSync(join(folder, 'lib'), { recursive: true })
  for (const size of CLASS_SIZES) {
    const methods = Array.from({ length: size }, (_, n) => `# Does thing ${n}.\ndef thing${n}(a, b = 1) = a`)
    writeFileSync(join(folder, `lib/of${size}.rb`), `class Of${size}\n${methods.join('\n')}\nend\n`)
  }
  return folder
}

/** These two run in the page. */
const firstPaint = () => performance.getEntriesByName('first-contentful-paint')[0].startTime

function timeOfTap() {
  const { promise, resolve } = Promise.withResolvers()
  const [title, started] = [document.querySelector('#main h1'), performance.now()]
  const look = () =>
    title.isConnected ? requestAnimationFrame(look) : setTimeout(() => resolve(performance.now() - started))
  document.querySelector('#main a[href$="/ActiveRecord/Callbacks"]').click()
  look()
  return promise
}

async function visit(browser, url, isTapped) {
  const page = await newPage(browser, SIZES.phone)
  const session = await page.context().newCDPSession(page)
  await session.send('Emulation.setCPUThrottlingRate', { rate: 4 })
  await session.send('Network.emulateNetworkConditions', NETWORK)
  await page.goto(url, { waitUntil: 'networkidle', timeout: 300_000 })
  await page.waitForLoadState('load', { timeout: 300_000 })
  const ofWorker = () => page.requests.splice(0).filter((each) => !/\/assets\/|^data:/.test(each)).length
  const loaded = await page.evaluate(() => performance.getEntriesByType('navigation')[0].domContentLoadedEventEnd)
  const figures = { 'first paint ms': await page.evaluate(firstPaint), 'whole ms': loaded, requests: ofWorker() }
  const tap = isTapped && { 'tap ms': await page.evaluate(timeOfTap), 'its requests': ofWorker() }
  await page.context().close()
  return { ...figures, ...tap }
}

export async function measurePhone(runs) {
  const { url, stop } = await serve([ACTIVERECORD.file, gemOfLargeClasses(), '--store', scratch('store')])
  const browser = await launch()
  const rows = {}
  try {
    for (const path of ['activerecord/ActiveRecord/Base', ...CLASS_SIZES.map((size) => `large/Of${size}`)]) {
      const visits = []
      while (visits.length < runs) visits.push(await visit(browser, `${url}/gems/${path}`, path.endsWith('Base')))
      const typical = (key) => [key, round(median(visits.map((each) => each[key])), 0)]
      rows[path] = Object.fromEntries(Object.keys(visits[0]).map(typical))
    }
  } finally {
    await browser.close()
    stop()
  }
  console.table(rows)
}
