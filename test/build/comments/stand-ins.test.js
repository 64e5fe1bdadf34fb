import { describe, expect, test } from 'vitest'
import { textOf } from '../../../src/model/html.ts'
import { described, linksIn } from './support.js'

/** What a reader is told of a method: its signature, its first sentence, whose that is, and where it delegates. */
function shown({ signatures, doc, delegation }) {
  return [textOf(signatures[0].html), doc.summary, doc.inheritedFrom?.path, delegation?.target?.path].filter(Boolean)
}

const CRANE = `
class Crane
  # Lifts a {Load}.
  # @param height [Integer] in metres
  # @return [Load]
  # @since 2.0
  def hoist(load, height: 3); end
  # Turns about.
  def slew(angle); end
  # Lets go.
  def release; end
  # Finds the nearest.
  def self.nearest(to); end
end
class Load; end
`
const HOIST = ['(load, height: 3) ⇒ Load', 'Lifts a Load.', 'Crane#hoist', 'Crane#hoist']

const quay = async (body, more = '') => (await described(`${CRANE}${more}\nclass Quay\n${body}\nend`)).find

describe('a delegation shows its target', () => {
  test.each([
    ['the receiver is named after the class', 'delegate :hoist, to: :crane'],
    ['a tag says what the receiver is', '# @return [Crane]\nattr_reader :gear\ndelegate :hoist, to: :gear'],
    ['the class makes the receiver', 'def initialize\n  @gear = Crane.new\nend\ndef_delegators :@gear, :hoist'],
    ['only one class answers to all the names', 'delegate :hoist, :slew, :release, to: :gear'],
    ['it is written out', 'def hoist(*args, **options, &block) = crane.hoist(*args, **options, &block)'],
    ['it is written with dots', 'def hoist(...)\n  Crane.new.hoist(...)\nend'],
    ['it is sent', '%i[hoist].each { |name| define_method(name) { |*args| crane.public_send(name, *args) } }'],
  ])('where %s', async (_, body) => {
    expect(shown((await quay(body))('Quay#hoist'))).toEqual(HOIST)
  })

  test.each([
    ['one name is all there is to go by', 'delegate :hoist, to: :gear', ''],
    ['the receiver is a literal', 'def initialize\n  @crane = []\nend\ndef_delegators :@crane, :hoist', ''],
    [
      'two classes answer alike',
      'delegate :hoist, :slew, :release, to: :gear',
      'class Derrick; def hoist; end; def slew; end; def release; end; end',
    ],
    ['the arguments are changed', 'def hoist(*args) = crane.hoist(1, *args)', ''],
  ])('but not where %s', async (_, body, more) => {
    const { doc, delegation } = (await quay(body, more))('Quay#hoist')
    expect([doc.html, delegation?.target ?? null]).toEqual(['', null])
  })

  test('with its own text and parameters where it has them, and without the tags that are the target’s alone', async () => {
    const find = await quay(
      '# Unloads.\ndelegate :hoist, to: :crane\ndef self.nearest(ship) = Crane.nearest(ship)\ndelegate :hoist, to: :crane, prefix: true',
    )
    expect(shown(find('Quay#hoist'))).toEqual([HOIST[0], 'Unloads.', 'Crane#hoist'])
    expect(shown(find('Quay.nearest'))).toEqual(['(ship)', 'Finds the nearest.', 'Crane.nearest', 'Crane.nearest'])
    expect(find('Quay#crane_hoist').doc.tags.map(({ tag }) => tag)).toEqual(['param', 'return'])
  })

  test('in another gem, with links that lead there', async () => {
    const { registry } = await described(CRANE, { gem: { name: 'cranes' } })
    const { find } = await described('class Quay; delegate :hoist, to: :crane; end', { dependencies: [registry] })
    const method = find('Quay#hoist')
    expect(shown(method)).toEqual(HOIST)
    expect(method.delegation.target.address).toBe('gem:cranes/1.0.0/Crane#hoist-instance_method')
    expect(linksIn(method.signatures[0].html + method.doc.html)).toEqual(Array(2).fill('Load -> gem:cranes/1.0.0/Load'))
  })

  test('and a ring of them ends', async () => {
    const { find } = await described(
      'class A; def self.go(*a) = B.go(*a); end\nclass B; def self.go(*a) = A.go(*a); end',
    )
    expect(shown(find('A.go'))).toEqual(['(*a)', 'B.go'])
  })
})

describe('an alias', () => {
  test('shows the text of its original', async () => {
    const { find } = await described(`${CRANE}class Crane; alias lift hoist; end`)
    expect(shown(find('Crane#lift'))).toEqual(HOIST.slice(0, 3))
  })

  test('may be declared by an attached macro', async () => {
    const { find } = await described(`${CRANE}
class Crane
  # @!macro [attach] nickname
  #   @!parse alias $1 $2
  def self.nickname(name, old)
    define_method(name) { |*args| Wrapper.new(send(old, *args)) }
  end
  nickname :lift, :hoist
end`)
    expect(find('Crane#lift').aliasOf.path).toBe('Crane#hoist')
    expect(shown(find('Crane#lift'))).toEqual(HOIST.slice(0, 3))
  })
})

describe('an override with no text', () => {
  const LAYERS = `
module Storing
  # Writes the row.
  def save(touch: true); end
end
module Muting
  def save(**) = super # :nodoc:
end
module Timing
  # @api private
  def save(**) = super
end
class Row
  include Storing
  include Muting
  include Timing
end`

  test('shows the next that has some, in the classes that mix its module in', async () => {
    const { find } = await described(LAYERS)
    expect(shown(find('Muting#save'))).toEqual(['(touch: true)', 'Writes the row.', 'Storing#save'])
    expect(find('Timing#save').doc).toMatchObject({ summary: 'Writes the row.', tags: [{ tag: 'api' }] })
  })

  test('shows none if they disagree', async () => {
    const { find } = await described(`${LAYERS}\nclass Game\n# Keeps the score.\ndef save; end\nprepend Muting\nend`)
    expect(find('Muting#save').doc.html).toBe('')
  })
})

describe('a generated method', () => {
  const SYNTAX = `
module Syntax
  def self.enable = Checks.module_exec { def check(value); end; def verify; end }
end
# turn on the default syntax
Syntax.enable`

  test('has what its author declared, and never a remark above a call that names nothing', async () => {
    const { find } = await described(`module Checks\n# @method check\n# Checks a value.\n\nend\n${SYNTAX}`)
    expect([find('Checks#check').doc.text, find('Checks#verify').doc.text]).toEqual(['Checks a value.', ''])
  })

  test('has the comment of a few, but not a remark on many', async () => {
    const flags = (names) => `# Signal flags.\n%w[${names}].each { |name| define_method(name) {} }`
    const find = await quay(`${flags('a b c')}\n${flags('d e f g h i j k l m n')}`)
    expect([find('Quay#a').doc.text, find('Quay#d').doc.text]).toEqual(['Signal flags.', ''])
  })

  test('has its target’s text before a comment that it shares', async () => {
    const find = await quay('# Pass these on.\ndelegate :hoist, :slew, to: :crane')
    expect(shown(find('Quay#hoist'))).toEqual(HOIST)
  })

  test('has what was declared of it on the wrong side', async () => {
    const find = await quay('# @!method moor(ship)\n# Ties up.\n# @!scope class\n\n\ndefine_method(:moor) { |ship| }')
    expect(shown(find('Quay#moor'))).toEqual(['(ship)', 'Ties up.', 'Quay.moor'])
  })
})
