import { describe, expect, test } from 'vitest'
import { textOf } from '../../src/model/html.ts'
import { build } from '../support/gems.js'

const memberOf = ({ namespaces }, path) =>
  namespaces.flatMap(({ methods, constants }) => [...methods, ...constants]).find((each) => each.path === path)
const signaturesOf = (registry, path) => memberOf(registry, path).signatures.map(({ html }) => textOf(html))

describe('a sig', () => {
  test.each([
    ['void', 'm', ' ⇒ void'],
    ['params(a: String, b: Integer).returns(T.nilable(A))', 'm(a, b: 1)', '(String a, ?b: Integer) ⇒ A?'],
    ['override.returns(T.any(A, NilClass))', 'm', ' ⇒ (A | nil)'],
    ['returns(T.nilable(T.any(A, T::Boolean)))', 'm', ' ⇒ (A | bool)?'],
    ['returns(T::Hash[Symbol, T::Array[::A]]).checked(:never)', 'm', ' ⇒ Hash[Symbol, Array[A]]'],
    [
      'params(r: A, o: T.untyped).returns([A, { id: Integer }])',
      'm(*r, **o)',
      '(*A r, **untyped o) ⇒ [A, { id: Integer }]',
    ],
    ['params(b: T.proc.params(x: A).void).returns(T.self_type)', 'm(&b)', ' { (A x) -> void } ⇒ self'],
    ['params(b: T.nilable(T.proc.bind(A).returns(A))).void', 'm(&b)', ' ?{ () [self: A] -> A } ⇒ void'],
    ['params(f: T.proc.void, c: T.class_of(A)).void', 'm(f, c)', '(^() -> void f, singleton(A) c) ⇒ void'],
    ['type_parameters(:U).params(u: T.type_parameter(:U)).returns(T.noreturn)', 'm(u)', '[U](U u) ⇒ bot'],
  ])('reads %s', async (sig, head, shown) => {
    const { registry, warnings } = await build(`class A\n  sig { ${sig} }\n  def ${head}; end\nend`)
    expect(warnings).toEqual([])
    expect(signaturesOf(registry, 'A#m')).toEqual([shown])
  })

  test('links its types, feeds the search by type, and keeps the comments on both of its sides', async () => {
    const { registry, objects } = await build(`class Loaf; end
      class Baker
        # Kneads.
        sig do
          params(flour: String).returns(Loaf)
        end
        # rubocop:disable Metrics/AbcSize
        private def knead(flour); end
        sig(:final) { returns(Loaf) }
        # The last one.
        attr_accessor :loaf
        def rest; end
      end`)
    const [{ html, takes, returns }] = memberOf(registry, 'Baker#knead').signatures
    expect([takes, returns]).toEqual([['String'], ['Loaf']])
    expect(html).toContain('href="/Loaf"')
    expect(objects.get('Baker#knead')).toMatchObject({ summary: 'Kneads.', visibility: 'private' })
    expect(objects.get('Baker#loaf').summary).toBe('The last one.')
    expect(signaturesOf(registry, 'Baker#loaf=')).toEqual(['(Loaf value) ⇒ Loaf'])
    expect(signaturesOf(registry, 'Baker#rest')).toEqual([''])
  })

  test("is not a gem's own method of that name", async () => {
    const { objects } = await build(
      'class A\n def self.sig(&b) = class_eval(&b)\n sig { attr_reader :x }\n def y; end\nend',
    )
    expect(objects.has('A#x')).toBe(true)
  })
})

test("a struct's fields are typed attributes, and T.let keeps a constant's value", async () => {
  const { registry, objects } = await build(`class Order < T::Struct
      KINDS = T.let(%i[big small], T::Array[Symbol])
      KINDS.each { |kind| define_method("#{kind}?") {} }
      # Who pays.
      const :buyer, String
      prop :note, T.nilable(String), default: nil
    end
    class Loose
      include T::Props
      prop :size, Integer, immutable: true
    end`)
  const methods = [...objects.keys()].filter((path) => path.includes('#'))
  expect(methods.sort()).toEqual([
    'Loose#size',
    ...['big?', 'buyer', 'note', 'note=', 'small?'].map((m) => `Order#${m}`),
  ])
  expect(objects.get('Order#buyer').summary).toBe('Who pays.')
  expect(signaturesOf(registry, 'Order#note')).toEqual([' ⇒ String?'])
  expect(textOf(memberOf(registry, 'Order::KINDS').typeHtml)).toBe('Array[Symbol]')
})

describe('an RBI file', () => {
  const shop = 'module Shop\n  class Cart\n    attr_reader :size\n    def self.open(id); end\n  end\nend\n'
  const rbi = `module Shop
  class Cart
    extend T::Generic
    Alias = T.type_alias { String }
    # How many.
    sig { returns(Integer) }
    def size; end
    sig { returns(String) }
    attr_reader :made_later
    class << self
      sig { params(id: Integer).returns(T.attached_class) }
      sig { params(id: String).void }
      def open(id); end
    end
  end
end
`

  test('types what the code defines, and declares the rest', async () => {
    const { registry, objects, warnings } = await build({
      'lib/x.rb': shop,
      'rbi/x.rbi': rbi,
      'sorbet/rbi/y.rbi': 'class Y; end',
    })
    expect(warnings).toEqual([])
    expect(signaturesOf(registry, 'Shop::Cart.open')).toEqual(['(Integer id) ⇒ instance', '(String id) ⇒ void'])
    expect(objects.get('Shop::Cart#size')).toMatchObject({ summary: 'How many.', file: 'lib/x.rb', synthetic: false })
    expect(objects.get('Shop::Cart#made_later')).toMatchObject({ file: 'rbi/x.rbi', line: 9, synthetic: true })
    expect([...objects.keys()].filter((path) => /Alias|^[TY]\b/.test(path))).toEqual([])
  })

  test('keeps its lines when it is read in pieces', async () => {
    const filler = `module Shop\n${'  # A long remark.\n'.repeat(12_000)}end\n`
    const { registry, objects } = await build({ 'lib/x.rb': shop, 'rbi/x.rbi': filler + rbi })
    expect(objects.get('Shop::Cart#made_later').line).toBe(12_011)
    expect(textOf(registry.sources.find(({ file }) => file === 'rbi/x.rbi').html)).toBe(filler + rbi)
  })

  test('gives way to its twin in RBS', async () => {
    const sig = 'module Shop\n  class Cart\n    def size: () -> Float\n  end\nend'
    const { registry } = await build({ 'lib/x.rb': shop, 'rbi/x.rbi': rbi, 'sig/x.rbs': sig })
    expect(signaturesOf(registry, 'Shop::Cart#size')).toEqual([' ⇒ Float'])
    expect(registry.sources.map(({ file }) => file)).toEqual(['lib/x.rb', 'sig/x.rbs'])
  })
})
