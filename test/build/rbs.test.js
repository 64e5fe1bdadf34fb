import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { textOf } from '../../src/model/html.ts'
import { build } from '../support/gems.js'

function memberOf({ namespaces }, path) {
  return namespaces.flatMap(({ methods, constants }) => [...methods, ...constants]).find((each) => each.path === path)
}
const signaturesOf = (registry, path) => memberOf(registry, path).signatures.map(({ html }) => textOf(html))

describe('signature files', () => {
  const files = {
    'lib/shop.rb': `module Shop
      class Item; end
      class Cart
        LIMIT = 3
        attr_accessor :owner
        # Adds it.
        # @param item the thing to buy
        def add(item, count = 1); end
        def clear; end
      end
    end`,
    'sig/shop.rbs': `module Shop
      class Cart[Item2]
        LIMIT: Integer
        attr_accessor owner: String?
        # Not this text.
        def add: (Item item) -> self
               | (Item item, Integer count) { (Item2) -> void } -> Array[Item]
        # Empties it.
        %a{pure}
        def clear: () -> void
        def self?.total: (*Item items, ?tax: bool) -> Integer
        private
        def audit: () -> void
        alias check audit
        include _Each[Item]
        include Comparable
      end
      # Only declared.
      class Receipt < Item
      end
      interface _Each[T]
        def each: () { (T) -> void } -> void
      end
    end`,
  }

  test('give what exists its overloads, with linked types', async () => {
    const { registry, objects, warnings } = await build(files)
    expect(warnings).toEqual([])
    expect(signaturesOf(registry, 'Shop::Cart#add')).toEqual([
      '(Item item) ⇒ self',
      '(Item item, Integer count) { (Item2) -> void } ⇒ Array[Item]',
    ])
    expect(memberOf(registry, 'Shop::Cart#add').signatures[0].html).toContain('href="/Shop/Item"')
    expect(signaturesOf(registry, 'Shop::Cart#owner')).toEqual([' ⇒ String?'])
    expect(textOf(memberOf(registry, 'Shop::Cart::LIMIT').typeHtml)).toBe('Integer')
    expect(objects.get('Shop::Cart#add')).toMatchObject({
      file: 'lib/shop.rb',
      synthetic: false,
      doc: 'Adds it.',
      params: [{ kind: 'req' }, { kind: 'opt' }],
      tags: [{ name: 'item', text: 'the thing to buy' }],
    })
    expect(objects.get('Shop::Cart#clear').doc).toBe('Empties it.')
  })

  test('add what only they declare', async () => {
    const { objects } = await build(files)
    expect(objects.get('Shop::Receipt')).toMatchObject({
      synthetic: true,
      superclass: 'Shop::Item',
      doc: 'Only declared.',
    })
    expect(objects.get('Shop::Cart.total')).toMatchObject({
      synthetic: true,
      file: 'sig/shop.rbs',
      line: 11,
      params: [
        { kind: 'rest', name: 'items' },
        { kind: 'key', name: 'tax' },
      ],
    })
    expect(objects.get('Shop::Cart#audit').visibility).toBe('private')
    expect(objects.get('Shop::Cart#check').aliasOf).toBe('Shop::Cart#audit')
    expect(objects.get('Shop::Cart').instanceChain).toContain('Comparable')
    expect([...objects.keys()].filter((path) => path.includes('_Each'))).toEqual([])
  })

  test.each([
    ['[T < Numeric] (T, ?T?) -> T', '[T < Numeric](T, ?T?) ⇒ T'],
    ['(?) -> untyped', '(?) ⇒ untyped'],
    [
      '( a:Integer,?b: :x | "y" | -1 , **bool rest, ) -> (A|B)?',
      '(a: Integer, ?b: :x | "y" | -1, **bool rest) ⇒ (A | B)?',
    ],
    [
      '({ id: Integer, ?name: String, :k => nil }) -> [ A, B & C ]',
      '({ id: Integer, ?name: String, :k => nil }) ⇒ [A, B & C]',
    ],
    [
      '(^(A) -> void `class`) ?{ () [self: B] -> void } -> singleton(::A)',
      '(^(A) -> void class) ?{ () [self: B] -> void } ⇒ singleton(A)',
    ],
    ['-> void | ...', ' ⇒ void'],
  ])('read %s', async (written, shown) => {
    const { registry, warnings } = await build({ 'sig/x.rbs': `class A\n  def []=: ${written}\nend` })
    expect(warnings).toEqual([])
    expect(signaturesOf(registry, 'A#[]=')).toEqual([shown])
  })

  test.each(['a', 'z'])('join the overloads that `| ...` spreads, with the main ones in %s.rbs', async (main) => {
    const { registry, objects } = await build({
      [`sig/${main}.rbs`]: 'class A\n  # The main text.\n  def m: (String) -> A\nend',
      'sig/m.rbs': 'class A\n  # An aside.\n  def m: (Symbol) -> A | ...\n  def n: (Symbol) -> A | ...\nend',
      'sig/n.rbs': 'class A\n  def m: (Float) -> A | (nil) -> A | ...\n  def m: ...\nend',
      'lib/x.rb': 'class A\n  #: -> A\n  def n; end\nend',
    })
    expect(signaturesOf(registry, 'A#m')).toEqual(['(String) ⇒ A', '(Symbol) ⇒ A', '(Float) ⇒ A', '(nil) ⇒ A'])
    expect(signaturesOf(registry, 'A#n')).toEqual([' ⇒ A', '(Symbol) ⇒ A'])
    expect(objects.get('A#m')).toMatchObject({ doc: 'The main text.', file: `sig/${main}.rbs` })
  })

  test('a fault is located, and costs only its own declaration', async () => {
    const text =
      'class A\n  def one: () -> void\n  def two: (Integer -> void\n  def three: () ->\n  def four: () -> void\nend\nclass B\n'
    const { objects, warnings } = await build({ 'sig/x.rbs': text })
    expect(warnings.map(({ file, line, message }) => `${file}:${line}: ${message}`)).toEqual([
      'sig/x.rbs:3: cannot read this signature: expected "," or ")", found "->"',
      'sig/x.rbs:5: cannot read this signature: expected a type, found "def"',
      'sig/x.rbs:7: cannot read this signature: B has no "end"',
    ])
    expect(['A#one', 'A#two', 'A#three', 'A#four', 'B'].filter((path) => objects.has(path))).toEqual([
      'A#one',
      'A#four',
      'B',
    ])
  })

  test('nesting without end is refused', async () => {
    const { warnings } = await build({ 'sig/x.rbs': `A: ${'['.repeat(100_000)}` })
    expect(warnings).toMatchObject([{ line: 1, message: expect.stringContaining('nested more than 100') }])
  })
})

describe('inline signatures', () => {
  const inClass = (body) => build(`class A\n${body}\nend`)

  test.each([
    ['#: (String, ?Integer) -> void\ndef m(a, b = 1); end', ['(String a, ?Integer b) ⇒ void']],
    ['#: (String) -> A\n#: (Symbol) -> nil\ndef m(a); end', ['(String a) ⇒ A', '(Symbol a) ⇒ nil']],
    ['#: (\n#|   String,\n#|   by: Integer\n#| ) -> void\ndef m(a, by:); end', ['(String a, by: Integer) ⇒ void']],
    ['# @rbs (String) -> A\n#    | () -> nil\ndef m(a = nil); end', ['(String a) ⇒ A', ' ⇒ nil']],
    ['def m(a) #: [A, A]\nend', ['(untyped a) ⇒ [A, A]']],
    [
      '# @rbs a: String\n# @rbs *rest: A\n# @rbs by: bool\n# @rbs &block: ? (A) -> void\n# @rbs return: A?\ndef m(a, *rest, by: true, &block); end',
      ['(String a, *A rest, ?by: bool) ?{ (A) -> void } ⇒ A?'],
    ],
    ['attr_reader :m #: Array[A]', [' ⇒ Array[A]']],
    ['#: String\nattr_accessor :m', [' ⇒ String']],
  ])('%j', async (body, shown) => {
    const { registry, objects, warnings } = await inClass(`# Does it.\n${body}`)
    expect(warnings).toEqual([])
    expect(signaturesOf(registry, 'A#m')).toEqual(shown)
    expect(objects.get('A#m')).toMatchObject({ doc: 'Does it.', tags: [] })
  })

  test('what follows `--` describes the parameter, the block, the result or the object', async () => {
    const { objects, warnings } = await inClass(`
      # @rbs to: String -- the far bank
      # @rbs *load: Symbol --
      #   what is carried,
      #   heaviest first
      # @rbs &: () -> void -- is told of the landing
      # @rbs gone: A -- was renamed
      # @rbs return: bool -- whether it arrived
      def cross(to, *load, &); end
      # @rbs @oars: Integer -- a private matter
      attr_reader :oars #: Integer -- How many there are.`)
    expect(warnings).toEqual([])
    expect(objects.get('A#cross').tags).toMatchObject([
      { tag: 'param', name: 'to', text: 'the far bank' },
      { tag: 'param', name: 'load', text: 'what is carried,\nheaviest first' },
      { tag: 'yield', text: 'is told of the landing' },
      { tag: 'param', name: 'gone' },
      { tag: 'return', text: 'whether it arrived' },
    ])
    expect(objects.get('A#oars')).toMatchObject({ doc: 'How many there are.', tags: [] })
  })

  test("what is said of a class's type parameter is kept", async () => {
    const { objects } = await inClass('# A hold.\n# @rbs generic T\n#   -- the cargo\nclass M; end')
    expect(objects.get('A::M')).toMatchObject({
      doc: 'A hold.',
      tags: [{ tag: 'param', name: 'T', text: 'the cargo' }],
    })
  })

  test.each([
    '# @override(allow_incompatible: true)\n# @final\n# @without_runtime\n#: -> void\ndef m; end',
    '# @overridable\n# @rbs override\n# @rbs %a{pure}\ndef m; end',
    '# @requires_ancestor: Kernel\n# @interface\n# @sealed\n#: [out E]\nmodule M; end',
    '# @rbs generic unchecked E < A\n# @rbs inherits Array[E]\nclass M < Array #[E]\nend',
    '# @rbs module-self: _Each[A]\nmodule M; end',
    'M = [] #: as Array[A]',
    'M = Kernel #: module-alias',
  ])("a checker's annotation is no prose, tag or warning: %j", async (code) => {
    const { objects, warnings } = await inClass(`# Does it.\n${code}`)
    expect(warnings).toEqual([])
    expect(objects.get('A#m') ?? objects.get('A::M')).toMatchObject({ doc: 'Does it.', tags: [] })
  })

  test('a constant takes its type from the end of its line', async () => {
    const { registry } = await inClass('NAMES = [] #: Array[String]')
    expect(textOf(memberOf(registry, 'A::NAMES').typeHtml)).toBe('Array[String]')
  })

  test('one that cannot be read is located and is still no prose', async () => {
    const { objects, warnings } = await inClass('# Does it.\n#: (String -> void\ndef m(a); end\ndef n #:nodoc:\nend')
    expect(warnings).toMatchObject([{ file: 'lib/x.rb', line: 3, kind: 'signature' }])
    expect(objects.get('A#m').doc).toBe('Does it.')
  })
})

test('no run of RBS makes the build throw, or changes its listing', async () => {
  const words = `class module interface end def type use alias include attr_accessor private self. self?. singleton A ::B _C d
    @e $f : :: :g ( ) [ ] { } , | & ? ^ * ** -> => = < ... %a{ " ' \` # -- 1 <script> return`
  const word = fc.constantFrom('\n', ' ', ...words.split(/\s+/))
  const property = fc.asyncProperty(
    fc.array(word, { maxLength: 50, size: 'max' }),
    fc.constantFrom('', ' '),
    async (parts, gap) => {
      const run = parts.join(gap)
      const line = run.replaceAll('\n', ' ')
      const { registry } = await build({
        'sig/x.rbs': `class A\ndef m: ${run}`,
        'lib/x.rb': `#: ${line}\n# @rbs ${line}\ndef m(d); end`,
      })
      expect(textOf(registry.sources.find(({ language }) => language === 'rbs').html)).toBe(`class A\ndef m: ${run}`)
      expect(
        JSON.stringify(
          registry.namespaces.flatMap(({ methods }) =>
            methods.map(({ signatures }) => signatures.map(({ html }) => html)),
          ),
        ),
      ).not.toContain('<script')
    },
  )
  await fc.assert(property, { seed: 9, numRuns: Number(process.env.FUZZ_RUNS ?? 150) })
})
