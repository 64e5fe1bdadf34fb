import { describe, expect, test } from 'vitest'
import { list, read } from './reading.js'

const inBoat = async (body) => (await read(`class Boat\n${body}\nend`)).methods.map((path) => path.slice('Boat'.length))

describe('visibility', () => {
  test.each([
    ['private; def a; end; protected; attr_reader :b; public; def c; end', '#a private, #b protected, #c'],
    ['private def a; end; def b; end; private attr_accessor :c', '#a private, #b, #c private, #c= private'],
    ['def a; end; def b; end; def c; end; private :a, "b"; protected [:c]', '#a private, #b private, #c protected'],
    ['def a; end; NAMES = %i[a]; private(*NAMES)', '#a private'],
    ['private def a; end; fast rescue alias b a', '#a private, #b private'],
    ['private; def self.a; end; class << self; def b; end; private; def c; end; end', '.a, .b, .c private'],
    [
      'private_class_method def self.a; end; def self.b; end; private_class_method :b; public_class_method :b',
      '.a private, .b',
    ],
    [
      'private; define_method(:a) {}; alias b to_s; %i[c].each { |n| define_method(n) {} }',
      '#a private, #b, #c private',
    ],
    ['private def a; end; alias_method :b, :a', '#a private, #b private'],
    ['def self.hide = private; hide; def a; end', '#a, .hide'],
    ['def initialize; end; def respond_to_missing?(*); end', '#initialize private, #respond_to_missing? private'],
    ['def self.cached(name) = name; private cached def a; end; traced def b; end', '#a private, #b, .cached'],
  ])('%s', async (body, expected) => expect(await inBoat(body)).toEqual(list(expected)))

  test('a bare private reaches neither constants nor nested classes', async () => {
    const gem = await read('module Mill; private; STONES = 2; class Wheel; def turn; end; end; end')
    expect(['Mill::STONES', 'Mill::Wheel', 'Mill::Wheel#turn'].map((path) => gem.get(path).visibility)).toEqual(
      Array(3).fill('public'),
    )
  })

  test('private_constant, by name and by reflection', async () => {
    const gem = await read('class Die; LOW = 1; class Pip; end; private_constant(*constants(false)); HIGH = 6; end')
    expect(['LOW', 'Pip', 'HIGH'].map((name) => gem.get(`Die::${name}`).visibility)).toEqual([
      'private',
      'private',
      'public',
    ])
  })

  test('a module function is a public class method and a private instance method', async () => {
    const gem = await read(
      'module Sea; def a; end; module_function :a; module_function; def b; end; public; def c; end; end',
    )
    expect(gem.methods).toEqual(list('Sea#a private, Sea.a, Sea#b private, Sea.b, Sea#c'))
  })

  test('an inherited method gets an entry of its own when its visibility changes', async () => {
    const gem = await read('class Up; def a(x); end; end; class Down < Up; private :a; end')
    expect(gem.methods).toEqual(['Down#a private', 'Up#a'])
  })
})

test('top-level methods are private methods of Object, and core classes can be added to', async () => {
  const gem = await read('def ahoy; end\nLIMIT = 3\nclass String; def salty?; end; end\ndef Math.tau; end')
  expect(gem.methods).toEqual(list('Object#ahoy private, String#salty?, Math.tau'))
  expect([gem.get('LIMIT').kind, gem.get('Math').kind]).toEqual(['constant', 'module'])
  expect(gem.chain('String')).toBe('String Comparable')
})

test('every kind of parameter, and what a method yields', async () => {
  const gem = await read(
    'class A; def a(b, (c, d), e = 1, *f, g:, h: 2, **i, &j); end; def k(...); end; def l(**nil) = yield(1); end',
  )
  const kinds = (path) => gem.get(path).params.map(({ kind, name }) => `${kind} ${name}`)
  expect(kinds('A#a')).toEqual(['req b', 'req null', 'opt e', 'rest f', 'keyreq g', 'key h', 'keyrest i', 'block j'])
  expect(kinds('A#k')).toEqual(['rest null', 'keyrest null', 'block null'])
  expect(kinds('A#l')).toEqual(['nokey null'])
})

describe('alias, undef and remove_method', () => {
  test('an alias names the first method, whatever lies between', async () => {
    const gem = await read('class Up; def a(x); end; end; class Down < Up; alias b a; alias :"c" :b; end')
    expect([gem.get('Down#b').aliasOf, gem.get('Down#c').aliasOf]).toEqual(['Up#a', 'Up#a'])
    expect(gem.get('Down#c').params).toEqual([{ kind: 'req', name: 'x' }])
  })

  test('an alias parts from a method that is then redefined', async () => {
    const gem = await read('class A\n# Old.\ndef a; end\nalias old_a a\n# New.\ndef a(x); end\nend')
    expect(gem.get('A#old_a')).toMatchObject({ aliasOf: null, doc: 'Old.', params: [] })
  })

  test('a method that is removed and defined again keeps its comment', async () => {
    const gem = await read('class A\n# The owner.\nattr_reader :a\nundef a\ndef a; end\nend')
    expect(gem.get('A#a')).toMatchObject({ doc: 'The owner.', line: 5 })
  })

  test('removed methods are gone, unless only some platforms remove them', async () => {
    const body = 'def a; end; def b; end; def c; end; undef a; remove_method :b; undef_method :c if Gem.win_platform?'
    expect(await inBoat(body)).toEqual(['#c'])
  })
})

test('definitions under if, case, begin and a wrapping block', async () => {
  const body = `
    if RUBY_VERSION > "3" then def a; end elsif Other.b? then def b; end else def c; end end
    begin; require "fast"; def d; end; rescue LoadError; def e; end; end
    def f; end unless method_defined?(:f)
    quietly do def g; end end
    Other.configure { |config| def h; end }`
  expect(await inBoat(body)).toEqual(list('#a, #b, #c, #d, #e, #f, #g'))
})

test.each([
  ['if RUBY_VERSION < "2.7" then def a(old); end else def a(new); end end'],
  ['if Gem::Version.new(RUBY_VERSION) >= Gem::Version.new("2.7") then def a(new); end else def a(old); end end'],
  ['if Other.respond_to?(:b) then def a(new); end else def a(old); end end'],
  ['begin; require "b"; def a(new); end; rescue LoadError; def a(old); end; end'],
])('of two definitions, the usual one is shown: %s', async (code) => {
  expect((await read(`class A; ${code}; end`)).get('A#a').params[0].name).toBe('new')
})

test('what stands under `if false` is documented, though Ruby would not list it', async () => {
  const gem = await read('class A; if false; def a; end; end; end')
  expect([gem.methods, gem.synthetic]).toEqual([[], ['A#a']])
})

test('Ruby that stands in for a C extension on other engines does not replace it', async () => {
  const gem = await read({
    'ext/x.c': `void Init_x(void) {
      VALUE c = rb_define_class("Scan", rb_cObject);
      rb_define_method(c, "next", scan_next, 0);
      rb_define_method(c, "peek", scan_peek, 0);
    }`,
    'lib/x.rb': 'class Scan; def peek; end; end',
    'lib/x/pure.rb': 'class Scan\n# Moves on.\ndef next; end\nend',
  })
  expect(gem.get('Scan#next')).toMatchObject({ file: 'ext/x.c', doc: 'Moves on.' })
  expect(gem.get('Scan#peek').file).toBe('lib/x.rb')
})
