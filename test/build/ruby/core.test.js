import { describe, expect, test } from 'vitest'
import { coreConstant, coreNamespace, corePaths } from '../../../build/languages/core/core.ts'
import { read } from './reading.js'

const method = (path, scope, name) => coreNamespace(path).methods(scope).get(name)

describe("the table of Ruby's core", () => {
  test('tells which library brings a namespace, and a method that it adds to another', () => {
    const libraries = ['Set', 'Date', 'Net::HTTP', 'Timeout::Error'].map((path) => coreNamespace(path).require)
    expect(libraries).toEqual([null, 'date', 'net/http', 'timeout'])
    const added = [
      method('Time', 'class', 'now'),
      method('Time', 'class', 'parse'),
      method('Time', 'instance', 'to_date'),
    ]
    expect(added.map(({ require }) => require)).toEqual([null, 'time', 'date'])
    expect(coreConstant('YAML')).toEqual({ name: 'YAML', require: 'yaml', value: '::Psych' })
  })

  test('tells visibility, module functions and aliases', () => {
    expect(method('Kernel', 'instance', 'puts')).toMatchObject({ visibility: 'private', moduleFunction: true })
    expect(method('Kernel', 'instance', 'tap')).toMatchObject({ visibility: 'public', moduleFunction: false })
    expect(method('Array', 'instance', 'map').names).toEqual(['collect', 'map'])
    expect(method('Module', 'instance', 'included').names).toEqual(['included'])
    expect(coreNamespace('Integer').undefines('class')).toEqual(['new'])
  })

  test('holds every ancestor that it names', () => {
    const named = corePaths().flatMap((path) => {
      const { superclass, mixins } = coreNamespace(path)
      return [superclass ?? [], ...mixins.map((mixin) => mixin.path)].flat()
    })
    expect(named.length).toBeGreaterThan(800)
    expect(named.filter((path) => !coreNamespace(path))).toEqual([])
  })
})

describe('the evaluator', () => {
  test('has the chains of the standard library', async () => {
    const gem = await read('class A < Errno::EROFS; end; class B < Resolv::ResolvTimeout; end; class C < Mutex; end')
    expect(gem.chain('A')).toBe('A Errno::EROFS SystemCallError StandardError Exception')
    expect(gem.chain('B')).toBe('B Resolv::ResolvTimeout Timeout::Error RuntimeError StandardError Exception')
    expect(gem.chain('C')).toBe('C Thread::Mutex')
  })

  test("makes methods from the lists of Ruby's own", async () => {
    const gem = await read(`
      class List
        extend Forwardable
        def_delegators :to_a, *(Array.instance_methods - Object.instance_methods - [:to_a])
      end
      class Log
        Logger::Severity.constants.each { |level| define_method(level.downcase) {} }
      end
      class Reply
        Net::HTTPResponse::CODE_CLASS_TO_OBJ.each_value { |kind| define_method("#{kind.name[9..].downcase}?") {} }
      end`)
    expect(gem.methods).toEqual(expect.arrayContaining(['List#push', 'List#each_slice', 'Log#fatal', 'Reply#success?']))
    expect(gem.methods.filter((path) => /^List#(to_a|tap|to_json|shelljoin)$/.test(path))).toEqual([])
  })

  test('counts what a library adds to a core class once it is required', async () => {
    const gem = await read(`
      class A; Array.instance_methods(false).grep(/shell/).each { |name| define_method(name) {} }; end
      require 'shellwords'
      class B; Array.instance_methods(false).grep(/shell/).each { |name| define_method(name) {} }; end`)
    expect(gem.methods).toEqual(['B#shelljoin'])
  })

  test("gives an alias of Ruby's method that method's visibility", async () => {
    const gem = await read('class A < Hash; alias say puts; alias get fetch; class << self; alias make new; end; end')
    expect(gem.methods).toEqual(['A#get', 'A#say private', 'A.make'])
  })
})

describe('on another platform', () => {
  test("Ruby's own methods are not known", async () => {
    const gem = await read(
      'class A; Comparable.instance_methods.each { define_method(it) {} } if RUBY_ENGINE == "jruby"; end',
    )
    expect(gem.methods).toEqual([])
  })

  test("a class that stands in for one of Ruby's does not reopen it", async () => {
    const gem = await read(
      'if RUBY_ENGINE == "ruby" then Map = ObjectSpace::WeakKeyMap else class Map; def [](key) end end end',
    )
    expect([gem.methods, gem.get('Map').aliasOf]).toEqual([[], 'ObjectSpace::WeakKeyMap'])
  })

  test('what a test adds to a list does not decide for the usual one', async () => {
    const gem = await read(
      'class A; needs = [true]; needs << false if RUBY_ENGINE == "rbx"; attr_reader :a if needs.all?; end',
    )
    expect(gem.methods).toEqual(['A#a'])
  })

  test('a superclass that needs an extension to have loaded is not the usual one', async () => {
    const gem = await read(`class Fast; end; class Plain; end
      def self.loaded? = defined?(@loaded) && @loaded
      class A < (loaded? ? Fast : Plain); end`)
    expect(gem.chain('A')).toBe('A Plain')
  })
})
