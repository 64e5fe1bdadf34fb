import { readFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test } from 'vitest'
import { folderWith, yardarm } from '../support/cli.js'

const SHOP = `# A shop.
# @since 1.0
class Shop
  LIMIT = 3

  # @return [String] its name
  attr_accessor :name

  # Sells, as {#trade} does.
  # @param thing [String] what to sell
  # @price 3
  def sell(item); end
  alias vend sell

  def close; end

  def debug; end # :nodoc:

  private def count; end
end
`

const inShop = (...args) => yardarm(args, { cwd: folderWith({ 'lib/shop.rb': SHOP }) })

describe('stats', () => {
  test('counts the public interface, and lists what has no comment', async () => {
    const { status, stdout } = await inShop('stats', '--list-undoc', '--min', '60')
    expect(status).toBe(0)
    expect(stdout).toMatch(/^lib\/shop.rb:4: Shop::LIMIT\nlib\/shop.rb:15: Shop#close\n\n/)
    expect(stdout).toMatch(/Attributes: +1 +\(0 undocumented\)\nMethods: +2 +\(1 undocumented\)\n60.00% documented\n$/)
  })

  test('fails below the minimum, and still reports', async () => {
    const { status, stdout, stderr } = await inShop('stats', '--private', '--min', '60', '--format', 'json')
    expect(status).toBe(1)
    expect(JSON.parse(stdout)).toMatchObject({ percent: 50, total: 6, undocumented: 3 })
    expect(stderr).toBe('error: 50.00% is below the minimum of 60%\n')
  })

  test('refuses a minimum that is no percentage', async () => {
    expect(await inShop('stats', '--min', '101')).toMatchObject({ status: 2, stdout: '' })
  })
})

describe('check', () => {
  test('lists each problem with its place, and fails', async () => {
    const { status, stdout } = await inShop('check')
    expect(status).toBe(1)
    expect(stdout).toMatch(/^lib\/shop.rb:9: .*#trade.*\nlib\/shop.rb:10: .*thing.*\nlib\/shop.rb:11: .*@price.*\n$/)
  })

  test('gives the same as JSON', async () => {
    const { status, stdout } = await inShop('check', '--format', 'json')
    expect(status).toBe(1)
    expect(JSON.parse(stdout).map(({ line, kind }) => `${line} ${kind}`)).toEqual([
      '9 reference',
      '10 parameter',
      '11 tag',
    ])
  })

  test.for(['bearing-1.2.0', 'logbook-1.0.0', 'logbook-2.0.0'])('passes the example %s', async (gem) => {
    expect(await yardarm(['check', resolve('examples/gems', gem)])).toMatchObject({ status: 0, stdout: '' })
  })
})

describe('export', () => {
  test('writes JSON to a file in a new folder, and warns on standard error', async () => {
    const out = join(folderWith(), 'new folder', 'shop.json')
    const { status, stdout, stderr } = await inShop('export', '.', '--format', 'json', '--name', 'shop', '--out', out)
    expect({ status, stdout }).toEqual({ status: 0, stdout: '' })
    expect(stderr).toContain('lib/shop.rb:9: ')
    expect(JSON.parse(readFileSync(out, 'utf8'))).toMatchObject({ name: 'shop', version: '0.0.0' })
  })

  test("escapes a terminal's control characters in JSON, and loses none", async () => {
    const cwd = folderWith({ 'lib/x.rb': "A = 'a\x1b[2J\x9b\u202e'" })
    const { stdout } = await yardarm(['export'], { cwd })
    expect(stdout).toMatch(/^[\n -~]+$/)
    expect(JSON.parse(stdout).objects.find(({ path }) => path === 'A').value).toBe("'a\x1b[2J\x9b\u202e'")
  })

  test('suggests the format that was meant', async () => {
    const { status, stderr } = await inShop('export', '--format', 'markdwon')
    expect(status).toBe(2)
    expect(stderr).toContain('Did you mean markdown?')
  })
})
