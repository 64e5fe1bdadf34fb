// Ruby itself as a release, and the gems that stand on it.
import { once } from 'node:events'
import { describe, expect, test } from 'vitest'
import { openLocalStore } from '../../build/store/local/local.ts'
import { textOf } from '../../src/model/html.ts'
import { createApp } from '../../src/public.ts'
import { gemOf, metadataOf, startGemServer } from '../support/archives.js'
import { folderWith, start, yardarm } from '../support/cli.js'
import { RBS_RELEASES } from '../support/rbs.js'

const SHOP = {
  'lib/shop.rb': `# Keeps a String under each key.
class Shelf < Hash
  # @return [String]
  def label; end
end
class Array
  def restock; end
end
class Shelf::Time
  def self.parse(text); end
end`,
}

const namesake = (version) => gemOf(metadataOf('ruby', version), { 'lib/ruby.rb': 'class Namesake; end' })

async function startServer() {
  const { url } = await startGemServer({
    rbs: RBS_RELEASES,
    ruby: { '0.1.0': namesake('0.1.0'), '9.0': namesake('9.0') },
  })
  const cwd = folderWith()
  return { url, cwd, run: (...args) => yardarm([...args, '--gem-server', url], { cwd }) }
}

function siteOf(cwd) {
  const app = createApp({ kv: openLocalStore(`${cwd}/.yardarm`) })
  return async (path) => (await app.fetch(new Request(`http://localhost${path}`))).text()
}

const member = (html, anchor) => html.slice(html.indexOf(`<article id="${anchor}"`)).split('</article>')[0]

test("a method's page has its calls, its types, its require and Ruby's own source", async () => {
  const { run, cwd } = await startServer()
  expect(await run('build', 'ruby', 'ruby@3.3', 'ruby@3.4.2', 'ruby@0.1.0')).toMatchObject({ status: 0 })
  const get = siteOf(cwd)

  const array = await get('/gems/ruby/Array')
  const collect = member(array, 'collect-instance_method')
  expect(textOf(collect)).toMatch(
    /collect \{\|element\| \.\.\. \} → new_array.*collect.*⇒ Array\[U\].*Makes another list/s,
  )
  expect(collect).toContain('href="https://github.com/ruby/ruby/blob/ruby_4_0/array.c"')
  expect(array).toContain('href="/gems/ruby/Array#fetching"')
  expect(array).toContain('href="https://docs.ruby-lang.org/en/4.0/')
  expect(member(array, 'sum-instance_method')).toMatch(
    /“<code>inject<\/code>” does\. See <a href="[^"]*#fetching">option/,
  )
  expect(array).not.toMatch(/rdoc-ref|rdoc-file|class="disclosure listing"/)
  expect(textOf(member(array, 'fetch_values-instance_method'))).toContain('added in 3.4')
  expect(member(array, 'sum-instance_method')).not.toContain('added in')

  expect(textOf(member(await get('/gems/ruby/Time'), 'parse-class_method'))).toContain("Needs require 'time'")
  expect(textOf(await get('/gems/ruby/Net/HTTP'))).toContain("Needs require 'net/http'")
  expect(await get('/gems/ruby/Net/HTTP.md')).toContain("Needs: `require 'net/http'`")
  expect(textOf(await get('/gems/ruby/'))).toMatch(/the gem rbs 4\.2\.0.*BSD/s)
  expect(await get('/gems/ruby/search.json?q=$stdout')).toContain('"path":"$stdout"')
  expect(await get('/gems/ruby/0.1.0/Namesake')).toContain('<h1>Namesake')
})

test('a gem that was built before Ruby came stands on it all the same', async () => {
  const { run, cwd } = await startServer()
  await run('build', folderWith(SHOP), '--name', 'shop')
  expect(await siteOf(cwd)('/gems/shop/Shelf')).toContain('href="https://docs.ruby-lang.org/en/3.4/String.html"')

  await run('build', 'ruby')
  const get = siteOf(cwd)
  const shelf = await get('/gems/shop/Shelf')
  expect(shelf).toContain('href="/gems/ruby/4.0/String"')
  expect(shelf).toContain('href="/gems/ruby/4.0/Enumerable#each_slice-instance_method"')
  expect(shelf).not.toMatch(/frozen\?|3\.4\/String\.html/)
  expect(await get('/gems/shop/Array')).toContain(`<a href="/gems/ruby/4.0/Array">Ruby&#39;s own Array</a>`)
  const found = JSON.parse(await get('/gems/shop/search.json?q=Shelf%23each_slice'))
  expect(found.results[0]).toMatchObject({ gem: 'ruby', path: 'Enumerable#each_slice' })
  const own = JSON.parse(await get('/gems/shop/search.json?q=Time.parse'))
  expect(own.results[0]).toMatchObject({ gem: 'shop', path: 'Shelf::Time.parse' })
  expect((await yardarm(['ri', 'Shelf#dig'], { cwd })).stdout).toMatch(/Hash#dig.*ruby 4\.0.*Looks within/s)
})

test('the export has real methods and the global variables, and the diff only what Ruby changed', async () => {
  const { run } = await startServer()
  const { objects, globals } = JSON.parse((await run('export', 'ruby')).stdout)
  expect(objects.find(({ path }) => path === 'Time.parse')).toMatchObject({ synthetic: false, require: 'time' })
  expect(globals).toMatchObject([{ name: '$stdout', summary: 'Where puts writes.' }])

  const { changes } = JSON.parse((await run('diff', 'ruby@3.3', 'ruby@3.4', '--format', 'json')).stdout)
  const added = changes.filter(({ change }) => change === 'added').map(({ path }) => path)
  expect(added).toContain('Array#fetch_values')
  expect(added).not.toContain('Array#sum')
})

test("no gem takes the language's place", async () => {
  const { run } = await startServer()
  expect((await run('build', 'ruby@9.0')).stderr).toMatch(/no docs of Ruby 9\.0, only of 3\.1/)
  const file = `${folderWith({ 'ruby.gem': namesake('4.0') })}/ruby.gem`
  expect(await run('build', file)).toMatchObject({ status: 1, stderr: expect.stringMatching(/the language itself/) })
})

describe('a bare serve', () => {
  async function serve(files, ...flags) {
    const { child, output } = start(['serve', '--port', '0', ...flags], { cwd: folderWith({ ...SHOP, ...files }) })
    await once(child.stdout, 'data')
    return { output, get: (path) => fetch(output.stdout.trim() + path) }
  }

  test("adds the project's Ruby", async () => {
    const { get } = await serve({ '.ruby-version': 'ruby-3.4.1\n' }, '--gem-server', (await startServer()).url)
    expect((await get('/gems/ruby/3.4/Array')).status).toBe(200)
  })

  test('says in a line that it cannot be had, and serves the rest', async () => {
    const { get, output } = await serve({ '.tool-versions': 'nodejs 20\nruby 3.3.0\n' })
    expect(output.stderr).toMatch(/^ruby 3\.3 is left out: its docs are in the gem rbs .*--gem-server URL$/m)
    expect(output.stderr).not.toContain('error')
    expect((await get('/')).status).toBe(200)
  })
})
