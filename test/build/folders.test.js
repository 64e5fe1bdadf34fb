import { symlinkSync } from 'node:fs'
import { join } from 'node:path'
import { deflateSync } from 'node:zlib'
import { beforeEach, describe, expect, test } from 'vitest'
import { openSource } from '../../build/read/sources/open.ts'
import { withEvaluator } from '../../build/run/evaluator.ts'
import { folderWith } from '../support/cli.js'
import { useComputer } from '../support/computer.js'

// A gemspec whose version cannot be read is reported on standard error.
beforeEach(() => void useComputer())

function open(files, { folder = 'project', ...options } = {}) {
  const inside = Object.entries({ 'lib/a.rb': '', ...files }).map(([file, text]) => [`${folder}/${file}`, text])
  return openSource(join(folderWith(Object.fromEntries(inside)), folder), withEvaluator(options))
}

const gemspec = (body, before = '') => `${before}\nGem::Specification.new do |s|\n${body}\nend\n`
const gemOf = async (body, files) => (await open({ 'shop.gemspec': gemspec(body), ...files })).gem

describe("a folder's name and version", () => {
  test.each([
    ['rack-2.2.22', 'rack', '2.2.22'],
    ['net-http2-0.18.5.rc1', 'net-http2', '0.18.5.rc1'],
    ['nokogiri-1.16.0-x86_64-linux', 'nokogiri', '1.16.0'],
    ['shop', 'shop', '0.0.0'],
    ['my café (new)', 'my-cafe-new', '0.0.0'],
    ['日本語', 'project', '0.0.0'],
  ])('come from %s where there is no gemspec', async (folder, name, version) => {
    expect((await open({}, { folder })).gem).toMatchObject({ name, version })
  })

  test('come from the gemspec first, and from the flags before that', async () => {
    const files = { 'shop.gemspec': gemspec('s.name = "shop"; s.version = "1.10"') }
    expect((await open(files, { folder: 'rack-2.0' })).gem).toMatchObject({ name: 'shop', version: '1.10' })
    expect((await open(files, { name: 'x', gemVersion: '3-rc' })).gem).toMatchObject({ name: 'x', version: '3.pre.rc' })
  })

  test.each([
    ['Shop::VERSION', 'module Other; VERSION = "9"; end; module Shop; VERSION = "1.2.3".freeze; end'],
    ['::Shop::Cart::VERSION.dup', 'class Shop::Cart; VERSION = Gem::Version.new("1.2.3"); end'],
    [
      'Shop::V::STRING',
      'module Shop; module V; A = 1; B = 2; PRE = nil; STRING = [A, B, 3, PRE].compact.join("."); end; end',
    ],
    ['Shop.version', 'module Shop; PARTS = [1, 2]; def self.version; "#{PARTS * "."}.3"; end; end'],
    ['Shop::VERSION', 'module Shop; VERSION = [1, 2, 3].map(&:to_s).join("."); end'],
    ['Shop::VERSION', 'module Shop; VERSION = "v1-2-3".sub("v", "").tr("-", "."); end'],
    ['Shop::VERSION', 'module Shop; VERSION = "%d.%d.%d" % [1, 2, 3]; end'],
    ['Shop::VERSION', 'module Shop; VERSION = File.read(File.expand_path("../../VERSION", __dir__)).chomp; end'],
    ['Shop::VERSION', 'module Shop; VERSION = ENV.fetch("V", "1.2.3"); end'],
    ['Shop::PARTS.map { |part| part + 1 }.join(".")', 'module Shop; PARTS = [0, 1, 2]; end'],
    ['[1, 2, 3].map(&:to_s).join(".")', ''],
    ['ENV["V"] || Shop::VERSION', 'module Shop; VERSION ||= "1.2.3"; end'],
    ['File.read(File.expand_path("../VERSION", __FILE__)).strip', ''],
    ['File.read("lib/shop/version.rb")[/"(.*)"/, 1]', 'VERSION = "1.2.3"'],
  ])('are worked out from %s', async (expression, code) => {
    const files = { 'lib/shop/version.rb': code, VERSION: '1.2.3\n' }
    expect((await gemOf(`s.version = ${expression}`, files)).version).toBe('1.2.3')
  })

  test('are worked out from the gemspec itself, or from any file of the gem', async () => {
    expect((await gemOf('NUMBER = "1.5"; s.version = NUMBER')).version).toBe('1.5')
    const files = { 'lib/shop.rb': 'module Shop; NUMBER = "2.5"; TITLE = "Sells"; end' }
    expect(await gemOf('s.version = Shop::NUMBER; s.summary = Shop::TITLE', files)).toMatchObject({
      version: '2.5',
      summary: 'Sells',
    })
  })

  test('never come from outside the folder, nor from running anything', async () => {
    const files = { '../VERSION': '9.9.9', 'lib/loop.rb': 'A = B; B = A; C = File.read("../VERSION")' }
    for (const expression of ['File.read("../VERSION")', '`echo 9.9.9`', 'A', 'C']) {
      expect((await gemOf(`s.version = ${expression}`, files)).version).toBe('0.0.0')
    }
  })

  test('must be legal', async () => {
    await expect(gemOf('s.name = "../x"')).rejects.toThrow(`"../x" is not a gem's name; give one with --name`)
    await expect(gemOf('s.version = "next"')).rejects.toThrow(`"next" is not a gem's version`)
  })
})

describe('a gemspec', () => {
  test('gives its texts in any of the ways to write a string', async () => {
    const gem = await gemOf(`
      s.name = File.basename(__FILE__, ".gemspec")
      s.summary = 'It\\'s ' "caf\\u00e9"
      s.description = <<~TEXT
        #{s.name}
          sells
      TEXT
      s.authors = %w[Ann Bo]
      s.authors << %q{Cy}
      s.license = :MIT
      s.require_paths = "src/"`)
    expect(gem).toMatchObject({ summary: "It's café", description: 'shop\n  sells', authors: ['Ann', 'Bo', 'Cy'] })
    expect(gem).toMatchObject({ name: 'shop', licenses: ['MIT'], requirePaths: ['src'] })
  })

  test('gives the runtime dependencies of CRuby', async () => {
    const { dependencies } = await gemOf(`
      s.version = version = "2.0"
      %w[a b].each { |part| s.add_dependency "shop-#{part}", "= #{version}" }
      s.add_dependency "jdbc" if RUBY_PLATFORM == "java"
      if s.respond_to? :add_runtime_dependency
        s.add_runtime_dependency(%q<rack>.freeze, ["~> 2.2", ">= 2.2.4"])
        s.add_development_dependency "rake"
      else
        s.add_dependency "rake"
      end`)
    expect(dependencies).toEqual([
      { name: 'shop-a', requirement: '= 2.0' },
      { name: 'shop-b', requirement: '= 2.0' },
      { name: 'rack', requirement: '~> 2.2, >= 2.2.4' },
    ])
  })

  test.each([
    ['a string', `a = "x"\n${'a = a + a\n'.repeat(60)}`],
    ['a list', `a = ["x"]\n${'a = [a, a]\n'.repeat(60)}`],
    ['a loop', `a = %w[1 2 3 4 5 6 7 8 9]\n${'a.each { |x| '.repeat(30)}${'}'.repeat(30)}`],
  ])('is refused when %s grows without end', async (_, body) => {
    await expect(gemOf(body)).rejects.toThrow('its gemspec takes too many steps')
  })
})

describe('repository links', () => {
  const blobOf = async (body, files) => (await gemOf(`s.version = "1.0"\n${body}`, files)).repository?.blob
  const source = (url) => `s.metadata["source_code_uri"] = "${url}"`

  test.each([
    ['s.homepage = "http://www.github.com/o/shop.git#readme"', 'https://github.com/o/shop/blob/v1.0/'],
    [source('https://github.com/o/all/tree/v1.0/shop'), 'https://github.com/o/all/blob/v1.0/shop/'],
    [source('https://github.com/o/all/tree/shop/v1.0/gems/shop'), 'https://github.com/o/all/blob/shop/v1.0/gems/shop/'],
    [source('https://github.com/o/all/tree/main/shop'), 'https://github.com/o/all/blob/main/shop/'],
    [source('https://github.com/o/shop/tree/main'), 'https://github.com/o/shop/blob/v1.0/'],
    [
      's.metadata = { changelog_uri: "https://github.com/o/shop/releases/tag/1.0" }',
      'https://github.com/o/shop/blob/1.0/',
    ],
    [source('https://gitlab.com/g/sub/shop/-/tree/rel-1.0'), 'https://gitlab.com/g/sub/shop/-/blob/rel-1.0/'],
    [source('https://git.example.com/shop'), null],
    ['s.homepage = "javascript://github.com/o/shop"', undefined],
  ])('follow %s', async (body, blob) => {
    expect(await blobOf(body)).toBe(blob)
  })

  test("follow a working copy's remote, to its tag or else its commit, and leave out a password", async () => {
    const commit = 'a'.repeat(40)
    const git = (url, refs) => ({
      '../.git/config': `[core]\n\tbare = false\n[remote "origin"]\n\turl = ${url}\n`,
      '../.git/HEAD': 'ref: refs/heads/main\n',
      '../.git/refs/heads/main': commit,
      '../.git/packed-refs': refs,
    })
    const tagged = git('git@github.com:o/all.git', `${'b'.repeat(40)} refs/tags/v1.0\n^${commit}\n`)
    expect(await blobOf('', tagged)).toBe('https://github.com/o/all/blob/v1.0/project/')
    const annotated = {
      ...git('git@github.com:o/all.git', ''),
      '../.git/refs/tags/v1.0': 'b'.repeat(40),
      [`../.git/objects/bb/${'b'.repeat(38)}`]: deflateSync(`tag 60\0object ${commit}\ntype commit\n`),
    }
    expect(await blobOf('', annotated)).toBe('https://github.com/o/all/blob/v1.0/project/')
    const ahead = git('https://me:secret@github.com/o/all', `${'b'.repeat(40)} refs/tags/v1.0\n`)
    expect(await blobOf('', ahead)).toBe(`https://github.com/o/all/blob/${commit}/project/`)
  })
})

describe("a folder's files", () => {
  test('leave out what tools keep, and links that lead outside', async () => {
    const names = [
      'secret.rb',
      'gem/.yardopts',
      'gem/lib/tmp/a.rb',
      'gem/tmp/b.rb',
      'gem/.git/c',
      'gem/lib/two\nlines.rb',
      'gem/vendor/bundle/d.rb',
    ]
    const outer = folderWith(Object.fromEntries(names.map((name) => [name, name])))
    symlinkSync('../secret.rb', join(outer, 'gem/out.rb'))
    symlinkSync('..', join(outer, 'gem/up'))
    symlinkSync('loop', join(outer, 'gem/loop'))
    symlinkSync('lib/tmp/a.rb', join(outer, 'gem/in.rb'))
    const source = await openSource(join(outer, 'gem'))
    expect(source.files).toEqual(['.yardopts', 'in.rb', 'lib/tmp/a.rb'])
    expect(() => source.read('../secret.rb')).toThrow('is not in the gem')
  })

  test('must include some Ruby', async () => {
    await expect(openSource(folderWith({ 'notes.txt': '' }))).rejects.toThrow(/: has no Ruby files$/)
  })
})
