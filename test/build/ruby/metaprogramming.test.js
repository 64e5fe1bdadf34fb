import { describe, expect, test } from 'vitest'
import { build } from '../../support/gems.js'
import { list, read } from './reading.js'

const inBoat = async (body) => (await read(`class Boat\n${body}\nend`)).methods.map((path) => path.slice('Boat'.length))

describe('computed names', () => {
  test.each([
    ['%w[a b].each { |n| define_method("#{n}?") {} }', '#a?, #b?'],
    ['SIDES = { port: 1, aft: 2 }.freeze; SIDES.each { |side, _| attr_writer side }', '#aft=, #port='],
    ['{ a: :b }.each_pair { |from, to| define_method(from) {}; alias_method to, from }', '#a, #b'],
    ['(1..2).each { |n| define_singleton_method(:"deck#{n}") {} }', '.deck1, .deck2'],
    ['for name in [:a] do attr_reader name end', '#a'],
    ['(%w[GET PUT] - %w[PUT]).map(&:downcase).each_with_index { |n, i| attr_reader "#{n}_#{i}" }', '#get_0'],
    ['%i[a b c].each { |n| next if n == :a; break if n == :c; attr_reader n }', '#b'],
    ['%w[x-y].each { attr_reader _1.tr("-", "_").sub(/^x/, "z") }', '#z_y'],
    ['A = %i[a]; %i[a b].each { |n| attr_reader(case n when *A then "one" else "two" end) }', '#one, #two'],
    ['singleton_class.send(:attr_reader, :a); singleton_class.class_eval { def b; end }', '.a, .b'],
    ['def a; end; instance_methods(false).each { |n| alias_method "#{n}!", n }', '#a, #a!'],
    ['%w[a b].product(%w[c], %w[d]) { |*parts| attr_reader parts.join }', '#acd, #bcd'],
    [
      '%w[a b].zip(%w[c d]) { |x, y| attr_reader x + y }; %w[e f g].each_cons(2) { attr_reader _1 + _2 }',
      '#ac, #bd, #ef, #fg',
    ],
    ['%w[a bb cc].group_by(&:size).each { |n, all| attr_reader "#{all.inject(:+)}#{n}" }', '#a1, #bbcc2'],
    ['attr_reader %w[bb a].sort_by(&:size).first, "n#{[10, 9].sort.first}", "i#{%i[a b].index(:b)}"', '#a, #i1, #n9'],
    [
      '2.downto(1) { |n| attr_reader "b#{(1 << n) * 8 / 3}" }; 1.step(4, 2) { attr_reader "s%02d" % _1 }',
      '#b10, #b5, #s01, #s03',
    ],
    ['Hash[[["A", { b: :c }]]].transform_keys(&:downcase).each { |k, v| attr_reader k, v.dig(:b) }', '#a, #c'],
    [
      'attr_reader "a_b".camelize(:lower), "CD".tr("A-Z", "a-z"), "e_f_g".split("_", 2).last, "h::i".rpartition("::").last',
      '#aB, #cd, #f_g, #i',
    ],
    ['attr_reader "MinSize".gsub(/(?<!\\A)(?=[A-Z])/, "_").downcase, "AbCd".split(/(?=[A-Z])/).last', '#Cd, #min_size'],
    ['alias die exit; alias text to_s', '#die private, #text'],
    ['%i[a].each(&method(:attr_reader)); attr_reader String(:b)', '#a, #b'],
    ['def self.m(...) = n(...); def self.n(a, b: :no) = attr_reader(a, b); m :a, b: :b', '#a, #b, .m, .n'],
    ['def self.m(*, **) = n(*, **); def self.n(a, b: :no) = attr_reader(a, b); m :a, b: :b', '#a, #b, .m, .n'],
  ])('%s', async (body, expected) => expect(await inBoat(body)).toEqual(list(expected)))

  test('what cannot be known is left out', async () => {
    const body = `Other::NAMES.each { |n| define_method("#{n}?") {} }
      [:a, ENV["B"]].each { |n| attr_reader n }
      name = Other.ready? ? :c : :d
      attr_reader name, "g%x" % 255, "h#{255.to_s(16)}"
      class_eval "def e_#{Other.name}; end; def f; #{Other.code}; end"`
    expect(await inBoat(body)).toEqual(['#a', '#f'])
  })
})

describe('evaluated code', () => {
  test('a heredoc in a loop takes the comment of the loop, and shows the call as its source', async () => {
    const gem = await read(`class Boat
      # Turns the boat.
      %w[port starboard].each do |side|
        class_eval <<~RUBY, __FILE__, __LINE__ + 1
          def turn_#{side}(degrees = 10) # def turn_port(degrees = 10)
          end
        RUBY
      end
    end`)
    expect(gem.get('Boat#turn_starboard')).toMatchObject({ doc: 'Turns the boat.', line: 4, madeBy: 'class_eval' })
    expect(gem.get('Boat#turn_port').params).toMatchObject([{ kind: 'opt', name: 'degrees' }])
    expect(gem.registry.namespaces[0].methods[0].place.endLine).toBe(7)
  })

  test('code that is put together piece by piece', async () => {
    expect(await inBoat('code = +""; %w[a b].each { |n| code << "def #{n};" << "end\\n" }; module_eval(code)')).toEqual(
      ['#a', '#b'],
    )
  })

  test('a block on a class of another gem', async () => {
    const gem = await read('Other::Thing.class_eval { def extra; end }\nString.instance_eval { def blank; end }')
    expect(gem.methods).toEqual(['Other::Thing#extra', 'String.blank'])
  })
})

describe("a gem's own macros", () => {
  const FORM = `class Form
    def self.field(*names, query: false, **options)
      names.each { |name| add(name) }
      define_method("#{names.first}?") { |strict = true| } if query
      private names.last if options[:hidden]
    end
    def self.add(name) = attr_reader(name)
  end\n`

  test('are followed into their bodies, with their arguments', async () => {
    const gem = await read(`${FORM}class Entry < Form
      # Where it was written.
      field :place, query: true
      field :a, :b, hidden: true
    end`)
    expect(gem.methods.filter((path) => path.startsWith('Entry'))).toEqual(
      list('Entry#place, Entry#place?, Entry#a, Entry#b private'),
    )
    expect(gem.get('Entry#place?')).toMatchObject({
      doc: 'Where it was written.',
      line: 11,
      madeBy: 'field',
      synthetic: false,
    })
  })

  test('may yield, call super and use objects', async () => {
    const gem = await read(`class Builder
      def initialize(target); @target = target; end
      def flag(name) = @target.send(:attr_reader, name)
    end
    module Flags; def flags = yield(Builder.new(self)); end
    class Boat
      extend Flags
      def self.flags(&) = super
      flags { |builder| builder.flag :afloat }
    end`)
    expect(gem.methods).toContain('Boat#afloat')
  })
})

describe('hooks', () => {
  const TAGGED = `module Tagged
    def self.included(base)
      base.extend ClassMethods
      base.class_eval do
        # Its labels.
        attr_reader :tags
      end
    end
    module ClassMethods; def tagged; end; end
  end\n`

  test('what a hook defines is on each includer, and shows on the module too', async () => {
    const gem = await read(`${TAGGED}class Post\n# Not about tags.\ninclude Tagged; end`)
    expect(gem.get('Post#tags')).toMatchObject({ via: 'Tagged', synthetic: false, doc: 'Its labels.', line: 6 })
    expect(gem.get('Tagged#tags')).toMatchObject({ synthetic: true, doc: 'Its labels.' })
    expect(gem.classChain('Post')).toBe('#<Class:Post> Tagged::ClassMethods')
  })

  test('a module with no includer still shows what it would give, and changes nothing', async () => {
    const gem = await read(`${TAGGED}module Loud; def self.included(_) = String.attr_reader(:noise); end`)
    expect(gem.synthetic).toEqual(['Tagged#tags'])
    expect(gem.registry.namespaces.find(({ path }) => path === 'Tagged').gives).toMatchObject([
      { kind: 'extended', path: 'Tagged::ClassMethods' },
    ])
    expect(gem.namespaces).not.toContain('String')
  })

  test('extended, prepended and inherited', async () => {
    const gem = await read(`module Inner; end
      module Ext; def self.extended(base) = base.include(Inner); end
      module Pre; def self.prepended(base) = base.attr_reader(:first); end
      class Up; def self.inherited(sub); super; sub.define_singleton_method(:kind) {}; end; end
      class Down < Up; extend Ext; prepend Pre; end`)
    expect(gem.chain('Down')).toBe('Pre Down Inner Up')
    expect([gem.get('Down#first').via, gem.get('Down.kind').via]).toEqual(['Pre', 'Up'])
  })
})

describe('known methods', () => {
  test.each([
    [
      'extend Forwardable; def_delegator :@a, :first, :bow; def_delegators :@a, :size, :[]; delegate [:b] => :@a',
      '#bow, #size, #[], #b',
    ],
    ['extend SingleForwardable; def_delegators :instance, :a', '.a'],
    ['delegate :a, :b, to: :hull, prefix: true; delegate :c, to: :@d, private: true', '#hull_a, #hull_b, #c private'],
    ['class_attribute :a, instance_writer: false', '#a, #a?, .a, .a=, .a?'],
    ['class_attribute :a, instance_accessor: false, instance_predicate: false', '.a, .a='],
    [
      'mattr_accessor :a; cattr_reader :b, instance_reader: false; thread_mattr_writer :c',
      '#a, #a=, .a, .a=, .b, .c=, #c=',
    ],
    ['attr_internal :a', '#a, #a='],
    ['include Singleton', '.new private'],
    ['def self.delegate(name) = attr_reader(:"own_#{name}"); delegate :a', '#own_a, .delegate'],
  ])('%s', async (body, expected) => expect(await inBoat(body)).toEqual(list(expected)))

  test('a delegated method names its target where that is known', async () => {
    const { registry } = await read(
      'class Boat; def self.size; end; delegate :size, to: :class; delegate :a, to: :crew; end',
    )
    expect(registry.namespaces[0].methods.flatMap(({ delegation }) => delegation ?? [])).toMatchObject([
      { receiver: 'class', name: 'size', target: { path: 'Boat.size' } },
      { receiver: 'crew', name: 'a', target: null },
    ])
  })

  test('a concern puts off its dependencies until a class includes it', async () => {
    const gem = await read(`module Named; extend ActiveSupport::Concern
        included { class_attribute :label, instance_accessor: false, instance_predicate: false }
        class_methods do
          # Finds by name.
          def named; end
        end
      end
      module Listed; extend ActiveSupport::Concern; include Named; module ClassMethods; end; end
      module First; extend ActiveSupport::Concern; prepended { attr_reader :early }; class_methods {}; end
      class Ship; include Listed; prepend First; end`)
    expect(gem.chain('Listed')).toBe('Listed')
    expect(gem.chain('Ship')).toBe('First Ship Listed Named')
    expect(gem.classChain('Ship')).toBe('First::ClassMethods #<Class:Ship> Listed::ClassMethods Named::ClassMethods')
    expect(gem.methods).toEqual(list('Named::ClassMethods#named, Ship.label, Ship.label=, Ship#early'))
    expect(gem.get('Ship.label').via).toBe('Named')
    expect(gem.synthetic).toEqual(list('Named.label, Named.label=, First#early'))
  })

  test('an operator can add rows', async () => {
    const handlers = [{ names: ['has_one'], handle: (call) => call.define(call.names[0], { params: [] }) }]
    expect((await read('class Boat; has_one :mast; end', { handlers })).methods).toEqual(['Boat#mast'])
  })
})

test("a dependency's hooks and macros are followed, and its own methods stay with it", async () => {
  const { registry } = await build(
    {
      'lib/base.rb': 'module Base; autoload :Fields, "base/fields"; class Record; def save; end; end; end',
      'lib/base/fields.rb': `module Base::Fields
        def self.included(base) = base.extend(Macros)
        module Macros; def field(name) = attr_reader(name); end
      end`,
    },
    { gem: { name: 'base' } },
  )
  const gem = await read('class Post < Base::Record\ninclude Base::Fields\nfield :title\nend', {
    dependencies: [registry],
  })
  expect(gem.namespaces).toEqual(['Post'])
  expect(gem.get('Post#title')).toMatchObject({ file: 'lib/x.rb', line: 3 })
  expect(gem.chain('Post')).toBe('Post Base::Fields Base::Record')
  expect(gem.classChain('Post')).toBe('#<Class:Post> Base::Fields::Macros #<Class:Base::Record>')
})
