import { afterAll, beforeAll, describe, expect, test } from 'vitest'
import { build } from '../support/gems.js'
import { startSite } from '../support/site.js'

const AUDIT = `
module Audit
  # Writes the change to the audit trail.
  def save; end
end`

const SHOP = `
module Shop
  class Error < StandardError; end
  class RecordNotFound < Error; end

  module Persistence
    # Writes the record to the database.
    # @return [Boolean]
    # @raise [Shop::RecordNotFound] if it was deleted meanwhile
    def save; end
    # Saves or raises.
    def save!; end
    def autosave; end
    def before_save; end
  end

  module Timestamps
    def save; end # :nodoc:
  end

  module Finders
    # @param conditions [Hash{Symbol => Object}]
    # @return [Array<Base>]
    def find(conditions); end
    # @param conditions [Hash]
    # @return [Base]
    def find_or_create_by(conditions); end
  end

  # A row of a table.
  #
  # == Optimistic locking
  #
  # Two editors cannot overwrite each other.
  class Base
    include Audit
    include Persistence
    prepend Timestamps
    extend Finders
    LIMIT = 10
    # @return [String]
    attr_accessor :name
    def initialize(name); end
    def [](key); end
    def <=>(other); end
    def +(other); end
    def empty?; end
  end

  class Draft < Base
    undef_method :autosave
  end

  module Text
    def squish(text); end
    module_function :squish
  end

  class HashWithIndifferentAccess; end
  # Every order is a {Shop::Cart} first. See {Shop::Cart#total}.
  class Order; end
  module Legacy
    class Abacus
      # Adds up.
      def total; end
    end
  end
  class Cart
    # Adds up.
    def total; end
  end
  class Bill
    def total; end
  end
  class Accrual
    # Adds up.
    # @deprecated
    def total; end
  end
end`

const README = `# Welcome

Hello.

## Shipping parcels

${'Some filler comes first. '.repeat(20)}Couriers deliver each parcel <b>& more</b> to the warehouse.

## 設定

倉庫の場所を指定します。
`

let site
const search = (q, more = {}) => site.json(`/gems/shop/search.json?${new URLSearchParams({ q, ...more })}`)
const pathsOf = (results) => results.map(({ path }) => path)
const found = async (q, list = '') => pathsOf((await search(q, { list })).results)

beforeAll(async () => {
  const audit = (await build(AUDIT, { gem: { name: 'audit' } })).registry
  const files = { 'lib/shop.rb': SHOP, 'README.md': README }
  const shop = (await build(files, { gem: { name: 'shop' }, dependencies: [audit] })).registry
  site = await startSite([audit, shop])
})
afterAll(() => site.close())

describe('what people paste', () => {
  test.each([
    ['Base.find', 'Shop::Finders#find'],
    ['Shop::Draft.find()', 'Shop::Finders#find'],
    [' Shop :: Base # empty? ', 'Shop::Base#empty?'],
    ['::Shop::Base', 'Shop::Base'],
    ['::Shop::Base.find(id: 1)', 'Shop::Finders#find'],
    ['cart.total', 'Shop::Cart#total'],
    ['Shop::Base::LIMIT', 'Shop::Base::LIMIT'],
    ['Base#[]', 'Shop::Base#[]'],
    ['<=>', 'Shop::Base#<=>'],
    ['+', 'Shop::Base#+'],
    ['name=', 'Shop::Base#name='],
    ['Draft#name=', 'Shop::Base#name='],
    ['Draft.new', 'Shop::Base#initialize'],
    ['Base#initialize', 'Shop::Base#initialize'],
    ['Text#squish', 'Shop::Text#squish'],
    ['README.md', 'README.md'],
    ['Crat#total', 'Shop::Cart#total'],
    ['Base#find', 'Shop::Finders#find'],
  ])('%s finds %s first', async (query, path) => {
    expect((await found(query))[0]).toBe(path)
  })

  test('an inherited method is found in call order, in other gems too', async () => {
    const { results } = await search('Shop::Draft#save')
    const exact = ['Shop::Timestamps#save', 'Shop::Persistence#save', 'Audit#save']
    expect(pathsOf(results)).toEqual([...exact, 'Shop::Persistence#save!', 'Shop::Persistence#before_save'])
    expect(results[2]).toMatchObject({ gem: 'audit', url: `${site.url}/gems/audit/1.0.0/Audit#save-instance_method` })
  })

  test('a member with two names is found once', async () => {
    expect(await found('name')).toEqual(['Shop::Base#name'])
    expect(await found('squish')).toEqual(['Shop::Text.squish'])
  })
})

describe('ranking', () => {
  test('goes by exact name, prefix, word start and substring', async () => {
    const names = (await found('save')).map((path) => path.replace('Shop::', ''))
    expect(names).toEqual([
      'Persistence#save',
      'Audit#save',
      'Timestamps#save',
      'Persistence#save!',
      'Persistence#before_save',
      'Persistence#autosave',
    ])
  })

  test('then by what is public and documented, and by how much its namespace is used', async () => {
    expect(await found('total')).toEqual(
      ['Cart', 'Legacy::Abacus', 'Bill', 'Accrual'].map((owner) => `Shop::${owner}#total`),
    )
  })

  test('the page marks the matches and counts them', async () => {
    const page = await site.text('/gems/shop/search?q=save&list=methods')
    expect(page).toContain('before_<mark>save</mark>')
    expect(page).toContain('6 matches')
  })
})

describe('where nothing matches', () => {
  test('the other lists that have matches are named', async () => {
    const { total, elsewhere } = await search('total', { list: 'classes' })
    expect({ total, elsewhere }).toEqual({ total: 0, elsewhere: [{ list: 'methods', total: 4 }] })
    expect((await search('warehouse')).elsewhere).toEqual([{ list: 'text', total: 1 }])
  })

  test.each([
    ['find_or_crate_by', 'Shop::Finders#find_or_create_by'],
    ['svae', 'Shop::Persistence#save'],
    ['HWIA', 'Shop::HashWithIndifferentAccess'],
    ['Shop::HWIA', 'Shop::HashWithIndifferentAccess'],
    ['NotFound', 'Shop::RecordNotFound'],
    ['Shpo::Base', 'Shop::Base'],
    ['Crat#totl', 'Shop::Cart#total'],
    ['Draft::empty?', 'Shop::Base#empty?'],
    ['find or create by', 'Shop::Finders#find_or_create_by'],
    ['REDME.md', 'README.md'],
  ])('%s suggests %s', async (query, path) => {
    const { total, near } = await search(query)
    expect({ total, first: near[0]?.path }).toEqual({ total: 0, first: path })
  })

  test('nonsense suggests nothing', async () => {
    expect(await search('zzyzx')).toEqual({ total: 0, results: [], elsewhere: [], near: [] })
  })
})

describe('by type', () => {
  test.each([
    ['returns:String', ['Shop::Base#name']],
    ['takes:Hash', ['Shop::Finders#find', 'Shop::Finders#find_or_create_by']],
    ['takes:Hash create', ['Shop::Finders#find_or_create_by']],
    ['takes: hash returns:Array', ['Shop::Finders#find']],
    ['Base.find returns:Array', ['Shop::Finders#find']],
    ['raises:RecordNotFound', ['Shop::Persistence#save', 'Shop::Timestamps#save']],
    ['returns:Hash', []],
  ])('%s', async (query, paths) => {
    expect((await found(query)).sort()).toEqual(paths)
  })
})

describe('full text', () => {
  test.each([
    ['writing records', '/Shop/Persistence#save-instance_method'],
    ['deleted', '/Shop/Persistence#save-instance_method'],
    ['how do I overwrite', '/Shop/Base#optimistic-locking'],
    ['courier', '/file/README.md#shipping-parcels'],
    ['parcel wareh', '/file/README.md#shipping-parcels'],
    ['倉庫', `/file/README.md#${encodeURIComponent('設定')}`],
  ])('%s lands on %s', async (query, address) => {
    const { results } = await search(query, { list: 'text' })
    expect(results.map(({ url }) => url)).toEqual([`${site.url}/gems/shop${address}`])
  })

  test('needs every word', async () => {
    expect(await found('database warehouse', 'text')).toEqual([])
  })

  test('shows the words in a snippet, as text', async () => {
    const page = await site.text('/gems/shop/search?q=courier+warehouse&list=text')
    expect(page).toMatch(/… [^<]*<mark>Couriers<\/mark> deliver each parcel &amp; more to the <mark>warehouse<\/mark>/)
  })
})

describe('search.json', () => {
  test('is open to any origin, and links in the form by which it was reached', async () => {
    const response = await site.get('http://shop.localhost/1.0.0/search.json?q=empty%3F')
    expect(response.headers.get('Access-Control-Allow-Origin')).toBe('*')
    const url = 'http://shop.localhost/1.0.0/Shop/Base#empty%3F-instance_method'
    expect(await response.json()).toMatchObject({
      total: 1,
      results: [{ gem: 'shop', path: 'Shop::Base#empty?', url }],
    })
  })

  test.each([
    [`q=${'a'.repeat(201)}`, 'q may have at most 200 characters'],
    ['list=things', 'list must be one of classes, methods, exceptions, constants, docs, text'],
    ['limit=-1', 'limit must be a whole number'],
  ])('refuses bad parameters (%#)', async (query, error) => {
    const response = await site.get(`/gems/shop/search.json?${query}`)
    expect({ status: response.status, ...(await response.json()) }).toEqual({ status: 400, error })
  })
})

test('each gem has an OpenSearch description', async () => {
  const response = await site.get('http://shop.localhost/opensearch.xml')
  expect(response.headers.get('Content-Type')).toContain('application/opensearchdescription+xml')
  expect(await response.text()).toContain('template="http://shop.localhost/search?q={searchTerms}"')
})
