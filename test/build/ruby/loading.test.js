import { describe, expect, test } from 'vitest'
import { build } from '../../support/gems.js'
import { read } from './reading.js'

describe('a file that the gem never requires', () => {
  const entry = 'require "x/core"; module X; autoload :Late, "x/late"; end'
  const core = 'module X; VERSION = "1"; class Box; def open; end; end; end'
  const gemWith = (other, main = entry) =>
    read({
      'lib/x.rb': main,
      'lib/x/core.rb': core,
      'lib/x/late.rb': 'class X::Late; SIZE = 1; end',
      'lib/x/other.rb': other,
    })

  test("does not change a constant's value", async () => {
    const gem = await gemWith('X::VERSION = "2"; X::Late::SIZE = 2; X::MORE = 3')
    expect(['X::VERSION', 'X::Late::SIZE', 'X::MORE'].map((path) => gem.get(path).value)).toEqual(['"1"', '1', '3'])
  })

  test.each(['X.send(:remove_const, :Box)', 'X::Box = Hash', 'X.const_set(:Box, Class.new)'])(
    'does not take a class away with %s',
    async (code) => expect((await gemWith(code)).methods).toEqual(['X::Box#open']),
  )

  test("has what it mixes into Object while it runs, and leaves it out of Object's ancestors", async () => {
    const gem = await gemWith(
      'module Console; def tool(n) = attr_reader(n); end; include Console; class Y; tool :a; end',
    )
    expect([gem.chain('X::Box'), gem.chain('Y')]).toEqual(['X::Box', 'Y'])
    expect(gem.methods).toContain('Y#a')
  })

  test('does all of these once the entry file leads to it', async () => {
    const gem = await gemWith('X::VERSION = "2"; module Console; end; include Console', `${entry}; require "x/other"`)
    expect([gem.get('X::VERSION').value, gem.chain('X::Box')]).toEqual(['"2"', 'X::Box Console'])
  })
})

describe('a constant that is named like a file', () => {
  const files = {
    'lib/x/fields.rb':
      'module X::Fields; module More; end; end\nmodule X; SEEN = Object; def Fields.extended(base) = base.extend(Fields::More); end',
    'lib/x/object.rb': 'module X; class Object; extend Fields; end; end',
  }

  test('does not load that file before its `require`', async () => {
    const gem = await read({ ...files, 'lib/x.rb': 'module X; end; require "x/fields"; require "x/object"' })
    expect(gem.classChain('X::Object')).toBe('#<Class:X::Object> X::Fields::More X::Fields')
  })

  test('does under Zeitwerk', async () => {
    const gem = await read({
      'lib/x.rb': 'require "zeitwerk"; module X; class A < Hash; end; end',
      'lib/x/hash.rb': 'class X::Hash; end',
    })
    expect(gem.chain('X::A')).toBe('X::A X::Hash')
  })
})

test('files that are required by a pattern are loaded there', async () => {
  const gem = await read({
    'lib/x.rb': 'NAMES = []; Dir["#{__dir__}/x/*.rb"].each { require it }; class A; attr_reader(*NAMES); end',
    'lib/x/b.rb': 'NAMES << :b',
    'lib/x/deep/c.rb': 'NAMES << :c',
  })
  expect(gem.methods).toEqual(['A#b'])
})

test('a class that is removed so that `const_missing` can warn of it keeps its page', async () => {
  const gem = await read(
    'module X; class Old; end; remove_const :Old; def self.const_missing(_) end; end; module Y; class Gone; end; remove_const :Gone; end',
  )
  expect(gem.namespaces).toEqual(['X', 'X::Old', 'Y'])
})

test("what a dependency's code defines for its own use is hidden", async () => {
  const base = `class Base
    def self.limit = 1
    def self.limit=(value); define_singleton_method(:limit) { value }; end
    def self.field(name); attr_reader name, "_#{name}"; end
  end`
  const { registry } = await build({ 'lib/base.rb': base }, { gem: { name: 'base' } })
  const gem = await read('class A < Base\nself.limit = 2\nfield :a\ndef _own; end\nend', { dependencies: [registry] })
  expect([gem.methods, gem.hidden]).toEqual([
    ['A#_a', 'A#_own', 'A#a', 'A.limit'],
    ['A#_a', 'A.limit'],
  ])
})

test('in a file that is autoloaded, a name does not fetch a file that Ruby has not come to', async () => {
  const gem = await read({
    'lib/x.rb': 'module X; autoload :Base, "x/base"; end',
    'lib/x/base.rb': `module X; module Fields; TAKEN = Object.name; def self.extended(base) = base.extend(More); end
      module More; end; class Base; end; end; require "x/object"`,
    'lib/x/object.rb': 'module X; class Object; extend Fields; end; end',
  })
  expect(gem.classChain('X::Object')).toContain('X::More')
})

test('what only a setting turns on is in no chain', async () => {
  const gem = await read(`module A; end; module B; end; module C; end; module D; end
    class Box; include A if Shop.config.strict; include B if ENV["B"]; include C unless Shop.config.lax; include D if Shop.ready?; end`)
  expect(gem.chain('Box')).toBe('Box D C')
})
