import { truncateSync } from 'node:fs'
import { join } from 'node:path'
import { gzipSync } from 'node:zlib'
import fc from 'fast-check'
import { Pax } from 'tar'
import { describe, expect, test } from 'vitest'
import { Failure } from '../../build/base/problems.ts'
import { openSource } from '../../build/read/sources/open.ts'
import { gemOf, metadataOf, tarOf } from '../support/archives.js'
import { folderWith } from '../support/cli.js'

const METADATA = metadataOf('shop', '1.10')
const MIB = 1024 * 1024
const open = (bytes, options) => openSource(join(folderWith({ 'x.gem': bytes }), 'x.gem'), options)

describe('a .gem', () => {
  test('gives its files, and its version as written', async () => {
    const source = await open(gemOf(METADATA, { './lib/é b.rb': 'B', README: '', lib: { type: 'Directory' } }))
    expect(source.gem).toMatchObject({ name: 'shop', version: '1.10', requirePaths: ['lib'] })
    expect(source.files).toEqual(['README', 'lib/é b.rb'])
    expect(String(source.read('lib/é b.rb'))).toBe('B')
  })

  test('may be empty, and takes another name and version', async () => {
    const source = await open(gemOf(METADATA, {}), { name: 'mall', gemVersion: '2' })
    expect(source).toMatchObject({ gem: { name: 'mall', version: '2' }, files: [] })
  })

  test('may give a long path in an entry of its own', async () => {
    const path = `lib/${'x'.repeat(200)}.rb`
    const tar = Buffer.concat([new Pax({ path }).encode(), tarOf({ short: '' })])
    expect((await open(gemOf(METADATA, {}, { 'data.tar.gz': gzipSync(tar) }))).files).toEqual([path])
  })

  test('may be very old', async () => {
    const metadata = [
      '--- !ruby/object:Gem::Specification ',
      'name: shop',
      'version: !ruby/object:Gem::Version ',
      '  version: 0.9',
      'date: 2005-03-07 00:00:00 +01:00',
      'author: !binary |',
      '  Wm/Dqw==',
      'homepage: ',
      'summary: "Sells: things"',
      'require_paths: ',
      '  - .',
      'dependencies: ',
      '  - !ruby/object:Gem::Dependency ',
      '    name: rake',
      '    version_requirement: ',
      '    version_requirements: &id001 !ruby/object:Gem::Version::Requirement ',
      '      requirements: ',
      '        - ',
      '          - =',
      '          - !ruby/object:Gem::Version ',
      '            version: 0.4.10',
      '  - { name: flexmock, requirement: *id001 }',
      '  - { name: rspec, type: :development }',
    ].join('\n')
    const { gem } = await open(tarOf({ 'data.tar.gz': gzipSync(tarOf({})), 'metadata.gz': gzipSync(metadata) }))
    expect(gem).toMatchObject({
      version: '0.9',
      date: '2005-03-07',
      authors: ['Zoë'],
      homepage: null,
      requirePaths: ['.'],
    })
    expect(gem.dependencies).toEqual(['rake', 'flexmock'].map((name) => ({ name, requirement: '= 0.4.10' })))
  })

  test('keeps only the links that lead to its own files', async () => {
    const link = (linkpath, type = 'SymbolicLink') => ({ type, linkpath })
    const links = { README: link('doc/a.md'), up: link('../x'), root: link('/doc/a.md'), hard: link('/etc/x', 'Link') }
    expect((await open(gemOf(METADATA, { ...links, 'doc/a.md': 'A' }))).files).toEqual(['README', 'doc/a.md'])
  })

  test('refuses only the file that is too large', async () => {
    const source = await open(gemOf(METADATA, { 'big.rb': Buffer.alloc(16 * MIB + 1), 'small.rb': 'S' }))
    expect(() => source.read('big.rb')).toThrow('is larger than the limit of 16 MiB')
    expect(String(source.read('small.rb'))).toBe('S')
  })
})

describe('a bad .gem is refused', () => {
  const whole = gemOf(METADATA)
  const flipped = Buffer.from(whole)
  flipped[whole.length - 1024 - 490] ^= 1
  const withData = (bytes) => gemOf(METADATA, {}, { 'data.tar.gz': bytes })
  const aliases = Array.from({ length: 30 }, (_, n) => `a${n + 1}: &a${n + 1} [*a${n}, *a${n}]\n`).join('')

  test.each([
    ['it is empty', () => ''],
    ['it is no tar archive', () => '<html>Not found</html>'.repeat(100)],
    ['it has no metadata.gz', () => tarOf({ README: 'x' })],
    ['is damaged', () => whole.subarray(0, whole.length - 1024 - 490)],
    ['does not match its checksum', () => flipped],
    ['is damaged: its data.tar.gz', () => withData(Buffer.from('junk'.repeat(20)))],
    ['not a gem specification', () => gemOf('just words')],
    ['leads outside the gem: "lib/../../x.rb"', () => gemOf(METADATA, { 'lib/../../x.rb': '' })],
    ['leads outside the gem: "/x.rb"', () => gemOf(METADATA, { '/x.rb': '' })],
    ['leads outside the gem: "C:', () => gemOf(METADATA, { 'C:\\x.rb': '' })],
    ['no tar archive', () => withData(gzipSync(gzipSync(tarOf({ 'a.rb': '' }))))],
    ['metadata.gz unpacks to more than the limit of 4 MiB', () => gemOf(' '.repeat(5 * MIB))],
    ['its metadata is over 512 KiB', () => gemOf(`${METADATA}authors: [${'a,'.repeat(MIB / 4)}]`)],
    ['more than 1000 dependencies', () => gemOf(METADATA + '- name: a\n'.repeat(1001))],
    ['expands to more than 1,000,000 values', () => gemOf(`${METADATA}a0: &a0 x\n${aliases}authors: *a30`)],
    ['its metadata cannot be read', () => gemOf(`${METADATA}authors: ${'['.repeat(200)}${']'.repeat(200)}`)],
  ])('%s', async (message, bytes) => {
    await expect(open(bytes())).rejects.toThrow(message)
  })

  test('a bomb whose gzip understates its size', async () => {
    const bomb = Buffer.concat(Array(1024).fill(gzipSync(Buffer.alloc(MIB, 1))))
    await expect(open(withData(bomb))).rejects.toThrow('data.tar.gz unpacks to more than the limit of 64 MiB')
  })

  test('too many files', async () => {
    const tar = Buffer.concat(Array(100_001).fill(tarOf({ 'a.rb': '' }).subarray(0, 512)))
    await expect(open(withData(gzipSync(tar, { level: 1 })))).rejects.toThrow('has more than 100,000 files')
  })

  test('too large an archive', async () => {
    const path = join(folderWith({ 'x.gem': '' }), 'x.gem')
    truncateSync(path, 256 * MIB + 1)
    await expect(openSource(path)).rejects.toThrow('is larger than the limit of 256 MiB')
  })

  test('or read as it was, whichever byte is changed', async () => {
    const change = fc.asyncProperty(fc.nat(whole.length - 1), fc.integer({ min: 1, max: 255 }), async (at, bits) => {
      const bytes = Buffer.from(whole)
      bytes[at] ^= bits
      const result = await open(bytes).catch((error) => error)
      if (!(result instanceof Failure)) expect(String(result.read('lib/empty.rb'))).toBe('module Empty; end')
    })
    await fc.assert(change, { seed: 1, numRuns: 200 })
  })
})
