import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { createStore } from '../../build/index.ts'
import { createApp } from '../../src/public.ts'
import { build } from '../support/gems.js'

const RUBY = 'module Enumerable; def each_slice(n); end; end'
const MODEL = `
module Checks
  # Checks attributes.
  def validates(*names); end
end`

const POST = `
module Post
  module Job
    def self.included(base) = base.extend(ClassMethods)
    module ClassMethods
      # Sends it later.
      def perform_async(*args); end
    end
  end
  Worker = Job

  class Record
    extend Checks
    include Enumerable
    # Declares letters that belong to it.
    #
    # [:dependent]
    #   What becomes of them.
    #
    # @option options [Boolean] :touch whether to note the time
    def self.has_many(name, scope = nil, strict: false, **options); end
    def self.validates_stamp; end
    def self.check_dependent_options; end
    def update(attributes); end
    def field(name); end
  end
  # A field of a record, and {Field} is much spoken of.
  class Field; end
  class UpdateStatement; end

  class Database
    def transaction; end
  end
  class Connection
    def exec(sql); end
    def execute_all; end
  end
  # See {Shell}, {Shell#exec} and {Shell#transaction}.
  class Shell
    # Runs it.
    def exec(command); end
    # Groups commands.
    def transaction; end
  end

  class Client
    # @return [Outbox]
    def mail; end
    # @return [self]
    def retrying; end
    def open; end
    def sign_in; end
  end
  class Outbox
    def create; end
  end
  module V2
    class ParcelService
      def create; end
    end
  end
  class ParcelService
    # Makes one.
    def create; end
  end
  class Door
    # Opens it.
    def open; end
    private def shell(command); end
  end
  module TestHelpers
    # Signs in without asking.
    def sign_in; end
  end
end`

const README = `# Post

\`\`\`ruby
client = Post::Client.new
client.open
\`\`\`

## Sorting

The van takes each letter to the sorting office.

## Vans

An office van is sorting nothing.
`

const ruby = (await build(RUBY, { gem: { name: 'ruby' } })).registry
const model = (await build(MODEL, { gem: { name: 'model' } })).registry
const files = { 'lib/post.rb': POST, 'README.md': README }
const post = (await build(files, { gem: { name: 'post' }, dependencies: [ruby, model] })).registry

async function siteOf(...registries) {
  const app = createApp({ kv: await createStore(registries) })
  const root = `http://localhost/gems/${registries.at(-1).gem.name}`
  return (route, query, headers) => app.fetch(new Request(`${root}${route}?${new URLSearchParams(query)}`, { headers }))
}

const get = await siteOf(ruby, model, post)
const search = async (q, list = '') => (await get('/search.json', { q, list })).json()
const found = async (q) => (await search(q)).results.map(({ path }) => path.replace('Post::', ''))
const box = async (q, list) => (await get('/list/search', { q, list }, { 'HX-Request': 'true' })).text()
const firstLink = (html) => /href="\/gems\/post([^"]*)"/.exec(html)[1]

test.each([
  ['has_many :letters, through: :vans', 'Record.has_many'],
  ['Letter.has_many(:stamps)', 'Record.has_many'],
  ['exec', 'Shell#exec'],
  ['@conn&.exec("select 1")', 'Connection#exec'],
  ['transaction', 'Shell#transaction'],
  ['DB.transaction do', 'Database#transaction'],
  ["lib/post/connection.rb:3:in `block in exec'", 'Connection#exec'],
  ['create', 'ParcelService#create'],
  ['client.retrying.mail.create(to: "x")', 'Outbox#create'],
  ['Post::Client.new.mail.create', 'Outbox#create'],
  ['v2.parcels.create', 'V2::ParcelService#create'],
  ['Post::Job.perform_async', 'Job::ClassMethods#perform_async'],
  ['Post::Worker.perform_async', 'Job::ClassMethods#perform_async'],
  ['Post::Door#exec', 'Shell#exec'],
  ['field', 'Record#field'],
  ['Field', 'Field'],
  ['shell', 'Shell'],
  ['shell "ls"', 'Door#shell'],
  ['validates', 'Checks#validates'],
  ['Record#each_slice', 'Enumerable#each_slice'],
  ['each_slice', 'Enumerable#each_slice'],
  ['open', 'Client#open'],
  ['sign_in', 'Client#sign_in'],
])('%s finds %s first', async (query, path) => {
  expect((await found(query))[0]).toBe(path)
})

test('a hint ranks, and leaves nothing out', async () => {
  expect(await found('conn.exec')).toEqual(['Connection#exec', 'Shell#exec', 'Connection#execute_all'])
})

test("Ruby's own methods are not found by a part of their names", async () => {
  expect(await found('each_sl')).toEqual([])
})

test('the best match heads the box, whichever list it is showing', async () => {
  expect(firstLink(await box('update', 'classes'))).toBe('/Post/Record#update-instance_method')
  expect(firstLink(await box('Field', 'methods'))).toBe('/Post/Field')
  expect(firstLink(await box('upd', 'classes'))).toBe('/Post/UpdateStatement')
})

test('a result has its signature and its first sentence', async () => {
  const gloss = { signature: 'perform_async(*args)', summary: 'Sends it later.' }
  expect((await search('perform_async')).results).toMatchObject([gloss])
  expect((await search('perform_asnyc')).near).toMatchObject([gloss])
  const page = await (await get('/search', { q: 'perform' })).text()
  for (const html of [page, await box('perform', 'methods')]) expect(html).toMatch(/\(\*args\).*Sends it later\./)
})

describe('an option', () => {
  test.each(['dependent', ':dependent', 'dependent: :destroy', 'touch', 'strict:'])(
    '%s finds its method',
    async (q) => {
      expect((await search(q)).results[0]).toMatchObject({ path: 'Post::Record.has_many', option: /\w+/.exec(q)[0] })
    },
  )

  test('opens at its name', async () => {
    expect(firstLink(await box('dependent', 'classes'))).toBe('/Post/Record?mark=dependent#has_many-class_method')
  })
})

describe('full text', () => {
  test('is offered where no name matches, and opens at the words', async () => {
    expect(firstLink(await box('takes letters', 'classes'))).toBe('/file/README.md?mark=takes&amp;mark=letter#sorting')
  })

  test('takes a phrase', async () => {
    expect((await search('sorting office', 'text')).total).toBe(2)
    expect((await search('"sorting office"')).results.map(({ url }) => url.split('#')[1])).toEqual(['sorting'])
    expect(await (await get('/search', { q: '"sorting office" van' })).text()).toContain('<mark>sorting office</mark>')
  })

  test('finds every passage with a phrase, and no other', async () => {
    const words = (length) => fc.array(fc.constantFrom('the', 'van', 'vans', 'is', 'red', 'to_do', '倉庫'), length)
    const texts = fc.sample(words({ minLength: 1, maxLength: 12 }), { seed: 3, numRuns: 60 })
    const methods = texts.map((text, at) => `# ${text.join(at % 2 ? ' ' : ', ')}.\ndef m${at}; end`)
    const get = await siteOf((await build(`class A\n${methods.join('\n')}\nend`)).registry)
    const property = fc.asyncProperty(words({ minLength: 1, maxLength: 3 }), async (phrase) => {
      const { results } = await (await get('/search.json', { q: `"${phrase.join(' ')}"`, limit: 99 })).json()
      const having = texts.flatMap((text, at) =>
        ` ${text.join(' ')} `.includes(` ${phrase.join(' ')} `) ? `A#m${at}` : [],
      )
      expect(results.map(({ path }) => path).sort()).toEqual(having.sort())
    })
    await fc.assert(property, { seed: 3, numRuns: 60 })
  })
})
