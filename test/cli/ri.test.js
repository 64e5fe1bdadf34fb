import { existsSync, mkdtempSync, rmSync } from 'node:fs'
import { tmpdir } from 'node:os'
import { join, resolve } from 'node:path'
import { stripVTControlCharacters } from 'node:util'
import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { build, createStore } from '../../build/index.ts'
import { typeset } from '../../build/reports/ri/typeset.ts'
import { openLocalStore } from '../../build/store/local/local.ts'
import { articleOn, meaningsIn } from '../../src/lookup/index.ts'
import { Release, readGem } from '../../src/store/index.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { installed } from '../support/computer.js'
import { putAll } from '../support/site.js'

const PLAIN = { columns: Number.POSITIVE_INFINITY, colour: false }

const bearing = (await build(resolve('examples/gems/bearing-1.2.0'))).registry
const logbook = (await build(resolve('examples/gems/logbook-2.0.0'), { dependencies: [bearing] })).registry
const kv = await createStore([bearing, logbook])
const releases = await Promise.all(
  ['bearing', 'logbook'].map(async (name) => new Release(kv, (await readGem(kv, name)).latest)),
)

const ri = async (name, screen = PLAIN) => typeset(await articleOn(name, await meaningsIn(releases, name), kv), screen)

test.for([
  ['Logbook::Voyage', 'class Logbook::Voyage'],
  ['::Logbook::Voyage#legs()', 'Logbook::Voyage#legs'],
  ['Voyage#legs', 'Logbook::Voyage#legs'],
  ['Voyage.legs', 'Logbook::Voyage#legs'],
  ['legs', 'Logbook::Voyage#legs'],
  ['Logbook::open', 'Logbook.open'],
  ['Voyage.new', 'Logbook::Voyage.new'],
  ['Voyage#initialize', 'Logbook::Voyage.new'],
  ['Voyage#skipper=', 'Logbook::Voyage#skipper'],
  ['Formats#json', 'Logbook::Formats.json'],
  ['Angle#<=>', 'Bearing::Angle#<=>'],
  ['STRENGTHS', 'Logbook::Weather::STRENGTHS'],
  ['Fix.new', 'Logbook::Entry.new'],
  ['Fix.field', 'Logbook::Fields::ClassMethods#field'],
  ['Logbook::Fields.field', 'Logbook::Fields::ClassMethods#field'],
  ['Fix::field', 'Logbook::Fields::ClassMethods#field'],
  ['field :depth, Float', 'Logbook::Fields::ClassMethods#field'],
  ['all = @trip&.legs(1)', 'Logbook::Voyage#legs'],
  ['Voyage#record', 'Logbook::Sealing#record'],
])('%s means %s', async ([name, heading]) => {
  expect((await ri(name)).slice(0, heading.length)).toBe(heading)
})

test("a method inherited from another gem has that gem's text", async () => {
  const text = await ri('Logbook::Fix#distance_to')
  expect(text).toContain('From bearing 1.2.0, inherited by Logbook::Fix.')
  expect(text).toContain('Returns the great-circle distance to other, in nautical miles.')
})

test('a class lists its members and what it inherits', async () => {
  const text = await ri('Logbook::Fix')
  expect(text).toContain('  * #validate (private): ')
  expect(text).toContain('  * Bearing::Located (included): #bearing_to, #distance_to, #near?')
})

test('an ambiguous name lists the candidates', async () => {
  expect(await ri('VERSION')).toBe(
    'VERSION could be any of these:\n\n  * Bearing::VERSION (bearing 1.2.0)\n  * Logbook::VERSION (logbook 2.0.0)',
  )
})

test('a terminal gets the same words, wrapped and coloured', async () => {
  const text = await ri('Logbook::Voyage#weather', { columns: 40, colour: true })
  const words = (set) => stripVTControlCharacters(set).match(/\w+/g)
  expect(text).toContain('\x1b[1m')
  expect(stripVTControlCharacters(text)).not.toMatch(/.{41}/)
  expect(words(text)).toEqual(words(await ri('Logbook::Voyage#weather')))
})

describe('the command', () => {
  const store = mkdtempSync(join(tmpdir(), 'yardarm-test-'))
  beforeAll(async () => {
    await putAll(openLocalStore(store), [bearing, logbook])
  })
  afterAll(() => rmSync(store, { recursive: true, force: true }))

  test("reads the project, makes no store, and lets none of a gem's control characters through", async () => {
    const cwd = folderWith({
      'lib/shop.rb': 'class Shop\n  # Sells \x1b[2J it.\n  #\n  #   x \x07\n  def sell; end\nend',
    })
    const { status, stdout, stderr } = await yardarm(['ri', 'sell'], { cwd })
    expect({ status, stderr }).toEqual({ status: 0, stderr: '' })
    expect(stdout).toMatch(/^Shop#sell\n.*Sells .*it\./s)
    expect(stdout).not.toMatch(/[^\P{Cc}\n]/u)
    expect(existsSync(join(cwd, '.yardarm'))).toBe(false)
  })

  test('finds what the project inherits from a gem in the store', async () => {
    const cwd = folderWith({
      'buoy.gemspec': "Gem::Specification.new { |s| s.name = 'buoy'; s.version = '1'; s.add_dependency 'bearing' }",
      'lib/buoy.rb': "require 'bearing'\nclass Buoy; include Bearing::Located; end",
    })
    const { stdout } = await yardarm(['ri', 'Buoy#near?', '--store', store], { cwd })
    expect(stdout).toContain('From bearing 1.2.0, inherited by Buoy.')
  })

  test("finds what an application inherits from its lockfile's gems", async () => {
    const cwd = folderWith({
      'Gemfile.lock': 'GEM\n  specs:\n    bearing (1.2.0)\n    unbuilt (1.0)\n\nDEPENDENCIES\n  bearing\n  unbuilt\n',
      'app.rb': "require 'bearing'\nclass Buoy; include Bearing::Located; end",
    })
    expect(await yardarm(['ri', 'Buoy#near?', '--store', store], { cwd })).toEqual({
      status: 0,
      stdout: expect.stringContaining('From bearing 1.2.0, inherited by Buoy.'),
      stderr: '',
    })
  })

  test('fails where it can only list candidates', async () => {
    const { status, stdout } = await yardarm(['ri', 'VERSION', '--store', store])
    expect({ status, stdout }).toEqual({ status: 1, stdout: expect.stringContaining('Bearing::VERSION') })
  })

  test('shows its best guess for a variable, and fails where a class has no such method', async () => {
    const asked = ['trip.legs', 'Logbook::Fix#legs'].map((name) => yardarm(['ri', name, '--store', store]))
    expect(await Promise.all(asked)).toMatchObject([
      { status: 0, stdout: expect.stringContaining('the likeliest meaning of trip.legs') },
      { status: 1, stdout: expect.stringContaining('Nothing is called Logbook::Fix#legs') },
    ])
  })

  test('follows an alias with its original', async () => {
    const cwd = folderWith({ 'lib/shop.rb': 'class Shop\n  # Sells it.\n  def sell; end\n  alias vend sell\nend' })
    expect((await yardarm(['ri', 'vend'], { cwd })).stdout).toMatch(/^Shop#vend\n.*\nShop#sell\n.*Sells it\./s)
  })

  test('suggests the near miss', async () => {
    expect(await yardarm(['ri', 'Logbook::Voyage#distnace', '--store', store])).toMatchObject({
      status: 1,
      stderr: 'error: Nothing is called Logbook::Voyage#distnace. Did you mean Logbook::Voyage#distance?\n',
    })
  })

  test('names the versions that the store has', async () => {
    const { status, stderr } = await yardarm(['ri', 'Voyage', '--gem', 'logbook@9', '--store', store])
    expect({ status, stderr }).toEqual({ status: 1, stderr: 'error: The store has no logbook 9, only 2.0.0.\n' })
  })

  test('before any build, reads the installed gem that a name suggests, or says what to run', async () => {
    const GEM_HOME = folderWith({
      ...installed('.', 'tide_table', '1.0', 'module TideTable; def self.low; end; end'),
      ...installed('.', 'tide_table', '2.0', 'module TideTable; def self.low; end; end'),
    })
    const cwd = folderWith({ 'Gemfile.lock': 'GEM\n  specs:\n    tide_table (1.0)\n', 'app.rb': 'class App; end' })
    const run = (args, options) => yardarm(['ri', ...args], { env: { GEM_HOME }, ...options })
    expect(await run(['TideTable.low'], { cwd })).toMatchObject({ status: 0, stdout: expect.stringContaining('1.0') })
    expect(await run(['TideTable.low'])).toMatchObject({ status: 0, stdout: expect.stringContaining('2.0') })
    expect(await run(['low', '--gem', 'tide_table'])).toMatchObject({ status: 0 })
    expect((await run(['low'], { cwd })).stderr).toContain(
      'lacks 1 gem of this bundle: run `yardarm build Gemfile.lock`',
    )
    expect(existsSync(join(cwd, '.yardarm'))).toBe(false)
  })

  test('says so where there is nothing to search', async () => {
    expect(await yardarm(['ri', 'Voyage'])).toMatchObject({
      status: 1,
      stderr: expect.stringContaining('holds no gem'),
    })
  })
})
