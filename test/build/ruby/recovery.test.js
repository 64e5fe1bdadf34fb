import { describe, expect, test } from 'vitest'
import { textOf } from '../../../src/model/html.ts'
import { read } from './reading.js'

const around = (code) => `module Sea\n  class Boat\n    def before; end\n${code}\n    def after; end\n  end\nend\n`
const names = (gem) => gem.methods.map((path) => path.replace('Sea::Boat', ''))

describe('valid Ruby that the grammar rejects or misreads', () => {
  test.each([
    ['    def Depth=(fathoms); end\n    def self.Flag=(flag); end', ['#Depth=', '.Flag=']],
    ['    LOG = <<~DAY\n      #{<<~HOUR.strip}\n        noon\n      HOUR\n    DAY', []],
    ["    LOG = <<'  LOG'\n  calm\n  LOG", []],
    ['    LOG = <<""\ncalm\n', []],
    ["    LOG = <<LOG + 'wind\ncalm\nLOG\nrain'", []],
    ['    LOG = %\ncalm\n', []],
    ['    hoist <<LOG, %w[jib\ncalm\nLOG\nmain]', []],
    ['    TACK = ->(wind; side) { side = wind }\n    GYBE = -> wind: { wind }', []],
    [
      '    def ready? = rigged?\n      && manned?\n    def sail\n      ready?\n        or return\n    end',
      ['#ready?', '#sail'],
    ],
    ['    def pass(&)\n      hoist(\n        1,\n        &\n      )\n    end', ['#pass']],
    ['    def pass = (return(yield if defined?(yield)))', ['#pass']],
    ['    hoist 1 do end.then(2) { 3 }\n    depth = sound lead rescue warn "no"', []],
    ['    alias %s(ahead) %s(before)', ['#ahead']],
    ['    attr_reader ?x "yz", :"é#{1}"', ['#xyz', '#é1']],
    ['    def steer(port, starboard,); end', ['#steer']],
    ['    CHECKS = { defined?: true }', []],
    ['    GLOBALS = [:$\', :$:, :$"]', []],
    ['    SPECIAL = { :$@ => 1, :$; => 2 }', []],
    ['    def left = limit &.- used', ['#left']],
    ['=begin\n  puts "=end"\n  (\n=end', []],
    ['    def self(token)\n    end', ['#self']],
    ['    def !@\n    end', ['#!']],
    ['    alias_method :⚓, :before', ['#⚓']],
    ['    case SIZE\n    when 1, 2: def small; end\n    when Tug : nil\n    end', ['#small']],
    ['    def hail = puts "ahoy"', ['#hail']],
    ['    def hail(name) = raise ArgumentError,\n      "no #{name}"', ['#hail']],
  ])('%s', async (code, more) => {
    const gem = await read(around(code))
    expect(names(gem)).toEqual(['#after', '#before', ...more].sort())
    expect(gem.warnings).toEqual([])
    expect(textOf(gem.registry.sources[0].html)).toBe(around(code))
  })

  test('keeps its comments, values and lines, in any encoding', async () => {
    const gem = await read(`# encoding: ascii
      class Étage
        # Open 🌊 or not.
        OPEN = tide?
          || :x
        SIDES = [
          # The left.
          PORT = 1,
          STARBOARD = 2, # The right.
        ]
        (
          # Adrift.
          Lost = Class.new
        ).name
      end`)
    expect(gem.warnings).toEqual([])
    expect(gem.get('Étage::OPEN')).toMatchObject({ doc: 'Open 🌊 or not.', line: 4, value: 'tide?\n  || :x' })
    expect(gem.get('Étage::Lost')).toMatchObject({ doc: 'Adrift.', line: 13 })
    expect(gem.get('Étage::PORT')).toMatchObject({ doc: 'The left.', line: 8 })
    expect(gem.get('Étage::STARBOARD')).toMatchObject({ doc: 'The right.', line: 9 })
  })

  test('is followed in a macro, and in a string that is evaluated', async () => {
    const gem = await read(`class Boat
      def self.flag(name) = define_method name, ->(a; b) { a }
      flag :red
      class_eval "def Blue=(a); end; def green; end"
    end`)
    expect(gem.methods).toEqual(['Boat#Blue=', 'Boat#green', 'Boat#red', 'Boat.flag'])
  })
})

describe('a syntax error gives a warning with its line, and costs nothing else', () => {
  test.each([
    ['in a body', '    def broken(a)\n      a = (1 +\n    end', [5, 6], ['#broken']],
    ['in the parameters', '    def broken(a, , b\n      a\n    end', [4], ['#broken']],
    ['an unclosed string', '    def broken\n      puts "ahoy\n    end', [5], ['#broken']],
    ['a method with no end', '    def broken\n      if a\n        b\n    end', [4, 5, 7], ['#broken']],
    ['between methods', '    LIST = [1, 2', [4], []],
    ['stray marks', '    }}} @@ ]', [4], []],
  ])('%s', async (_, code, lines, more) => {
    const gem = await read(around(code))
    expect(names(gem)).toEqual(['#after', '#before', ...more].sort())
    expect(gem.warnings).toMatchObject([{ file: 'lib/x.rb', kind: 'syntax' }])
    expect(lines).toContain(gem.warnings[0].line)
  })

  test("each has Prism's message", async () => {
    const gem = await read(around('    def one\n      1 +* 2\n    end\n    def two(a, a); end'))
    expect(names(gem)).toEqual(['#after', '#before', '#one', '#two'])
    expect(gem.warnings).toMatchObject([
      { line: 5, message: expect.stringMatching(/^syntax error: .*expected an expression after the operator/) },
      { line: 7, message: 'syntax error: duplicated argument name' },
    ])
  })

  test('a class with no end', async () => {
    const gem = await read('module Sea\n  class Boat\n    def a; end\n')
    expect([names(gem), gem.warnings.map(({ line }) => line)]).toEqual([['#a'], [3]])
  })
})
