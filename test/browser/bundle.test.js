// Pinning the site to a lockfile. rails.lock is what Bundler resolved for a Rails application, less its checksums.
import { readFileSync } from 'node:fs'
import { describe, expect, test } from 'vitest'
import { build } from '../support/gems.js'
import { noBrowser, violationsOf } from './browser.js'
import { eventually, forgive, useReader } from './reader.js'

const PRIVATE = `GIT
  remote: https://git.example.com/hush/secret_fork.git
  revision: 0123456789abcdef0123456789abcdef01234567
  specs:
    secret_fork (2.0.0)

PATH
  remote: engines/secret_engine
  specs:
    secret_engine (0.1.0)
      rails

GEM
  remote: https://hush.example.com/
  specs:
    secret_billing (4.2.0)
      activesupport

`
const LOCKFILE = PRIVATE + readFileSync('test/browser/rails.lock', 'utf8')
const RAILS = '8.0.5.1'

async function releases() {
  const gemOf = async (name, version, source, dependencies = []) =>
    (await build(source, { gem: { name, version }, dependencies })).registry
  const both = (name, locked, source, dependencies) =>
    Promise.all([locked, '99.0'].map((version) => gemOf(name, version, source, dependencies)))
  const pool = await both('connection_pool', '3.0.2', 'class ConnectionPool; def with; end; end')
  // Each is built against the latest of the one before, so its links name that release.
  const support = await both('activesupport', RAILS, 'class Store < ConnectionPool; def fetch; end; end', [pool[1]])
  const record = await both('activerecord', RAILS, 'class Record < Store; def fetch; end; end', [pool[1], support[1]])
  const stranger = await gemOf('stranger', '1.0', 'class Store; def fetch; end; def odd; end; end')
  return [...pool, ...support, ...record, stranger, await gemOf('rack', '99.0', 'module Rack; end')]
}

describe.skipIf(noBrowser)('a pin', () => {
  const open = useReader(releases, { domain: 'docs.localhost' })
  const BUNDLE = 'http://docs.localhost:PORT/bundle'
  const at = (page, gem, path = '/') => `http://${gem}.docs.localhost:${new URL(page.url()).port}${path}`
  const reading = (page) => eventually(() => page.getAttribute('#main > .page', 'data-gem').catch(() => null))

  async function pinned(text = LOCKFILE) {
    const page = await open('laptop', BUNDLE)
    const sent = []
    page.on('request', (request) =>
      sent.push(
        request
          .allHeaders()
          .then((headers) => JSON.stringify([request.url(), request.postData(), headers]), request.url),
      ),
    )
    await page.setInputFiles('[type=file]', { name: 'Gemfile.lock', mimeType: 'text/plain', buffer: Buffer.from(text) })
    await page.waitForSelector('#ui-bundle .entries li')
    return Object.assign(page, { sent })
  }

  test('holds three gems to their locked versions on their subdomains, and sends no private name', async () => {
    const page = await pinned()
    expect(await page.textContent('#ui-withheld')).toContain('secret_fork, secret_engine, secret_billing')
    expect(await page.getAttribute('li:has-text("activerecord") a:has-text("API changes")', 'href')).toBe(
      at(page, 'activerecord', `/${RAILS}/diff/${RAILS}...99.0`),
    )
    expect(await violationsOf(page)).toEqual([])

    await page.goto(at(page, 'activerecord', '/Record#fetch-instance_method'), { waitUntil: 'commit' })
    await reading(page).toBe(`activerecord ${RAILS}`)
    expect(new URL(page.url()).hash).toBe('#fetch-instance_method')
    await page.click('.title a:text("Store")')
    await reading(page).toBe(`activesupport ${RAILS}`)
    await page.waitForSelector('a:text("In 1 other gem")')
    expect(await page.locator('#ui-elsewhere .dealings h2 a').allTextContents()).toEqual(['activerecord'])
    await page.click('.title a:text("ConnectionPool")')
    await reading(page).toBe('connection_pool 3.0.2')
    expect(await page.textContent('#ui-pin')).toContain('connection_pool 3.0.2, as locked')

    await page.click('.header .home')
    await page.fill('.search-form [name=q]', 'fetch')
    await eventually(() =>
      page.locator('#ui-found .hit > a').evaluateAll((links) => links.map(({ href }) => href).sort()),
    ).toEqual([
      at(page, 'activerecord', `/${RAILS}/Record#fetch-instance_method`),
      at(page, 'activesupport', `/${RAILS}/Store#fetch-instance_method`),
    ])
    await page.click('#ui-found a:text("Search all gems")')
    await page.waitForSelector('.hit:has-text("stranger")')

    const sent = (await Promise.all(page.sent)).join()
    expect(sent).toContain('activerecord')
    expect(sent).not.toMatch(/secret|hush|_fork|_engine|billing/)
  })

  test('lets a reader choose the latest, falls back to it, and is undone in one step', async () => {
    const page = await pinned()
    await page.goto(at(page, 'rack', '/Rack'), { waitUntil: 'commit' })
    await eventually(() => page.textContent('#ui-pin').catch(() => '')).toContain('This site lacks the locked 3.2.9')
    await reading(page).toBe('rack 99.0')
    forgive(page, /404/)

    await page.goto(at(page, 'activerecord', `/${RAILS}/Record`))
    await page.click('a:has-text("Go to the latest")')
    await reading(page).toBe('activerecord 99.0')
    await page.click('#ui-pin a:has-text("Go to the locked")')
    await reading(page).toBe(`activerecord ${RAILS}`)
    await page.click('#ui-pin button')
    await reading(page).toBe('activerecord 99.0')
    expect(await page.context().cookies()).toEqual([])
    await page.goto(at(page, 'activesupport', '/Store'))
    await page.waitForSelector('#ui-elsewhere a[href*="stranger"]:text("#odd")')
    expect(page.requests.at(-1)).not.toContain('gems=')
  })

  test('of 500 gems is shared as a link that opens on a phone', async () => {
    const specs = Array.from({ length: 500 }, (_, at) => `    ${(at * 7919).toString(36)}-some-plugin (1.${at}.0)\n`)
    const page = await pinned(
      `GEM\n  remote: https://rubygems.org/\n  specs:\n${specs.join('')}    activerecord (${RAILS})\n`,
    )
    const phone = await open('phone', await page.inputValue('#ui-share input'))
    await eventually(() =>
      phone
        .locator('#ui-bundle .entries li')
        .count()
        .catch(() => 0),
    ).toBe(501)
    await phone.goto(at(phone, 'activerecord'), { waitUntil: 'commit' })
    await reading(phone).toBe(`activerecord ${RAILS}`)
    expect(await phone.textContent('#ui-pin')).toContain('501 gems')
    await phone.goto(`http://docs.localhost:${new URL(phone.url()).port}/search?q=fetch`, { waitUntil: 'commit' })
    await eventually(() =>
      phone
        .locator('.hit code:first-child')
        .allTextContents()
        .catch(() => []),
    ).toEqual(['Record#fetch'])
  })

  test('is not made of what is no lockfile', async () => {
    const page = await open('laptop', `${BUNDLE}#pin=0rack:3/4-te`)
    expect(await page.textContent('#ui-problem')).toContain('no whole pin')
    for (const [text, said] of [
      ['source "https://rubygems.org"\ngem "rails"', 'This is a Gemfile'],
      ['{ "lockfileVersion": 3 }', 'not a lockfile'],
      [PRIVATE, 'no gem that comes from rubygems.org'],
    ]) {
      await page.fill('textarea', text)
      await page.click('button:text("Pin this bundle")')
      expect(await page.textContent('#ui-problem')).toContain(said)
    }
    expect(await page.context().cookies()).toEqual([])
  })
})
