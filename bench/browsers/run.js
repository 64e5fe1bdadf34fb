// Runs the reader's main journeys in Firefox and WebKit, from Debian's firefox-esr and webkit2gtk-driver.
// Usage: xvfb-run -s '-screen 0 1600x1400x24' node bench/browsers/run.js URL [firefox|webkit] [FOLDER FOR SCREENSHOTS]
// URL is a site on 127.0.0.1 that serves activerecord with its dependencies, rack 2.2.22 and a rack 3.
import { mkdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { SIZES } from '../../test/browser/browser.js'
import { firefox, until, webkit } from './drivers.js'
import { JOURNEYS } from './journeys.js'

const [site, only, folder] = process.argv.slice(2)
const KEYS = { Enter: '\uE007', PageDown: '\uE00F' }

/** Runs in the page: a point at which the element can be seen and clicked, with no scrolling. */
function pointIn(selector) {
  const target = document.querySelector(selector)
  const box = target?.getClientRects()[0]
  const point = box && { x: Math.round(box.x + box.width / 2), y: Math.round(box.y + Math.min(box.height / 2, 20)) }
  return point && target.contains(document.elementFromPoint(point.x, point.y)) ? point : null
}

function stepsIn({ open, act, evaluate }) {
  const see = (selector) => until(selector, () => evaluate(`(${pointIn})(${JSON.stringify(selector)})`))
  return {
    see,
    evaluate,
    expect: (code) => until(code, () => evaluate(code)),
    async open(address) {
      await open('about:blank')
      await open(new URL(address, site).href)
    },
    async click(selector) {
      const presses = ['pointerDown', 'pointerUp'].map((type) => ({ type, button: 0 }))
      await act([
        { id: 'mouse', type: 'pointer', actions: [{ type: 'pointerMove', ...(await see(selector)) }, ...presses] },
      ])
    },
    type(text, ...keys) {
      const values = [...text, ...keys.map((key) => KEYS[key])]
      const actions = values.flatMap((value) => ['keyDown', 'keyUp'].map((type) => ({ type, value })))
      return act([{ id: 'keyboard', type: 'key', actions }])
    },
  }
}

async function failureOf(journey, steps) {
  try {
    await journey(steps)
    await steps.expect(
      "[...document.querySelectorAll('html, .header, #main')].every((one) => one.scrollWidth <= one.clientWidth)",
    )
    return null
  } catch (error) {
    process.exitCode = 1
    return error.message
  }
}

for (const [engine, launch] of Object.entries({ firefox, webkit })) {
  if (only && only !== engine) continue
  const browser = await launch()
  try {
    for (const size of ['phone', 'upright', 'laptop']) {
      await browser.resize(SIZES[size].viewport)
      for (const [index, [name, journey]] of Object.entries(JOURNEYS).entries()) {
        const failure = await failureOf(journey, stepsIn(browser))
        const window = await browser.evaluate("[innerWidth, innerHeight].join('x')")
        console.log(`${browser.name}, ${window}, ${name}: ${failure ?? 'ok'}`)
        if (!folder) continue
        mkdirSync(folder, { recursive: true })
        writeFileSync(join(folder, `${engine}-${size}-${index}.png`), await browser.screenshot(), 'base64')
      }
    }
  } finally {
    await browser.close()
  }
}
