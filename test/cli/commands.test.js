import { once } from 'node:events'
import { existsSync, readdirSync, writeFileSync } from 'node:fs'
import { createServer } from 'node:net'
import { join } from 'node:path'
import { describe, expect, onTestFinished, test, vi } from 'vitest'
import { gemOf, metadataOf } from '../support/archives.js'
import { folderWith, start, yardarm } from '../support/cli.js'

const SLOWLY = { timeout: 45_000, interval: 100 }
const page = async (url) => (await fetch(url)).text()

async function serve(args, options) {
  const running = start(['serve', '--port', '0', ...args], options)
  await vi.waitFor(
    () => expect(running.output.stdout, running.output.stderr).toMatch(/^http:\/\/localhost:\d+\n$/),
    SLOWLY,
  )
  return { ...running, url: running.output.stdout.trim() }
}

describe('the command line', () => {
  test.each([
    [['sevre'], 'Did you mean serve?'],
    [['build', 'x', '--stor', 'y'], 'Did you mean --store?'],
    [['build', 'x', '--version', '2'], "unknown option '--version'"],
    [['diff', 'a', 'b', '--format', 'jsno'], 'Did you mean json?'],
    [['build'], "missing required argument 'source'"],
    [['serve', '--port', '70000'], 'A port is from 0 to 65535'],
    [['build', 'x', '--gem-version', 'v1'], "It is not a gem's version"],
    [[], 'Usage: yardarm'],
  ])('%j is wrong usage', async (args, message) => {
    expect(await yardarm(args)).toEqual({ status: 2, stdout: '', stderr: expect.stringContaining(message) })
  })

  test('shows an example of every command', async () => {
    const names = [...(await yardarm(['--help'])).stdout.matchAll(/^ {2}(\w+) \[options]/gm)].map((match) => match[1])
    expect(names).toHaveLength(15)
    for (const name of names) {
      expect(await yardarm([name, '--help'])).toMatchObject({
        status: 0,
        stdout: expect.stringContaining(`  yardarm ${name}`),
      })
    }
  })

  test('ends quietly when its reader does', async () => {
    const { child, ended } = start(['build', '--help'])
    child.stdout.destroy()
    expect(await ended).toMatchObject({ status: 0, stderr: '' })
  })
})

describe('bad input gives one line, and no store', () => {
  test.each([
    ['build', './missing', 'no such file or folder'],
    ['build', 'missing.gem', 'no such file or folder'],
    ['serve', 'empty', 'has no Ruby files'],
    ['build', 'damaged.gem', 'is not a gem: it is no tar archive'],
    ['serve', 'Gemfile', 'is a Gemfile, which is code and is never run; give its lockfile instead'],
    ['build', 'a.rb', 'is one file of code; give its folder instead'],
    ['serve', 'nosuchgem', 'is not installed, and no gem server is configured; pass --gem-server URL'],
  ])('%s %s', async (command, source, message) => {
    const cwd = folderWith({ 'empty/notes.txt': '', 'damaged.gem': 'junk'.repeat(999), Gemfile: '', 'a.rb': '' })
    expect(await yardarm([command, source], { cwd })).toEqual({
      status: 1,
      stdout: '',
      stderr: `error: ${source}: ${message}\n`,
    })
    expect(existsSync(join(cwd, '.yardarm'))).toBe(false)
  })

  test.each([
    [['build', '.', '--store', 'a.rb'], "'a.rb' is invalid. It is not a folder."],
    [['export', '--format', 'html', '--out', 'a.rb'], 'a.rb is a file, but --format html writes a folder'],
    [['export', '--out', '.'], '. is a folder, but --format json writes one file'],
  ])('%j', async (args, message) => {
    const { stderr } = await yardarm(args, { cwd: folderWith({ 'a.rb': 'class A; end' }) })
    expect(stderr.split('\n')).toEqual([expect.stringContaining(message), ''])
  })

  test('a busy port', async () => {
    const busy = createServer().listen(0, '127.0.0.1')
    onTestFinished(() => void busy.close())
    await once(busy, 'listening')
    const cwd = folderWith({ 'a.rb': 'class A; end' })
    const { status, stderr } = await yardarm(['serve', '.', '--port', String(busy.address().port)], { cwd })
    expect({ status, stderr }).toEqual({ status: 1, stderr: expect.stringMatching(/^error: .*already in use.*\n$/) })
    expect(existsSync(join(cwd, '.yardarm'))).toBe(false)
  })
})

test('build leaves no temporary folder', async () => {
  const TMPDIR = folderWith()
  const cwd = folderWith({ 'a.rb': 'class A; end' })
  expect(await yardarm(['build', '.'], { cwd, env: { TMPDIR } })).toMatchObject({ status: 0 })
  expect(readdirSync(TMPDIR).filter((name) => name.startsWith('miniflare'))).toEqual([])
})

test('serve shows a project and its bundle, follows saves and other builds, and leaves nothing behind', async () => {
  const outer = folderWith({
    'mon café/Gemfile.lock': 'GEM\n  specs:\n    base (1.0)\n\nDEPENDENCIES\n  base\n',
    'mon café/vendor/cache/base-1.0.gem': gemOf(metadataOf('base', '1.0'), { 'lib/base.rb': 'class Base; end' }),
    'mon café/lib/cart.rb': 'class Cart < Base; end',
    'other/lib/other.rb': 'class Other; def fine; end; end',
    'other/lib/\u009b2J.rb': '\ndef broken(',
  })
  const cwd = join(outer, 'mon café')
  const store = ['--store', 'my störe']
  const { url, child, ended } = await serve(['--watch', ...store], { cwd })
  const cart = `${url}/gems/mon-cafe/Cart`
  await vi.waitFor(async () => expect(await page(cart)).toContain('/gems/base/1.0/Base'), SLOWLY)

  writeFileSync(join(cwd, 'lib/cart.rb'), 'class Cart < Base; def checkout; end; end')
  await vi.waitFor(async () => expect(await page(cart)).toContain('checkout-instance_method'), SLOWLY)

  const unused = async () => (await yardarm(['gc', '--dry-run', ...store], { cwd })).stdout
  await vi.waitFor(async () => expect(await unused()).toBe('Would delete 0 unused values.\n'), SLOWLY)

  const beside = await yardarm(['build', './missing', '../other', ...store], { cwd })
  expect(beside).toMatchObject({ status: 1, stdout: expect.stringMatching(/^other 0\.0\.0: built/) })
  expect(beside.stderr).toContain('lib/\ufffd2J.rb:2: syntax error')
  expect(await page(`${url}/gems/other/Other`)).toContain('fine-instance_method')

  child.kill('SIGINT')
  await ended
  await vi.waitFor(() => expect(fetch(url)).rejects.toThrow(), SLOWLY)
  const again = await serve(store, { cwd })
  await vi.waitFor(
    () => expect(again.output.stderr).toMatch(/base 1.0: unchanged\n(.*\n)?mon-cafe 0.0.0: unchanged/),
    SLOWLY,
  )
}, 120_000)
