import { expect, test } from 'vitest'
import { commented, described, linksIn } from './support.js'

const PORT = `
module Port
  class Berth; def moor_at(quay); end; def clear!; end; def clear; end; end
  class Cancel; end
  class Number; end
  class String; end
  class Rails < ::Rails::Engine; end
  class TideTable; end
  class Queue; end # :nodoc:
  module Customs; end
  module S3; end
  module WebSocket; class Frame; end; end
  module CSS; def self.parse; end; end
  class Pilot; class Visa; end; end
  class Berth; class Visa; end; end
  class Cancel; class Visa; end; end
  class Visa; end
  ID = 1
  MAX_DRAUGHT = 9`

async function linked(text, settings = {}) {
  const code = `${PORT}\nclass Pilot\n${commented(text)}\ndef board_ship; end\nend\nend`
  const { doc } = (await described({ 'lib/x.rb': code, ...settings })).find('Port::Pilot#board_ship')
  return [doc, ...doc.tags].flatMap(({ html, typesHtml = '' }) => linksIn(html + typesHtml))
}
const labels = async (...args) => (await linked(...args)).map((link) => link.split(' ')[0])

test.each([
  ['Finds a Berth for the ship.', ['Berth']],
  ['A Berth is found.', ['Berth']],
  ['TideTable has the MAX_DRAUGHT.', ['TideTable', 'MAX_DRAUGHT']],
  ['See Customs for more, or the S3 module.', ['Customs', 'S3']],
  ['+Cancel+ and `ID`, or Port::Number and Berth#moor_at.', ['Cancel', 'ID', 'Port::Number', 'Berth#moor_at']],
])('a name is linked in %j', async (text, expected) => {
  expect(await labels(text)).toEqual(expected)
})

test.each([
  'Number of ships. Cancel the call.',
  'Stored in Amazon S3, under the ID of the ship.',
  'Add this to your Rails app.',
  'It goes through Customs.',
  'Gives the CSS classes, over a WebSocket.',
  'Pay with a Visa card.',
  'From the Berth Authority, the Lord of Berth and the Berth of Dover.',
  'String them on a Set of ropes, in a Process that takes Time.',
  'Neither Hash#tide nor +Array::KNOTS+ is in Ruby, and +Queue+ and Queue#pop are hidden by a nodoc class.',
  'Makes a Pilot, as board_ship and Port::Pilot do.',
])('nothing is linked in %j', async (text) => {
  expect(await labels(text)).toEqual([])
})

test.each([
  ['Gives a String.', 'String.html'],
  ['Gives +String+.', 'String.html'],
  ['Gives {Array}.', 'Array.html'],
  ['Takes `Set`.', 'Set.html'],
  ['ArgumentError is raised.', 'ArgumentError.html'],
  ['As Hash#dig does.', 'Hash.html#method-i-dig'],
  ['As `String#empty?` does.', 'String.html#method-i-empty-3F'],
  ['As `Array#each_slice` does.', 'Enumerable.html#method-i-each_slice'],
  ['As {Array#each_slice} does.', 'Enumerable.html#method-i-each_slice'],
  ['As <tt>File.read(path)</tt> does.', 'IO.html#method-c-read'],
  ['As {Array#tide} once did.', 'Array.html'],
  ['As Object.new does.', 'BasicObject.html#method-c-new'],
  ['As Hash.new does.', 'Hash.html#method-c-new'],
  ['As Kernel.raise does.', 'Kernel.html#method-i-raise'],
  ['Holds a +Mutex+.', 'Thread/Mutex.html'],
  ['Turns by Math::PI.', 'Math.html#PI'],
])('Ruby’s own name is linked in %j', async (text, page) => {
  const addresses = (await linked(text)).map((link) => link.split(' -> ')[1])
  expect(addresses).toEqual([`https://docs.ruby-lang.org/en/3.4/${page}`])
})

test('a class that a gem adds to is still Ruby’s, but what it adds is its own', async () => {
  const { find } = await described('class Hash; def tide; end; end\n# A Hash, Hash#dig, Hash#tide.\nclass A; end')
  expect(linksIn(find('A').doc.html).map((link) => link.replace(/https.*\//, ''))).toEqual([
    'Hash -> Hash.html',
    'Hash#dig -> Hash.html#method-i-dig',
    'Hash#tide -> /Hash#tide-instance_method',
  ])
})

test('the gem that is one of Ruby’s libraries links to its own pages', async () => {
  const code = 'module URI\n  class Generic; end\n  # Makes a URI::Generic.\n  class Maker; end\nend'
  const { find } = await described(code, { gem: { name: 'uri' } })
  expect(linksIn(find('URI::Maker').doc.html)).toEqual(['URI::Generic -> /URI/Generic'])
})

test('a value’s class in a type is Ruby’s, and the gem’s own where it is written in full', async () => {
  const links = await linked('@return [String, Port::String]')
  expect(links).toEqual([expect.stringMatching(/^String -> https:/), 'Port::String -> /Port/String'])
})

test.each(['rdoc', 'markdown'])('a name is linked once under each heading in %s', async (markup) => {
  const text = 'A Berth, a Berth, Berth#clear! and Berth#clear! again.\n\n== More\n\nA Berth.'
  expect(await labels(text, { '.yardopts': `-m ${markup}` })).toEqual(['Berth', 'Berth#clear!', 'Berth'])
})

test('a gem may keep words from being linked, but for its own links', async () => {
  const settings = { '.rdoc_options': '---\nautolink_excluded_words:\n- TideTable\n' }
  const text = 'The TideTable of a Berth. See {the table}[rdoc-ref:TideTable].'
  expect(await linked(text, settings)).toEqual(['Berth -> /Port/Berth', 'the table -> /Port/TideTable'])
})

test('a reopened module says each thing once, and has the standing of its main place', async () => {
  const { find } = await described({
    'lib/port.rb': '# Ships come here. They also go.\n# @api public\n# @see https://example.com\nmodule Port; end',
    'lib/port/a.rb': '# Ships come here\n# @api private\n# @see https://example.com\nmodule Port; def a; end; end',
    'lib/port/b.rb': '# It has cranes.\n# @private\nmodule Port; end',
  })
  const { doc, nodoc } = find('Port')
  expect([doc.text, nodoc]).toEqual(['Ships come here. They also go.\n\nIt has cranes.', false])
  expect(doc.tags.map(({ tag, text }) => `${tag} ${text}`)).toEqual(['api public', 'see '])
  expect(find('Port#a').doc.tags.map(({ text }) => text)).toEqual(['public'])
})

test.each([
  ['that is opened early', 'class Berth # :nodoc:\n  def old; end\nend'],
  ['that hides all', 'class Berth # :nodoc: all\n  class Old; end\nend'],
])('a nodoc shim %s does not hide the real class', async (_, shim) => {
  for (const file of ['lib/a_shim.rb', 'lib/z_shim.rb']) {
    const real = 'class Berth\n  class Bollard; end\n  # Empties it.\n  def clear; end\nend'
    const { find } = await described({ 'lib/berth.rb': real, [file]: shim })
    expect(['Berth', 'Berth::Bollard', 'Berth#clear'].filter((path) => find(path).nodoc)).toEqual([])
  }
})

test('a link passes by a nodoc shim, to the real class in a dependency', async () => {
  const { registry } = await described('# The real one.\nclass TideTable; end', { gem: { name: 'tides' } })
  const shim = 'class TideTable # :nodoc:\nend\n# Reads a TideTable.\n# @return [TideTable]\nclass Pilot; end'
  const { doc } = (await described(shim, { dependencies: [registry] })).find('Pilot')
  expect(linksIn(doc.html + doc.tags[0].typesHtml)).toEqual(Array(2).fill('TideTable -> gem:tides/1.0.0/TideTable'))
})
