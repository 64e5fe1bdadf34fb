import { expect, test } from 'vitest'
import { described, docOf, linksIn } from './support.js'

const RUBY = 'https://docs.ruby-lang.org/en/3.4'

test.each(['rdoc', 'markdown'])("YARD's links in %s", async (markup) => {
  const { html, problems } = await docOf(
    `{Quay#moor_at the *one* way}, {#open}, {Quay.build}, {::Harbour::BERTHS}, {open}, {String#empty?}, {Net::HTTP},
{file:docs/tides.md#Low_Water}, {https://example.com/a#b.1 the tide
tables}, !{Quay}, \\{Pier}, {name}, {Some other words}.`,
    { '.yardopts': `-m ${markup}`, 'docs/tides.md': '## Low water' },
  )
  expect(linksIn(html).map((link) => link.replace('\n', ' '))).toEqual([
    'the one way -> /Harbour/Quay#moor_at-instance_method',
    '#open -> /Harbour#open-instance_method',
    'Quay.build -> /Harbour/Quay#build-class_method',
    '::Harbour::BERTHS -> /Harbour#BERTHS-constant',
    'open -> /Harbour#open-instance_method',
    `String#empty? -> ${RUBY}/String.html#method-i-empty-3F`,
    `Net::HTTP -> ${RUBY}/Net/HTTP.html`,
    'tides -> /file/docs/tides.md#low-water',
    'the tide tables -> https://example.com/a#b.1',
  ])
  expect(html).toContain('{Quay}, {Pier}, {name}, {Some other words}.')
  expect(problems).toEqual([])
})

test.each(['rdoc', 'markdown'])('each operator has its own address in %s, encoded once', async (markup) => {
  const names = ['+', '-@', '*', '**', '[]', '[]=', '<=>', '<<', '%', '&', '`', 'on?', 'on!']
  const source = `# ${names.map((name) => `{#${name}}`).join(', ')}\nclass A\n${names.map((name) => `def ${name}(*); end`).join('\n')}\nend`
  const { find } = await described({ 'lib/x.rb': source, '.yardopts': `-m ${markup}` })
  const addresses = linksIn(find('A').doc.html).map((link) =>
    decodeURIComponent(link.split(' -> ')[1].replace('&amp;', '&')),
  )
  expect(addresses).toEqual(names.map((name) => `/A#${name}-instance_method`))
})

test('names are looked up through nesting, ancestors and constant aliases', async () => {
  const { find } = await described(`class Rope; end
module Deck
  class Rope; def coil; end; end
  Line = Rope
  class Base; class Knot; end; def tie; end; end
  # {Rope} {::Rope} {Knot} {#tie} {Line#coil}
  class Hand < Base; end
end`)
  expect(linksIn(find('Deck::Hand').doc.html).map((link) => link.split(' -> ')[1])).toEqual([
    '/Deck/Rope',
    '/Rope',
    '/Deck/Base/Knot',
    '/Deck/Base#tie-instance_method',
    '/Deck/Rope#coil-instance_method',
  ])
})

test('a dead reference keeps its text and names its line', async () => {
  const { html, problems } = await docOf('Fine.\nSee {Pier},\n{Quay#sink that}, and {file:gone.md}.')
  expect(html).toBe('<p>Fine. See <code>Pier</code>, that, and gone.</p>')
  expect(problems).toEqual([
    'lib/x.rb:2 reference: cannot resolve Pier',
    'lib/x.rb:3 reference: cannot resolve Quay#sink',
    'lib/x.rb:3 reference: cannot resolve file:gone.md',
  ])
})

test('a name that a missing dependency may define is not called dead', async () => {
  const gem = { dependencies: [{ name: 'harbour-lights', requirement: '>= 0' }] }
  const { problems } = await docOf('{Beacon} {Harbour::Lights} {Quay::Crane}', {}, { gem })
  expect(problems).toEqual(['lib/x.rb:1 reference: cannot resolve Quay::Crane'])
})

test('links, ancestors and inherited comments reach into dependencies', async () => {
  const base = await described('class Hull\n# See {Hull}.\ndef float; end\nend\nclass String; def knots; end; end', {
    gem: { name: 'hull' },
  })
  const { find } = await described('# {Hull#float} {String}\nclass Boat < Hull; def float; end; end', {
    dependencies: [base.registry],
  })
  expect(linksIn(find('Boat').doc.html)).toEqual([
    'Hull#float -> gem:hull/1.0.0/Hull#float-instance_method',
    `String -> ${RUBY}/String.html`,
  ])
  expect(find('Boat').superclass.address).toBe('gem:hull/1.0.0/Hull')
  expect(linksIn(find('Boat#float').doc.html)).toEqual(['Hull -> gem:hull/1.0.0/Hull'])
})

test('@see links to objects and URLs, and shows anything else as text', async () => {
  const { tags } = await docOf('@see Quay\n@see #open How to open\n@see https://example.com\n@see the pilot book')
  expect(tags.map(({ html }) => html)).toEqual([
    '<a href="/Harbour/Quay"><code>Quay</code></a>',
    '<a href="/Harbour#open-instance_method">How to open</a>',
    '<a href="https://example.com">https://example.com</a>',
    'the pilot book',
  ])
})

test('ids do not clash within a page', async () => {
  const { find } = await described(
    '# == Usage\n# == Main\nclass A\n# == Usage\nattr_accessor :a\n# (see #a)\ndef b; end\nend',
  )
  const html = [find('A'), ...find('A').methods].map(({ doc }) => doc.html).join()
  const ids = [...html.matchAll(/ id="([^"]*)"/g)].map(([, id]) => id)
  expect(ids).toEqual(['usage', 'user-content-main-', 'usage-1'])
})

test("RDoc's labels lead to a heading, in a link or in prose, and one for a section is not broken", async () => {
  const { find, problems } = await described(`# = Is it #low_tide?
# = High Water
class Quay
  # :section: Mooring Lines

  # {a}[rdoc-ref:Quay@Is+it+-23low_tide-3F], Quay@High+Water, {b}[rdoc-ref:Quay@Mooring+Lines], Ann@Example.com
  def moor; end
end`)
  expect(linksIn(find('Quay#moor').doc.html)).toEqual([
    'a -> /Quay#is-it-low_tide',
    'High Water at Quay -> /Quay#high-water',
    'b -> /Quay',
  ])
  expect(problems).toEqual([])
})
