import { existsSync, readFileSync } from 'node:fs'
import { createRequire } from 'node:module'
import { delimiter, join } from 'node:path'
import { chromium } from 'playwright-core'

/** The headless shell comes first, since it opens a window in a fraction of the time. */
const NAMES = ['chromium-headless-shell', 'chromium', 'chromium-browser', 'google-chrome', 'chrome.exe']

export const SIZES = {
  phone: { viewport: { width: 390, height: 844 }, hasTouch: true, isMobile: true },
  upright: { viewport: { width: 820, height: 1180 }, hasTouch: true, isMobile: true },
  tablet: { viewport: { width: 1180, height: 820 }, hasTouch: true, isMobile: true },
  laptop: { viewport: { width: 1440, height: 900 } },
  desktop: { viewport: { width: 1920, height: 1080 } },
}

const folders = (process.env.PATH ?? '').split(delimiter)
const executablePath = NAMES.flatMap((name) => folders.map((folder) => join(folder, name))).find(existsSync)

/** For `describe.skipIf`. Under CI nothing is skipped, and {@link launch} fails instead. */
export const noBrowser = !executablePath && !process.env.CI
if (noBrowser) console.warn('There is no Chromium on PATH, so the browser tests are skipped.')

export function launch() {
  if (!executablePath) throw new Error('There is no Chromium on PATH.')
  return chromium.launch({ executablePath, args: ['--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE *localhost'] })
}

/** A page in a fresh profile. Its `errors` gathers what the console reports, CSP violations included. */
export async function newPage(browser, options) {
  const context = await browser.newContext({ serviceWorkers: 'block', ...options })
  context.setDefaultTimeout(20_000)
  const page = await context.newPage()
  const errors = []
  const requests = []
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()))
  page.on('pageerror', (error) => errors.push(error.stack))
  page.on('request', (request) => requests.push(request.url()))
  return Object.assign(page, { errors, requests })
}

const AXE = readFileSync(createRequire(import.meta.url).resolve('axe-core/axe.min.js'), 'utf8')
const WCAG_22_AA = ['wcag2a', 'wcag2aa', 'wcag21a', 'wcag21aa', 'wcag22aa']

/** Each violation of WCAG 2.2 AA that axe finds, as a line. */
export async function violationsOf(page, include = 'html') {
  if (!(await page.evaluate(() => 'axe' in window))) await page.evaluate(AXE)
  const { violations } = await page.evaluate(
    ([context, runOnly]) => window.axe.run(context, { runOnly, resultTypes: ['violations'] }),
    [include, WCAG_22_AA],
  )
  return violations.flatMap(({ id, nodes }) => nodes.map(({ target }) => `${id}: ${target}`))
}
