import { join } from 'node:path'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { readLockfile } from '../../build/read/sources/lockfile.ts'
import { isGemName, isGemVersion } from '../../build/read/sources/specification.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { parseLockfile } from '../../src/model/lockfile.ts'
import { readRelease } from '../../src/store/index.ts'
import { gemOf, metadataOf, startGemServer } from '../support/archives.js'
import { buildSources } from '../support/batch.js'
import { folderWith } from '../support/cli.js'
import { gemspecOf, installed, useComputer } from '../support/computer.js'

const COMMIT = '0123456789abcdef0123456789abcdef01234567'
const packed = (name, version) => gemOf(metadataOf(name, version))
const titleOf = ({ name, version }) => `${name} ${version}`
const titles = (outcomes, wanted) =>
  outcomes.flatMap(({ status, release }) => (status === wanted ? titleOf(release) : []))

const lockfileFor = (remote) => `GIT
  remote: git@github.com:o/all.git
  revision: ${COMMIT}
  specs:
    edge (0.1.0)

PATH
  remote: engines
  specs:
    admin (0.2.0)
      bundler (>= 1)
      cached (>= 1, < 3)

GEM
  remote: ${remote}
  specs:
    cached (2.0-arm64-darwin)
    cached (2.0-x86_64-linux)
      local
    local (1.0)
    served (1.0)
    vendored (1.0)

PLATFORMS
  ruby

DEPENDENCIES
  admin!
  served (~> 1.0)
  tzinfo-data

BUNDLED WITH
   2.5.0
`

test("a project's gems are built from wherever Bundler keeps them, at the locked versions, once", async () => {
  const { output } = useComputer({
    ...installed('.gem/ruby/3', 'local', '1.0'),
    ...installed('.gem/ruby/3', 'local', '1.1'),
    '.gem/ruby/3/bundler/gems/all-0123456789ab/edge/edge.gemspec': gemspecOf('edge', '0.1.0'),
  })
  const server = await startGemServer({ served: { '1.0': packed('served', '1.0'), 1.1: packed('served', '1.1') } })
  const project = folderWith({
    'shop/Gemfile.lock': lockfileFor(server.url),
    'shop/app/models/cart.rb': 'class Cart; end',
    'shop/engines/admin/admin.gemspec': gemspecOf('admin', '0.2.0'),
    'shop/vendor/cache/cached-2.0-x86_64-linux.gem': packed('cached', '2.0'),
    ...installed('shop/vendor/bundle/ruby/3.3.0', 'vendored', '1.0'),
  })
  const store = memoryStore()
  const build = () => buildSources([join(project, 'shop/Gemfile.lock')], store, { project: true })
  const all = ['local 1.0', 'cached 2.0', 'admin 0.2.0', 'edge 0.1.0', 'served 1.0', 'shop 0.0.0', 'vendored 1.0']
  expect(titles(await build(), 'built')).toEqual(all)
  expect(output()).not.toMatch(/missing|error/)

  const shop = await readRelease(store, { name: 'shop', version: '0.0.0' })
  expect(shop.dependencies.map(titleOf)).toEqual(['local 1.0', 'cached 2.0', 'admin 0.2.0', 'served 1.0'])
  const edge = await readRelease(store, { name: 'edge', version: '0.1.0' })
  expect(edge.gem.repository.blob).toBe(`https://github.com/o/all/blob/${COMMIT}/edge/`)

  expect(titles(await build(), 'unchanged')).toEqual(all)
  expect(server.requests).toEqual(['/info/served', '/gems/served-1.0.gem'])
})

test('each gem that cannot be had is named, and the rest is built', async () => {
  const { output } = useComputer(installed('.gem/ruby/3', 'local', '1.0'))
  const server = await startGemServer({ served: { 1.1: packed('served', '1.1') } })
  const project = folderWith({
    'Gemfile.lock': `${lockfileFor(server.url)}\nCHECKSUMS\n  cached (2.0) sha256=${'0'.repeat(64)}\n`,
    'vendor/cache/cached-2.0.gem': packed('cached', '2.0'),
  })
  expect(titles(await buildSources([join(project, 'Gemfile.lock')], memoryStore(), {}), 'built')).toEqual(['local 1.0'])
  expect(output()).toMatch(/error: served 1\.0: .* has no version 1\.0, which may have been yanked/)
  expect(output()).toMatch(/error: vendored 1\.0: .* has no gem of this name/)
  expect(output()).toMatch(/error: cached 2\.0: .* does not match the lockfile's checksum/)
  expect(output()).toMatch(/error: admin 0\.2\.0: its folder .*engines is missing/)
  expect(output()).toContain('error: edge 0.1.0: Bundler has not checked out all-0123456789ab')
})

test("the remote gives way to Bundler's mirror, and that to --gem-server", async () => {
  useComputer()
  const servers = await Promise.all([1, 2, 3].map(() => startGemServer({ shop: { 1: packed('shop', '1') } })))
  const [remote, mirror, flagged] = servers.map(({ url }) => url)
  const project = folderWith({
    'Gemfile.lock': `GEM\n  remote: ${remote}\n  specs:\n    shop (1)\n`,
    '.bundle/config': `---\nBUNDLE_MIRROR__${remote.toUpperCase().replaceAll('.', '__')}: "${mirror}"\n`,
  })
  const asked = () => servers.map(({ requests }) => requests.length)
  await buildSources([join(project, 'Gemfile.lock')], memoryStore(), {})
  expect(asked()).toEqual([0, 2, 0])
  await buildSources([join(project, 'Gemfile.lock')], memoryStore(), { gemServer: flagged })
  expect(asked()).toEqual([0, 2, 2])
})

test('a merge conflict is named by its line, and both of its sides are read', () => {
  const conflict = [
    '<<<<<<< HEAD',
    '    rack (2.2)',
    '||||||| base',
    '    rack (2.1)',
    '=======',
    '    rack (3.0)',
    '>>>>>>> up',
  ]
  const { gems, problems } = parseLockfile(
    ['GEM', '  specs:', ...conflict, '    rake (13.0)', '    ../x (1)'].join('\n'),
  )
  expect(gems.map(titleOf)).toEqual(['rack 2.2', 'rack 3.0', 'rake 13.0'])
  expect(problems).toEqual([
    { line: 3, message: 'unresolved merge conflict; both sides were read' },
    { line: 11, message: 'cannot read "../x (1)"' },
  ])
})

test('a lockfile reads the same however it was saved', () => {
  const text = lockfileFor('https://gems.example/')
  const saved = [text.replaceAll('\n', ' \r\n'), `\ufeff${text}`, Buffer.from(`\ufeff${text}`, 'utf16le')]
  const read = (content) => readLockfile(join(folderWith({ 'a.lock': content }), 'a.lock'))
  for (const content of saved) expect(read(content)).toEqual(parseLockfile(text))
  expect(() => read('# yarn lockfile v1\n')).toThrow("is not Bundler's lockfile")
})

test('any mangled lockfile gives only legal gems', () => {
  const lines = lockfileFor('x').split('\n')
  const piece = fc.constantFrom(
    ' ',
    '  ',
    '    ',
    '(',
    ')',
    '!',
    '-',
    '=======',
    '<<<<<<<',
    '1.0',
    '../',
    '__proto__',
    ':',
  )
  const line = fc.oneof(fc.constantFrom(...lines), fc.string({ unit: piece }), fc.string({ unit: 'binary' }))
  const isLegal = ({ name, version }) => isGemName(name) && isGemVersion(version)
  const property = fc.property(fc.array(line, { maxLength: 60, size: 'max' }), (mangled) =>
    parseLockfile(mangled.join('\n')).gems.every(isLegal),
  )
  fc.assert(property, { seed: 1, numRuns: Number(process.env.FUZZ_RUNS ?? 500) })
})
