import { describe, expect, test } from 'vitest'
import { textOf } from '../../../src/model/html.ts'
import { bare, commented, described, docOf } from './support.js'

const brief = ({ tag, name, key, types, text }) =>
  [`@${tag}`, name, key, types && `[${types}]`, text].filter(Boolean).join(' ')

async function methodOf(text, params = '', settings = {}) {
  const { find, problems } = await described({
    'lib/x.rb': `class A\n${commented(text)}\ndef m(${params}); end\nend`,
    ...settings,
  })
  const { doc, signatures } = find('A#m')
  return { html: bare(doc.html), tags: doc.tags.map(brief), signature: textOf(signatures[0].html), problems }
}

describe('TomDoc', () => {
  test('gives parameters, options, examples and outcomes', async () => {
    const text = `Public: Splice two
        ropes.

ends    - The Array of ends, which may
          be frayed.
options - The Hash of choices:
          :long - Whether to taper it.

Examples

  m([a, b])

  # => rope

Yields each strand.
Returns the spliced
  Rope.
Raises an ArgumentError if one is missing.`
    expect(await methodOf(text, 'ends, options = {}')).toMatchObject({
      html: '<p>Splice two ropes.</p>',
      tags: [
        '@param ends The Array of ends, which may\nbe frayed.',
        '@param options The Hash of choices:',
        '@option options :long Whether to taper it.',
        '@example m([a, b])\n\n# => rope',
        '@yield each strand.',
        '@return the spliced\nRope.',
        '@raise [ArgumentError] if one is missing.',
      ],
      problems: [],
    })
  })

  test.each([
    ['Internal: Coil it.\n\nReturns nothing.', ['@return [void]', '@api private']],
    ['Deprecated: Coil it.', ['@deprecated']],
    ['Coil it.\n\nrope - A Rope.\n\nReturns a Coil.', ['@param rope A Rope.', '@return a Coil.']],
  ])('is known by its look in %j', async (text, tags) => {
    expect(await methodOf(text, 'rope')).toMatchObject({ html: '<p>Coil it.</p>', tags })
  })

  test('needs a setting where a comment could be plain prose', async () => {
    const text = 'Coil it.\n\nReturns a Coil.'
    expect((await methodOf(text)).tags).toEqual([])
    for (const option of ['--plugin yard-tomdoc', '--markup tomdoc']) {
      expect((await methodOf(text, '', { '.yardopts': option })).tags).toEqual(['@return a Coil.'])
    }
  })
})

test('other words for YARD’s tags give a signature', async () => {
  const text = `@parameter rope [Rope | Nil] What to haul.
@yields {|hand| ...} For each pull.
\t@parameter hand [Symbol] Left or right.
@returns [Integer] The pulls.
@raises [IOError] If it parts.`
  expect(await methodOf(text, 'rope', { 'lib/rope.rb': 'class Rope; end' })).toEqual({
    html: '',
    tags: [
      '@param rope [Rope | Nil] What to haul.',
      '@yield [hand] For each pull.',
      '@yieldparam hand [Symbol] Left or right.',
      '@return [Integer] The pulls.',
      '@raise [IOError] If it parts.',
    ],
    signature: '(rope) {|hand| ... } ⇒ Integer',
    problems: [],
  })
})

test('@attribute with a type describes the attribute below, and declares no other', async () => {
  const { find } = await described('class A\n# @attribute [Integer] The depth.\nattr :depth\nend')
  expect(find('A').methods.map(({ name, doc }) => [name, doc.summary])).toEqual([['depth', 'The depth.']])
})

test('an option inside another keeps its subscript', async () => {
  const { tags } = await methodOf(
    '@option options [String] :proxy[:user] Who.\n@option options :proxy[:port] Where.',
    'options',
  )
  expect(tags).toEqual(['@option options :proxy[:user] [String] Who.', '@option options :proxy[:port] Where.'])
})

test('an unknown tag has a title, and one warning with its count', async () => {
  const { find, problems } = await described(
    'class A\n# @ship.class 2\ndef a; end\n# @ship.class 3\nattr_accessor :b\nend',
  )
  expect(find('A#a').doc.tags).toMatchObject([{ tag: 'ship.class', title: 'Ship class', text: '2' }])
  expect(problems).toEqual(['lib/x.rb:2 tag: unknown tag @ship.class (2 times)'])
})

test('RDoc’s older directives need no colon before them, after ##', async () => {
  const { find } = await described(`class Hold
  ##
  # method: volume
  # :call-seq: volume -> float
  #
  # In cubic metres.

  ##
  # singleton-method: flooded
  # Those with water in.

  ##
  # attr_reader: hatch
  # The way in.

  # method: guesswork
  def weigh; end
end`)
  expect(find('Hold').methods.map(({ path, doc }) => `${path}: ${doc.text}`)).toEqual([
    'Hold#volume: In cubic metres.',
    'Hold#hatch: The way in.',
    'Hold#weigh: method: guesswork',
    'Hold.flooded: Those with water in.',
  ])
  expect(textOf(find('Hold#volume').signatures[0].html)).toBe('volume -> float')
})

test('@!parse above a class made with a block describes that class', async () => {
  const { find, objects } = await described(`module Rig
  class Plan < Struct; end
  # @!parse
  #   # How the sails are set.
  #   # @!attribute reefs
  #   #   @return [Integer] how many are in
  #   class SailPlan < Plan; end
  SailPlan = Plan.new(:reefs, :angle) do
    def full? = reefs.zero?
  end
end`)
  expect([...objects.keys()].filter((path) => path.includes('SailPlan::'))).toEqual([])
  expect(find('Rig::SailPlan')).toMatchObject({
    superclass: { path: 'Rig::Plan' },
    doc: { text: 'How the sails are set.' },
  })
  expect(find('Rig::SailPlan#reefs').doc.tags.map(brief)).toEqual(['@return [Integer] how many are in'])
  expect(find('Rig::SailPlan').methods.map(({ name }) => name)).toEqual(expect.arrayContaining(['angle', 'full?']))
})

describe('a comment whose markup nothing names', () => {
  test('is Markdown if it has reference links, with kramdown’s notes and definitions', async () => {
    const { html } = await docOf(`See the [chart][1] for a +depth+.

<note markdown="1"> * Sound **twice**.

 </note>

Tides

: * Spring
    * High
^

[1]: https://example.com/chart`)
    expect(html.replace(/\n/g, '')).toBe(
      '<p>See the <a href="https://example.com/chart">chart</a> for a <code>depth</code>.</p>' +
        '<div class="alert alert-note"><p class="alert-title">Note</p><ul><li>Sound <strong>twice</strong>.</li></ul></div>' +
        '<dl class="label-list"><dt>Tides</dt><dd><ul><li>Spring<ul><li>High</li></ul></li></ul></dd></dl>',
    )
  })

  test.each(['rdoc', 'markdown'])('may indent a list of options in %s, but one of YAML is code', async (markup) => {
    const htmlOf = async (list) =>
      (await docOf(`Takes:\n\n${list.replace(/^/gm, '    ')}`, { '.yardopts': `-m ${markup}` })).html
    expect((await htmlOf('* +depth+: in\n  metres\n* +tide+: high')).replace(/\n/g, ' ')).toBe(
      '<p>Takes:</p><ul><li><code>depth</code>: in metres</li><li><code>tide</code>: high</li></ul>',
    )
    expect(await htmlOf('- name: north\n- name: south')).toContain('<pre')
  })
})

describe('settings', () => {
  const TILL = 'class A\n# @api private\ndef a; end\n# @api public\ndef b; end\n# @todo\ndef c; end\nend'
  const withQuery = (query) => described({ 'lib/x.rb': TILL, '.yardopts': `--title A\n--query '${query}'` })

  test.each([
    ['@api.text != "private"', ['a']],
    ['@api.text == "public" || object.type == :class', ['a', 'c']],
    ['!(has_tag?(:todo) && @api.nil?)', ['c']],
    ['!%w[private semi].include?(@api.text)', ['a']],
  ])('--query %s hides %j', async (query, hidden) => {
    const { find, problems } = await withQuery(query)
    expect([find('A').methods.flatMap(({ name, nodoc }) => (nodoc ? name : [])), problems]).toEqual([hidden, []])
  })

  test('a query that cannot be read is reported, and hides nothing', async () => {
    const { find, problems } = await withQuery('object.file.end_with?("a")')
    expect(find('A#a').nodoc).toBe(false)
    expect(problems).toEqual([expect.stringMatching(/^\.yardopts:2 settings: the query .* end_with\? cannot be read/)])
  })

  test('a slip gets a warning with its line', async () => {
    const { problems } = await described({
      'lib/x.rb': TILL,
      '.yardopts': '--markup markdwn\n--readme Nope.md\nextra\\*.rb',
      '.rdoc_options': '---\nmain_page: A\nmarkup: markdown.',
    })
    expect(problems).toEqual([
      '.rdoc_options:3 settings: unknown markup markdown.',
      '.yardopts:1 settings: unknown markup markdwn',
      '.yardopts:2 settings: the README Nope.md is not in the gem',
      '.yardopts:3 settings: a path is written with /, not with \\',
    ])
  })

  test('an exclusion may be a regular expression as Psych writes one', async () => {
    const { find } = await described({
      'lib/x.rb': TILL,
      'lib/secret.rb': 'class B; end',
      '.rdoc_options': 'exclude: !ruby/regexp /secret/',
    })
    expect([find('A')?.path, find('B')?.path]).toEqual(['A', undefined])
  })
})

test.for([
  [
    'options that are indented under their parameter',
    '@param opts [Hash] these:\n\n  @option opts [Integer] :n how\n    many\n\n  @option opts [String] :s what\n@return [nil]',
    [
      '@param opts [Hash] these:',
      '@option opts :n [Integer] how\nmany',
      '@option opts :s [String] what',
      '@return [nil]',
    ],
  ],
  ['a type', '@type [Regexp]', ['@return [Regexp]']],
  ["Merb's mark of an API", 'Runs.\n\n:api: public', ['@api public']],
])('tags are read from %s', async ([, text, tags]) => {
  expect(await methodOf(text, 'opts')).toMatchObject({ tags, problems: [] })
})

test("a signature file's comment on a class is shown only where the code has none", async () => {
  const { find } = await described({
    'lib/x.rb': '# From the +code+.\nclass A; end\nclass B; end',
    'sig/x.rbs': '# From the `code`, copied.\nclass A\nend\n# From the signature.\nclass B\nend',
  })
  expect([find('A').doc.text, find('B').doc.text]).toEqual(['From the +code+.', 'From the signature.'])
})
