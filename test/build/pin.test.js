import fc from 'fast-check'
import { expect, test } from 'vitest'
import { parseLockfile } from '../../src/model/lockfile.ts'
import { decodePin, encodePin, pinOf } from '../../src/model/pin.ts'

const section = (kind, remotes, ...specs) =>
  `${kind}\n${remotes.map((remote) => `  remote: ${remote}\n`).join('')}  specs:\n${specs.map((spec) => `    ${spec}\n`).join('')}\n`

test('a pin has only the gems that are sure to come from rubygems.org, and Ruby', () => {
  const lockfile = [
    section('GIT', ['https://rubygems.org/'], 'forked (1.0)'),
    section('PATH', ['.'], 'own (1.0)'),
    section('GEM', ['https://rubygems.org/'], 'rack (3.0.8)', 'pg (1.5.0-x86_64-linux)', 'twice (1.0)'),
    section('GEM', ['https://rubygems.org.example.com/'], 'alike (1.0)', 'twice (2.0)'),
    section('GEM', ['https://gems.example.com/', 'https://rubygems.org/'], 'merged (1.0)'),
    section('GEM', [], 'unsourced (1.0)'),
    'RUBY VERSION\n   ruby 3.3.4p94\n',
  ]
  const { pin, withheld } = pinOf(parseLockfile(lockfile.join('')))
  expect(Object.fromEntries(pin)).toEqual({ rack: '3.0.8', pg: '1.5.0', ruby: '3.3' })
  expect(withheld.sort()).toEqual(['alike', 'forked', 'merged', 'own', 'twice', 'unsourced'])
})

test('any pin is read back from its text, which a cookie and a link take as it is', () => {
  const entry = fc.tuple(fc.stringMatching(/^a{0,40}[\w.-]{0,5}[a-z]$/), fc.stringMatching(/^\d(\.[\da-z]{1,3}){0,3}$/))
  const property = fc.property(fc.array(entry, { minLength: 1 }), (entries) => {
    const text = encodePin(new Map(entries))
    expect(text).toMatch(/^[\w.:/-]+$/)
    expect(decodePin(text)).toEqual(new Map(entries))
  })
  fc.assert(property, { seed: 21 })
})

test.each(['', 'rack', '0rack:', '0rack:3.0/0<b>:1', '0rack:3.0/4-te'])('"%s" is no pin', (text) => {
  expect(decodePin(text)).toBeNull()
})
