import { describe, expect, test } from 'vitest'
import { subjectsOf } from '../../../build/emit/coverage.ts'
import { textOf } from '../../../src/model/html.ts'
import { detailsOf } from '../../../src/model/members.ts'
import { build } from '../../support/gems.js'
import { list, read } from './reading.js'

const model = (body) => `class Ship < ActiveRecord::Base\n${body}\nend`
const namespaceOf = ({ registry }, path) => registry.namespaces.find((each) => each.path === path)
const methodsOf = (gem, path) => namespaceOf(gem, path).methods
const shown = (gem, path = 'Ship') =>
  methodsOf(gem, path)
    .flatMap((method) => (method.nodoc ? [] : method.path.slice(path.length)))
    .sort()
const signatureOf = (gem, name) => textOf(methodsOf(gem, 'Ship').find((each) => each.name === name).signatures[0].html)

describe("a model's macros", () => {
  test.each([
    ['belongs_to :port', '#port, #port=, #build_port, #create_port, #create_port!, #reload_port'],
    ['belongs_to :owner, polymorphic: true', '#owner, #owner=, #reload_owner'],
    ['has_one :log, through: :port', '#log, #log=, #reload_log'],
    ['has_many :people', '#people, #people=, #person_ids, #person_ids='],
    ['has_and_belongs_to_many :ferries', '#ferries, #ferries=, #ferry_ids, #ferry_ids='],
    ['accepts_nested_attributes_for :a, :b', '#a_attributes=, #b_attributes='],
    ['delegated_type :load, types: %w[Cargo::Crate]', '#load, #load=, #cargo_crate, #cargo_crate?'],
    ['has_one_attached :a; has_many_attached :b; has_rich_text :c', '#a, #a=, #b, #b=, #c, #c='],
    ['attribute :a, :integer; alias_attribute :b, :a; composed_of :c', '#a, #a=, #b, #b=, #c, #c='],
    ['enum :state, [:idle]', '#state, #state=, .states, #idle?, #idle!, .idle, .not_idle'],
    ['enum :state, idle: 0, scopes: false, prefix: true', '#state, #state=, .states, #state_idle?, #state_idle!'],
    ['enum :state, { "at sea" => 0 }, instance_methods: false', '#state, #state=, .states, .at_sea, .not_at_sea'],
    ['enum status: %i[old], _suffix: :hull, _scopes: false', '#status, #status=, .statuses, #old_hull?, #old_hull!'],
    ['store :flags, accessors: [:a], prefix: true; store_accessor :flags, :b', '#flags_a, #flags_a=, #b, #b='],
    ['has_secure_password :pin', '#pin, #pin=, #pin_confirmation, #pin_confirmation=, #authenticate_pin'],
    ['has_secure_token', '#token, #token=, #regenerate_token'],
    ['with_options(polymorphic: true) { belongs_to :a }', '#a, #a=, #reload_a'],
    ['with_options(prefix: :x) { |each| each.store_accessor :flags, :b }', '#x_b, #x_b='],
    ['# A name is needed.\nvalidates :name, presence: true\nscope :afloat, -> {}', '.afloat'],
  ])('%s', async (body, expected) => expect(shown(await read(model(body)))).toEqual(list(expected)))

  test('give each member its own comment, parameters and type', async () => {
    const gem = await read(
      model(`# Who sails her.
        has_many :sailors, class_name: "Person"
        # Where she lies.
        belongs_to :home_port
        # Built since then.
        scope :since, ->(year, strict: false) {}
        # How she is.
        enum :state, %i[idle]
        attribute :masts, :integer, array: true`),
    )
    const docs = ['#sailors', '#home_port', '.since', '#state', '#idle?'].map((name) => gem.get(`Ship${name}`).doc)
    expect(docs).toEqual([
      'Who sails her.',
      'Where she lies.',
      'Built since then.',
      'How she is.',
      'Whether {#state} is idle.',
    ])
    expect(['sailors', 'home_port', 'since', 'masts'].map((name) => signatureOf(gem, name))).toEqual([
      ' ⇒ ActiveRecord::Associations::CollectionProxy[Person]',
      ' ⇒ HomePort?',
      '(year, strict: false)',
      ' ⇒ Array[Integer]',
    ])
    expect(gem.warnings).toEqual([])
  })

  test("yield to the model's own methods, before or after", async () => {
    const gem = await read(model('# Mine.\ndef a; end\nattribute :a\n# Its.\nattribute :b\ndef b = super'))
    expect([gem.get('Ship#a'), gem.get('Ship#b')]).toMatchObject([
      { doc: 'Mine.', synthetic: false },
      { doc: 'Its.', synthetic: false },
    ])
  })

  test('mean nothing in a class that is no model', async () => {
    expect(shown(await read('class Ship < Other::Base; has_many :a; scope :b; attribute :c; end'))).toEqual([])
  })

  test.each([
    ['class Ship < ApplicationRecord; attribute :a; end', '#a, #a='],
    ['class Ship; include ActiveModel::Attributes; attribute :a; end', '#a, #a='],
    ['class Ship < ActiveSupport::CurrentAttributes; attribute :a; end', '#a, #a=, .a, .a='],
  ])('are known in %s', async (code, expected) => expect(shown(await read(code))).toEqual(list(expected)))

  test('hide what else Rails makes of them, where Rails can be read', async () => {
    const rails = `module ActiveRecord; class Base; end; module Macros
      def has_many(name)
        const_set(:Generated, Module.new { define_method(name) {} })
        define_method("autosave_#{name}") {}
      end
      def scope(name, _) = define_singleton_method(name) { |*args| }
      Base.extend self
    end; end`
    const { registry } = await build({ 'lib/active_record.rb': rails }, { gem: { name: 'activerecord' } })
    const gem = await read(model('# Aboard.\nhas_many :rats\nscope :named, ->(name) {}'), { dependencies: [registry] })
    expect(shown(gem)).toEqual(list('#rats, #rats=, #rat_ids, #rat_ids=, .named'))
    expect(gem.hidden).toEqual(['Ship#autosave_rats'])
    expect(gem.namespaces).toEqual(['Ship'])
    expect([gem.get('Ship#rats').doc, gem.get('Ship#autosave_rats').doc, signatureOf(gem, 'named')]).toEqual([
      'Aboard.',
      '',
      '(name)',
    ])
  })

  test('count in a concern, which shows them too', async () => {
    const gem = await read({
      'app/models/ship.rb': model('include Flagged'),
      'lib/flagged.rb':
        'module Flagged; extend ActiveSupport::Concern\nincluded do\n# Under it.\nscope :under, ->(flag) {}\nend; end',
      'app/models/concerns/unused.rb': 'module Unused; extend ActiveSupport::Concern; included { attribute :a }; end',
    })
    expect(gem.get('Ship.under')).toMatchObject({ doc: 'Under it.', via: 'Flagged' })
    expect([shown(gem, 'Flagged'), shown(gem, 'Unused')]).toEqual([['.under'], ['#a', '#a=']])
  })
})

describe('an application', () => {
  const files = {
    'db/schema.rb': `ActiveRecord::Schema[8.0].define(version: 1) do
      create_table "ships", force: :cascade do |t|
        t.string "name", null: false, comment: "On the bow."
        t.integer "state"
        t.boolean "afloat"
        t.decimal "secret"
        t.index ["name"], name: "by_name"
      end
      create_table("people") { |t| t.date "born" }
      create_table("dock_cranes") { |t| t.float "reach" }
      create_table("old") { |t| t.jsonb "data" }
    end`,
    'app/models/application_record.rb': 'class ApplicationRecord < ActiveRecord::Base; primary_abstract_class; end',
    'app/models/ship.rb': `class Ship < ApplicationRecord
      self.ignored_columns = %w[secret]
      # How she is.
      enum :state, []
      sails
    end`,
    'app/models/others.rb': `class Tug < Ship; end; class Person < ApplicationRecord; end
      module Dock; def self.table_name_prefix = "dock_"; class Crane < ApplicationRecord; end; end
      class Wreck < ApplicationRecord; self.table_name = "old"; end`,
    'config/application.rb': 'module Fleet; class Application < Rails::Application; end; end',
    'config/initializers/sails.rb': 'class ActiveRecord::Base; def self.sails = attr_reader(:sail); end',
  }

  test("has the schema's columns as its models' typed attributes", async () => {
    const gem = await read(files)
    expect(
      detailsOf(namespaceOf(gem, 'Ship'))
        .map(({ member }) => member.name + textOf(member.signature))
        .sort(),
    ).toEqual(list('afloat ⇒ bool?, afloat?, name ⇒ String, sail, state ⇒ String, states'))
    expect(gem.get('Ship#name')).toMatchObject({ doc: 'On the bow.', file: 'db/schema.rb', line: 3 })
    expect(gem.get('Ship#state')).toMatchObject({ doc: 'How she is.', file: 'app/models/ship.rb' })
    expect(['Tug', 'Person', 'Dock::Crane', 'Wreck'].map((path) => shown(gem, path)[0])).toEqual([
      undefined,
      '#born',
      '#reach',
      '#data',
    ])
    expect(subjectsOf(gem.registry, { all: false }).filter(({ file }) => file === 'db/schema.rb')).toEqual([])
  })

  test('is configured before its classes are loaded', async () => {
    const gem = await read(files)
    expect(gem.namespaces).toContain('Fleet::Application')
    expect(gem.methods).toContain('Ship#sail')
  })
})
