// Chromium at a phone's size, with a CPU four times slower and a 4G connection.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { setTimeout as sleep } from 'node:timers/promises'
import { launch, newPage, SIZES } from '../../test/browser/browser.js'
import { median, round, serve } from './processes.js'
import { ACTIVERECORD, scratch } from './workshop.js'

const NETWORK = { offline: false, latency: 60, downloadThroughput: 9e6 / 8, uploadThroughput: 1.5e6 / 8 }
/** How long a finger stays on a link. The page is asked for when it comes down. */
const PRESS_MILLISECONDS = 80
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

/** This and the next run in the page. */
const firstPaint = () => performance.getEntriesByName('first-contentful-paint')[0].startTime

/** From the finger's leaving the link until the new page has been painted. */
function timeNextTap() {
  const title = document.querySelector('#main h1')
  const { promise, resolve } = Promise.withResolvers()
  addEventListener('touchend', ({ timeStamp }) => {
    const look = () =>
      title.isConnected ? requestAnimationFrame(look) : setTimeout(() => resolve(performance.now() - timeStamp))
    look()
  })
  globalThis.timeOfTap = promise
}

async function tap(page, session) {
  const link = page.locator('#main a[href$="/ActiveRecord/Callbacks"]').filter({ visible: true }).first()
  await link.scrollIntoViewIfNeeded()
  const { x, y, height } = await link.boundingBox()
  await page.evaluate(timeNextTap)
  await sleep(1000)
  const pressed = session.send('Input.dispatchTouchEvent', {
    type: 'touchStart',
    touchPoints: [{ x: x + 5, y: y + height / 2 }],
  })
  await Promise.all([pressed, sleep(PRESS_MILLISECONDS)])
  await session.send('Input.dispatchTouchEvent', { type: 'touchEnd', touchPoints: [] })
  return page.evaluate(() => globalThis.timeOfTap)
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
  const tapped = isTapped && { 'tap ms': await tap(page, session), 'its requests': ofWorker() }
  await page.context().close()
  return { ...figures, ...tapped }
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
