// The SDK's own client, against the site's endpoint and against the command.
import { fileURLToPath } from 'node:url'
import { Client, StreamableHTTPClientTransport } from '@modelcontextprotocol/client'
import { StdioClientTransport } from '@modelcontextprotocol/client/stdio'
import { afterAll, beforeAll, describe, expect, onTestFinished, test } from 'vitest'
import { gemOf, metadataOf, startGemServer } from '../support/archives.js'
import { folderWith } from '../support/cli.js'
import { build } from '../support/gems.js'
import { RBS_RELEASES } from '../support/rbs.js'
import { startSite } from '../support/site.js'

const many = Array.from({ length: 300 }, (_, at) => `# Tells of shelf ${at}, at some length.\ndef shelf_${at}; end`)

const shop = (version) => ({
  'README.md': '# Shop\n\nSells things.',
  'lib/shop.rb': `module Shop
  class Item
    # What it costs in ${version}.
    def price(currency); end
    ${version === '1.0' ? 'def haggle; end' : ''}
  end
  class Book < Item; end
  class Store\n${many.join('\n')}\nend
end`,
})

async function connect(transport) {
  const client = new Client({ name: 'test', version: '1' })
  await client.connect(transport)
  onTestFinished(() => client.close())
  const call = async (name, args) => {
    const { content, isError } = await client.callTool({ name, arguments: args })
    return (isError ? 'error: ' : '') + content[0].text
  }
  return { client, call }
}

/** What both transports answer alike. `version` is the one that is read when none is named. */
async function expectAnswers({ client, call }, version) {
  const { tools } = await client.listTools()
  expect(tools.map(({ name }) => name)).toEqual(['search', 'read', 'versions', 'diff'])
  expect(await call('search', { query: 'item.price(:eur)' })).toContain('`Shop::Item#price` `(currency)`')
  expect(await call('read', { path: 'Shop::Book#price' })).toContain(`What it costs in ${version}.`)
  expect(await call('read', { path: 'Item#price', gem: 'shop', version: '1.0' })).toContain('costs in 1.0.')
  expect(await call('read', { path: 'README.md', gem: 'shop' })).toContain('Sells things.')
  expect(await call('diff', { gem: 'shop', from: '1.0', to: '2.0' })).toMatch(/`Shop::Item#haggle`: method removed/)
  expect(await call('versions', { gem: 'shop' })).toMatch(new RegExp(`2\\.0, 1\\.0.*${version} is read`, 's'))

  expect(await call('read', { path: 'Shop::Item#prise', gem: 'shop' })).toMatch(/^error: .*mean Shop::Item#price/)
  expect(await call('versions', { gem: 'shpo' })).toMatch(/^error: .*Did you mean shop\?/)

  const first = await call('read', { path: 'Shop::Store', gem: 'shop' })
  const [, last] = /\(Page 1 of (\d+)\./.exec(first)
  expect(first.length).toBeLessThan(12_200)
  expect(await call('read', { path: 'Shop::Store', gem: 'shop', page: Number(last) })).toContain('shelf_99')
  expect(await call('read', { path: 'Shop::Store', gem: 'shop', page: 99 })).toMatch(/^error: There is no page 99/)
}

describe('/mcp', () => {
  let site
  beforeAll(async () => {
    const releases = ['1.0', '2.0'].map((version) => build(shop(version), { gem: { name: 'shop', version } }))
    site = await startSite((await Promise.all(releases)).map(({ registry }) => registry))
  })
  afterAll(() => site.close())

  test('answers for the latest release of every gem', async () => {
    const connected = await connect(new StreamableHTTPClientTransport(new URL('/mcp', site.url)))
    await expectAnswers(connected, '2.0')
    const lacking = await connected.call('read', { path: 'Shop', gem: 'shop', version: '3.0' })
    expect(lacking).toBe('error: This site has no shop 3.0, only 2.0, 1.0.')
  })

  test("refuses another site's script", async () => {
    const response = await site.get('/mcp', { method: 'POST', headers: { Origin: 'https://example.com' } })
    expect(response.status).toBe(403)
  })
})

test('yardarm mcp answers for the project at its locked versions, and builds what it lacks', async () => {
  const releases = ['1.0', '2.0'].map((version) => [version, gemOf(metadataOf('shop', version), shop(version))])
  const { url } = await startGemServer({ shop: Object.fromEntries(releases), rbs: RBS_RELEASES })
  const cwd = folderWith({
    'Gemfile.lock': `GEM\n  remote: ${url}\n  specs:\n    shop (1.0)\n\nDEPENDENCIES\n  shop\n`,
    'lib/till.rb': '# Takes the money.\nclass Till < Shop::Item; end',
  })
  const args = [fileURLToPath(new URL('../../bin/yardarm.js', import.meta.url)), 'mcp']
  const env = { HOME: cwd, PATH: '' }
  const connected = await connect(
    new StdioClientTransport({ command: process.execPath, args, cwd, env, stderr: 'ignore' }),
  )

  await expectAnswers(connected, '1.0')
  expect(await connected.call('read', { path: 'Till#price' })).toContain('What it costs in 1.0.')
  expect(await connected.call('read', { path: 'Hash#dig' })).toContain('Looks within.')
})
