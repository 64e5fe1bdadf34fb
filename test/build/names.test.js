import { readdirSync, writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import { openSource } from '../../build/read/sources/open.ts'
import { satisfies } from '../../build/read/sources/requirement.ts'
import { gemOf, metadataOf, startGemServer } from '../support/archives.js'
import { installed, useComputer } from '../support/computer.js'

const release = (version, code = version) => gemOf(metadataOf('shop', version), { 'lib/shop.rb': code })
const codeOf = async (argument, options) => String((await openSource(argument, options)).read('lib/shop.rb'))

describe('an installed gem', () => {
  test.each([
    '.gem/ruby/3.3.0',
    '.local/share/gem/ruby/3.3.0',
    '.rbenv/versions/3.3.1/lib/ruby/gems/3.3.0',
    '.rvm/gems/ruby-3.3.1@global',
    '.asdf/installs/ruby/3.3.1/lib/ruby/gems/3.3.0',
    '.local/share/mise/installs/ruby/3.3.1/lib/ruby/gems/3.3.0',
    'usr/share/rubygems-integration/all',
    'var/lib/gems/3.1.0',
    'elsewhere',
  ])('is found in %s, with no Ruby', async (gemHome) => {
    const { home } = useComputer(installed(gemHome, 'shop', '1.0', 'here'))
    vi.stubEnv('PATH', join(home, 'usr/bin'))
    vi.stubEnv('GEM_HOME', join(home, 'elsewhere'))
    expect(await codeOf('shop')).toBe('here')
  })

  test('is suggested for a name that is nearly its own', async () => {
    useComputer(installed('.gem/ruby/3', 'shop_cart', '1.0'))
    await expect(openSource('shop-cart')).rejects.toThrow('Did you mean shop_cart?')
    await expect(openSource('other')).rejects.toThrow(/URL$/)
  })

  test('is the latest stable release, unless a version is named', async () => {
    const versions = ['1.9', '1.10-x86_64-linux', '2.0.rc1'].map((it) => installed('.gem/ruby/3', 'shop', it, it))
    useComputer(Object.assign(installed('.gem/ruby/3', 'shop-cart', '9.0'), ...versions))
    expect(await codeOf('shop')).toBe('1.10-x86_64-linux')
    expect(await codeOf('shop@1.9.0')).toBe('1.9')
  })

  test.each([
    ['usr/lib/ruby/gems/3.1.0/specifications/default', 'usr/lib/ruby/3.1.0'],
    ['usr/share/rubygems-integration/all/specifications', 'usr/lib/ruby/vendor_ruby'],
  ])("that is listed in %s has its code among Ruby's own", async (specifications, library) => {
    const { home } = useComputer({
      [`${specifications}/shop-1.0.gemspec`]: `Gem::Specification.new("shop", "1.0") { |s|
        s.files = ["lib/shop.rb", "shop/cart.rb", "README", "../secret.rb"] }`,
      ...Object.fromEntries(['shop', 'shop/cart', 'set', '../secret'].map((name) => [`${library}/${name}.rb`, ''])),
    })
    vi.stubEnv('PATH', join(home, 'usr/bin'))
    expect((await openSource('shop')).files).toEqual(['lib/shop.rb', 'lib/shop/cart.rb'])
  })

  test('is known by its folder too', async () => {
    const { home } = useComputer({
      'specifications/shop-1.0.gemspec': 'Gem::Specification.new { |s| s.require_paths = ["lib/shop"] }',
      'gems/shop-1.0/lib/shop/shop.rb': '',
    })
    expect((await openSource(join(home, 'gems/shop-1.0'))).gem.requirePaths).toEqual(['lib/shop'])
  })

  test('is preferred to the gem server, except for publishing', async () => {
    useComputer(installed('.gem/ruby/3', 'shop', '1.0', 'installed'))
    const { url: gemServer } = await startGemServer({ shop: { '1.0': release('1.0', 'served') } })
    expect(await codeOf('shop', { gemServer })).toBe('installed')
    expect(await codeOf('shop', { gemServer, ignoreInstalled: true })).toBe('served')
  })
})

describe('a download', () => {
  const shop = {
    '1.10-java': release('1.10', 'java'),
    '1.10': release('1.10'),
    1.9: release('1.9'),
    '2.a': release('2.a'),
  }

  test('is the latest stable release in plain Ruby, and is fetched once', async () => {
    const { output } = useComputer()
    const server = await startGemServer({ shop })
    const options = { gemServer: server.url }
    for (const argument of ['shop', 'shop', 'shop@1.10']) expect(await codeOf(argument, options)).toBe('1.10')
    expect(server.requests).toEqual(['/info/shop', '/gems/shop-1.10.gem', '/info/shop'])

    server.close()
    expect(await codeOf('shop', options)).toBe('1.10')
    expect(output()).toContain('using 1.10 from the cache')
    await expect(codeOf('shop', { ...options, ignoreInstalled: true })).rejects.toThrow('cannot reach')
  })

  test('is fetched again if the cached file is damaged', async () => {
    const { home } = useComputer()
    const { url: gemServer } = await startGemServer({ shop })
    await openSource('shop@1.9', { gemServer })
    const cached = readdirSync(home, { recursive: true }).find((path) => path.endsWith('.gem'))
    writeFileSync(join(home, cached), 'damaged')
    expect(await codeOf('shop@1.9', { gemServer })).toBe('1.9')
  })

  test("comes from the gemrc's servers, in turn, with a password that is never shown", async () => {
    const { home, output } = useComputer()
    const refuse = (request, response) =>
      request.headers.authorization !== `Basic ${btoa('me:s@cret')}` && response.writeHead(401).end()
    const [first, second] = [await startGemServer({}), await startGemServer({ shop }, refuse)]
    const sources = [first.url, second.url.replace('//', '//me:s%40cret@')]
    writeFileSync(join(home, '.gemrc'), `---\n:sources:\n${sources.map((url) => `- ${url}\n`).join('')}`)
    expect(await codeOf('shop')).toBe('1.10')
    expect(output()).toBe(`Downloading shop-1.10.gem from ${second.url}\n`)
    await expect(openSource('shop', { gemServer: second.url })).rejects.toThrow(
      'refuses access to info/shop (HTTP 401)',
    )
  })

  test('goes through the proxy that the environment names', async () => {
    useComputer()
    const relay = (request, response) => response.end(proxy.files.get(new URL(request.url).pathname))
    const proxy = await startGemServer({ shop }, relay)
    const gemServer = proxy.url.replace('127.0.0.1', '127.0.0.2')
    vi.stubEnv('http_proxy', proxy.url)
    expect(await codeOf('shop', { gemServer })).toBe('1.10')
    expect(proxy.requests[0]).toBe(`${gemServer}info/shop`)
  })

  test('is tried again when the server is busy', async () => {
    useComputer()
    const busy = (_, response) =>
      server.requests.length === 1 && response.writeHead(429, { 'retry-after': '0.1' }).end()
    const server = await startGemServer({ shop }, busy)
    expect(await codeOf('shop', { gemServer: server.url })).toBe('1.10')
  })

  test('is tried again when the connection breaks', async () => {
    useComputer()
    const server = await startGemServer({ shop }, (request) => server.requests.length === 2 && request.socket.destroy())
    expect(await codeOf('shop', { gemServer: server.url })).toBe('1.10')
  })

  test('fails with its cause, and caches nothing that is wrong', async () => {
    const { home } = useComputer()
    const server = await startGemServer({ shop, mall: { 1: release('1') } })
    const failure = (argument) => expect(openSource(argument, { gemServer: server.url })).rejects
    await failure('nosuch').toThrow(`nosuch: is not installed, and ${server.url} has no gem of this name`)
    await failure('shop-1.9').toThrow('has no gem of this name. Did you mean shop@1.9?')
    await failure('shop@1').toThrow('has no version 1 (the nearest is 1.10)')
    await failure('shop@1.8').toThrow('has no version 1.8, which may have been yanked (its latest is 1.10)')
    server.files.set('/gems/shop-1.9.gem', release('1.9', 'tampered'))
    await failure('shop@1.9').toThrow('shop-1.9.gem does not match the checksum')
    expect(readdirSync(home)).toEqual(['.gemrc'])
    await failure('mall').toThrow('gave shop 1 in its place')
    server.close()
    await failure('shop').toThrow(`shop: cannot reach ${server.url}: `)
    await expect(openSource('shop')).rejects.toThrow('no gem server is configured; pass --gem-server URL')
  })
})

test.each([
  ['~> 1.2', ['1.2', '1.10.1'], ['1.1.9', '2.0', '2.0.rc1']],
  ['~> 1.2.3', ['1.2.3', '1.2.10'], ['1.3']],
  ['~> 1', ['1.9'], ['2']],
  ['~> 1.2.a', ['1.2.b', '1.9'], ['2']],
  ['>= 1, < 2, != 1.5', ['1.0.0', '2.a'], ['1.5.0', '2', '0.9']],
  ['1.0', ['1'], ['1.0.1']],
])("%s allows what RubyGems' does", (requirement, allowed, refused) => {
  expect([...allowed, ...refused].filter((version) => satisfies(version, requirement))).toEqual(allowed)
})
