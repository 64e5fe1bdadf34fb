import { describe, expect, test } from 'vitest'
import { compareRegistries } from '../../build/reports/diff/compare.ts'
import { phraseOf } from '../../src/model/changes.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { build } from '../support/gems.js'

/** Each change as a line, which starts with `!` if it can break a caller. */
async function diff(before, after, options) {
  const [old, current] = [await build(before), await build(after, options)]
  const { changes } = compareRegistries(old.registry, current.registry)
  return changes.map((change) => `${change.breaking ? '! ' : ''}${change.path}: ${phraseOf(change, String).join('')}`)
}

describe('changes', () => {
  test('come with what can break a caller first', async () => {
    const before =
      'class A\n  OLD = 1\n  def gone; end\n  def hide; end\n  def stale; end\n  private def open; end\nend\nmodule Z; def z; end; end'
    const after =
      'class A\n  def self.fresh; end\n  private def hide; end\n  # @deprecated\n  def stale; end\n  def open; end\nend'
    expect(await diff(before, after)).toEqual([
      '! A#gone: method removed',
      '! A#hide: was public, now private',
      '! A::OLD: constant removed',
      '! Z: module removed, with 1 member',
      'A#stale: method deprecated',
      'A.fresh: method added',
      'A#open: was private, now public',
    ])
  })

  test.each([
    [
      'a superclass',
      'class B; end; class A < B; def m; end; end',
      'class B; def m; end; end; class A < B; end',
      ['B#m: method added'],
    ],
    [
      'a mixin',
      'module M; def m; end; end; class A; def m; end; end',
      'module M; def m; end; end; class A; include M; end',
      ['A: now includes M'],
    ],
    [
      'an extended module',
      'module M; def m; end; end; class A; extend M; def self.m; end; end',
      'module M; def m; end; end; class A; extend M; end',
      [],
    ],
    ["Ruby's core", 'class A < Hash; def to_s; end; def fetch(key); end; end', 'class A < Hash; end', []],
    [
      'a subclass, from below',
      'class B; def m; end; end; class A < B; end',
      'class B; def m; end; end; class A < B; def m; end; end',
      [],
    ],
    [
      'a class that has a new name',
      'class A; def m; end; end',
      'class B; def m; end; end; A = B',
      ['B: class added, with 1 member', 'A: was a class, now an alias of B'],
    ],
  ])('a method is neither removed nor added where %s has it', async (_, before, after, expected) => {
    expect(await diff(before, after)).toEqual(expected)
  })

  test('a method that moved into a dependency is not removed', async () => {
    const { registry } = await build('module Base; attr_accessor :m; end', { gem: { name: 'base' } })
    const changes = await diff('class A; attr_accessor :m; end', 'class A; include Base; end', {
      dependencies: [registry],
    })
    expect(changes).toEqual(['A: now includes Base'])
  })

  test('a method that moved is still compared', async () => {
    const base = 'class B; def m(a); end; end; '
    expect(await diff(`${base}class A < B; def m; end; end`, `${base}class A < B; end`)).toEqual([
      '! A#m: took (), now takes (a), in B#m',
    ])
    expect(await diff(`${base}class A < B; end`, `${base}class A < B; undef m; end`)).toEqual(['! A#m: method removed'])
  })

  test('a superclass or mixin breaks callers only if something is lost', async () => {
    const around = 'module M; def m; end; end; class Base < StandardError; end; '
    const errors = (parent) => `${around}class E < ${parent}; end`
    expect(await diff(errors('StandardError'), errors('Base'))).toEqual([
      'E: inherited from StandardError, now from Base',
    ])
    expect(await diff(errors('Base'), errors('StandardError'))).toEqual([
      '! E: inherited from Base, now from StandardError',
    ])
    const mixed = `${around}class A; include M; end`
    expect(await diff(mixed, `${around}class A; end`)).toEqual(['! A: no longer includes M, and has lost 1 member'])
    expect(await diff(mixed, `${around}class A; def m; end; end`)).toEqual(['A: no longer includes M'])
  })

  test('a constructor is public, and a core class is never removed', async () => {
    expect(
      await diff('class A; end; class String; def shout; end; end', 'class A; def initialize(a); end; end'),
    ).toEqual(['! A#initialize: took (), now takes (a)', '! String#shout: method removed'])
  })

  test.each([
    ['class A < Set; def each; end; end', 'class A < Set; end'],
    ['class A < StringIO; def read; end; def self.open; end; end', 'class A < StringIO; end'],
    ['class A < Logger; def info; end; end', 'class A < Logger; end'],
    ['class Set; def each; end; def tap; end; end', ''],
    ['class Resolv; end; class Errno::EROFS; end', ''],
  ])('what Ruby has itself is not lost with %s', async (before, after) => {
    expect(await diff(before, after)).toEqual([])
  })

  test('to the gem that a library of Ruby comes from, its classes are its own', async () => {
    const gem = { name: 'logger' }
    const old = await build('class Logger; def info; end; class Formatter; end; end', { gem })
    const current = await build('class Logger; end', { gem })
    const { changes } = compareRegistries(old.registry, current.registry)
    expect(changes.filter(({ breaking }) => breaking).map(({ path }) => path)).toEqual([
      'Logger#info',
      'Logger::Formatter',
    ])
  })

  test('private members are not reported, and internal ones break nothing', async () => {
    const before = 'class A\n  private def a; end\n  def b; end # :nodoc:\n  # @api private\n  def c; end\nend'
    expect(await diff(before, 'class A; end')).toEqual(['A#b: method removed', 'A#c: method removed'])
  })

  test.each([
    ['a', 'b', 'same'],
    ['a = 1', 'a = 2, &block', 'same'],
    ['a:, b: 1', 'b: 1, a:', 'same'],
    ['a', 'a, b = 1', 'compatible'],
    ['a, b', '*all', 'compatible'],
    ['a:', 'a: 1, b: 2', 'compatible'],
    ['a: 1', '**all', 'compatible'],
    ['a: 1', 'options = {}', 'compatible'],
    ['a', 'a, b', 'breaking'],
    ['a, b = 1', 'a', 'breaking'],
    ['*all', 'a = 1', 'breaking'],
    ['a: 1', 'a:', 'breaking'],
    ['a: 1', 'b: 1', 'breaking'],
    ['**all', 'a: 1', 'breaking'],
    ['options = {}', '**options', 'breaking'],
  ])('(%s) to (%s) is %s', async (before, after, verdict) => {
    const line = `A#m: took (${before}), now takes (${after})`
    const expected = { same: [], compatible: [line], breaking: [`! ${line}`] }[verdict]
    expect(await diff(`class A; def m(${before}); end; end`, `class A; def m(${after}); end; end`)).toEqual(expected)
  })
})

describe('yardarm diff', () => {
  const releases = {
    'shop-1.0/lib/shop.rb': 'class Shop; def `(a); end; end',
    'shop-2.0/lib/shop.rb': 'class Shop; def open; end; end',
  }

  test('writes text, Markdown and JSON, and fails on a breaking change only if asked', async () => {
    const cwd = folderWith(releases)
    const run = (...flags) => yardarm(['diff', 'shop-1.0', 'shop-2.0', ...flags], { cwd })
    const text = await run()
    expect(text).toMatchObject({ status: 0, stderr: '' })
    expect(text.stdout).toMatch(/^shop 1.0 to 2.0: 1 breaking, 1 added\n.*Shop#`: method removed.*Shop#open/s)
    const markdown = await run('--format', 'markdown', '--fail-on-breaking')
    expect(markdown).toMatchObject({
      status: 1,
      stdout: expect.stringContaining('## Breaking\n\n- `` Shop#` ``: method removed'),
    })
    const { status, stdout } = await yardarm(['diff', 'shop-2.0', 'shop-2.0', '--format=json', '--fail-on-breaking'], {
      cwd,
    })
    expect([status, JSON.parse(stdout)]).toEqual([
      0,
      { name: 'shop', from: '2.0', to: '2.0', changes: [], error: null },
    ])
  })

  test('makes an upgrade report of two lockfiles, and goes on past a gem that cannot be had', async () => {
    const locked = (name, version) => `PATH\n  remote: ${name}-${version}\n  specs:\n    ${name} (${version})\n`
    const cwd = folderWith({
      ...releases,
      'old.lock': [locked('shop', '1.0'), locked('lost', '1.0'), locked('same', '1.0'), locked('dropped', '1.0')].join(
        '\n',
      ),
      'new.lock': [locked('shop', '2.0'), locked('lost', '1.1'), locked('same', '1.0'), locked('fresh', '3.0')].join(
        '\n',
      ),
    })
    const { status, stdout, stderr } = await yardarm(['diff', 'old.lock', 'new.lock'], { cwd })
    expect(stdout.split('\n').slice(3, 7)).toEqual([
      '  shop 1.0 to 2.0: 1 breaking, 1 added',
      '  dropped 1.0: dropped',
      '  fresh 3.0: new',
      expect.stringMatching(/^ {2}lost 1.0 to 1.1: not compared \(lost 1.0: its folder .* is missing\)$/),
    ])
    expect(stdout).toContain('Shop#`: method removed')
    expect([status, stderr]).toEqual([1, expect.stringContaining('lost was not compared')])

    const mixed = await yardarm(['diff', 'old.lock', 'shop-2.0'], { cwd })
    expect(mixed).toMatchObject({ status: 2, stderr: expect.stringContaining('old.lock is a lockfile') })
  })
})
