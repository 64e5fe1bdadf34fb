import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { textOf } from '../../../src/model/html.ts'
import { list, read } from './reading.js'

describe('code that would never end, or would fill the memory, costs only its own statement', () => {
  // Each row ends with the warnings that it gives, and any methods that it rightly defines.
  test.each([
    ['recursion', 'def self.go(n) = [go(n), go(n), go(n)]; go(1)', 1, ['A.go']],
    ['nested loops', 'L = (1..999).to_a; L.each { L.each { L.each { |n| n } } }', 1],
    ['a loop with no end', 'n = 0; n += 1 while true; attr_reader "n#{n}"', 0],
    ['loops with no end, nested', 'until false do while true do 1 end end', 1],
    ['a string that doubles', 's = "ab"; 99.times { s += s }; attr_reader s', 0],
    ['a string that doubles outside any call', `s = "ab"\n${'s = "#{s}#{s}"\n'.repeat(60)}attr_reader s`, 0],
    ['an array that doubles', 'a = [1]; 99.times { a = [a, a] }; attr_reader(*a.flatten); a.inspect; a == a.dup', 0],
    ['an array that holds itself', 'a = []; a << a; a.join; a.flatten; a.inspect; h = {}; h[a] = h; h == h.dup', 0],
    ['a default that asks for itself', 'h = Hash.new { |all, key| all[key] }; attr_reader h[:a]', 0],
    ['a string that evaluates itself', 'CODE = "class_eval CODE"; class_eval CODE', 0],
    ['a block that calls itself', 'go = proc { go.call; go.call }; go.call', 1],
    ['a pattern that backtracks', `attr_reader "${'a'.repeat(60)}!"[/^(a+)+$/]`, 0],
    ['a hook that subclasses', 'def self.inherited(sub) = Class.new(sub); Class.new(self)', 0, ['A.inherited']],
    [
      'a hook that includes',
      'module M; def self.included(base) = base.include(self); end; include M',
      0,
      ['A::M.included'],
    ],
    ['send of send', `send(${':send, '.repeat(5000)}:to_s)`, 0],
    ['singletons of singletons', 's = self; 999.times { 99.times { s = s.singleton_class } }; s.ancestors', 1],
  ])('%s', async (_, code, limits, own = []) => {
    const gem = await read(`class A\ndef before; end\n${code}\nattr_reader :after\nend\nclass Z; end`)
    expect(gem.methods).toEqual(['A#after', 'A#before', ...own])
    expect(gem.namespaces.filter((path) => path !== 'A::M')).toEqual(['A', 'Z'])
    expect(gem.warnings).toMatchObject(Array(limits).fill({ line: 3, kind: 'limit' }))
  })

  test('and says so', async () => {
    const { warnings } = await read('class A\nL = (1..999).to_a\nL.each { |a| L.each { |b| [a, b] } }\nend')
    expect(warnings).toMatchObject([{ line: 3, kind: 'limit' }])
  })

  test('a large table is filled within the limit', async () => {
    const fill = 'T = {}; (1..999).each { |n| T[n] = n; T["a#{n}"] = T[n]; T["b#{n}"] = n }'
    expect(await read(`class A\n${fill}\nattr_reader "t#{T["a999"]}"\nend`)).toMatchObject({
      methods: ['A#t999'],
      warnings: [],
    })
  })

  test('a file that is nested too deeply is left out, with the reason', async () => {
    const gem = await read({ 'lib/a.rb': `A = ${'['.repeat(5000)}${']'.repeat(5000)}`, 'lib/x.rb': 'class B; end' })
    expect(gem.namespaces).toEqual(['B'])
    expect(gem.warnings).toMatchObject([{ file: 'lib/a.rb', message: expect.stringContaining('nested') }])
  })

  test('a long chain of requires and superclasses', async () => {
    const file = (n) => [`lib/c${n}.rb`, `require "c${n + 1}"\nclass C${n} < C${n + 1}; end`]
    const gem = await read(Object.fromEntries(Array.from({ length: 550 }, (_, n) => file(n))))
    expect(gem.namespaces).toHaveLength(550)
  })
})

test('the names of the files that nothing requires, and so their order, change nothing that is defined', async () => {
  const parts = [
    'module X; class A < B; include M; field :a; def go; end; end; end',
    'module X; class B; def self.field(n) = attr_reader(n); end; end',
    'module X::M; def self.included(base) = base.extend(Macros); module Macros; def flag(n) = attr_writer(n); end; end',
    'class X::C < X::A; X::NAMES.each { |n| flag n }; end',
    'X::NAMES = %i[b c]',
  ]
  const definedBy = async (order) => {
    const gem = await read({
      'lib/x.rb': 'module X; end',
      ...Object.fromEntries(order.map((code, n) => [`lib/x/${n}.rb`, code])),
    })
    return { methods: gem.methods, chain: gem.chain('X::C'), classChain: gem.classChain('X::C') }
  }
  const expected = {
    methods: list('X::A#a, X::A#go, X::B.field, X::C#b=, X::C#c=, X::M.included, X::M::Macros#flag'),
    chain: 'X::C X::A X::M X::B',
    classChain: '#<Class:X::C> #<Class:X::A> X::M::Macros #<Class:X::B>',
  }
  const orders = fc.shuffledSubarray(parts, { minLength: parts.length })
  await fc.assert(
    fc.asyncProperty(orders, async (order) => void expect(await definedBy(order)).toEqual(expected)),
    { seed: 1, numRuns: 25 },
  )
})

test('no run of Ruby tokens makes the build throw, or its listing differ from its source', async () => {
  const words = `class module def end do if else self A B::C a b :a "s" 1 nil ( ) [ ] { } | , . = < << * & ; \n \n
    include extend prepend attr_reader define_method class_eval alias undef private module_function Struct.new
    Class.new each map send yield super return next refine delegate const_set #{a} <<~X X @a ->`.split(/ +/)
  const code = fc.array(fc.constantFrom(...words), { maxLength: 40, size: 'max' }).map((tokens) => tokens.join(' '))
  const numRuns = Number(process.env.FUZZ_RUNS ?? 150)
  await fc.assert(
    fc.asyncProperty(code, async (text) => {
      const source = `class Z; end\n${text}\n`
      expect((await read(source)).registry.sources.map(({ html }) => textOf(html))).toEqual([source])
    }),
    { seed: 2, numRuns },
  )
}, 600_000)
