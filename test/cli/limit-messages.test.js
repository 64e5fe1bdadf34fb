// Each limit says which it is, and where it was met.
import fs, { readdirSync, readFileSync } from 'node:fs'
import { syncBuiltinESMExports } from 'node:module'
import { join } from 'node:path'
import { expect, onTestFinished, test, vi } from 'vitest'
import { writeWhole } from '../../build/base/write-whole.ts'
import { folderTree } from '../../build/read/sources/disk.ts'
import { openSource } from '../../build/read/sources/open.ts'
import { likelyGems } from '../../build/reports/ri/installed.ts'
import { read } from '../build/ruby/reading.js'
import { folderWith } from '../support/cli.js'
import { useComputer } from '../support/computer.js'

vi.mock('../../build/read/sources/limits.ts', async (original) => ({ ...(await original()), MAX_FILES: 40 }))

const times = (count, make) => Array.from({ length: count }, (_, at) => make(at))

test.each([
  ['elsifs', `if x == 0 then 0\n${times(1100, (at) => `elsif x == ${at} then ${at}\n`).join('')}else 1 end`],
  ['strings joined by +', `S = "a"${' + "b"'.repeat(1100)}`],
  ['conditions joined by ||', `x = a${' || b'.repeat(1100)}`],
  ['calls', `x = a${'\n.b(1)'.repeat(1100)}`],
  ['ternaries', `x = ${'a ? 1 : '.repeat(1100)}2`],
])('a flat run of 1,100 %s is not nested', async (_, code) => {
  const text = `class A\n${code}\ndef after\n${code}\nend\nend`
  const { methods, warnings, registry } = await read(text)
  expect({ methods, warnings }).toEqual({ methods: ['A#after'], warnings: [] })
  expect(
    registry.sources[0].html
      .replace(/<[^>]+>/g, '')
      .replaceAll('&quot;', '"')
      .trim(),
  ).toBe(text)
})

test('what the last of them defines is found', async () => {
  const branches = times(1100, (at) => `elsif x == ${at}\n`).join('')
  expect((await read(`class A\nif x\n${branches}def last; end\nend\nend`)).methods).toEqual(['A#last'])
})

test.each([
  ['brackets', `\n\nA = ${'['.repeat(1100)}${']'.repeat(1100)}`, 3, 'is nested more than 1,000 levels deep'],
  ['namespaces', `${'module A\n'.repeat(101)}${'end\n'.repeat(101)}`, 100, 'nested 100 levels deep'],
  [
    'steps',
    'class A\nL = (1..999).to_a\nL.each { |a| L.each { |b| [a, b] } }\nend',
    3,
    'over 200,000 steps for one call',
  ],
  ['Markdown', { 'lib/x.rb': '', 'README.md': `${'> '.repeat(201)}x` }, 1, 'is nested more than 200 levels deep'],
])('%s', async (_, code, line, message) => {
  expect((await read(code)).warnings).toMatchObject([
    { line, kind: 'limit', message: expect.stringContaining(message) },
  ])
})

test('a name or a version that is too long', async () => {
  await expect(openSource('a'.repeat(201))).rejects.toThrow('more than 200 characters')
  await expect(openSource(`a@${'1'.repeat(129)}`)).rejects.toThrow('more than 128 characters')
})

test('uploads do not make a project too large, and code that does is named', () => {
  const { output } = useComputer()
  const project = (pathOf) => folderWith({ 'lib/a.rb': '', ...Object.fromEntries(times(50, (at) => [pathOf(at), ''])) })
  expect(folderTree(project((at) => `public/uploads/${at}.png`)).files).toEqual(['lib/a.rb'])
  expect(output()).toBe('')
  expect(folderTree(project((at) => `data/scans/${at}/a.png`)).files).toEqual(['lib/a.rb'])
  expect(output()).toMatch(/data.scans. is left out, since with it there are more than 40 files\n$/)
  expect(() => folderTree(project((at) => `lib/made/${at}.rb`))).toThrow(
    'more than 40 files, most of them in lib/made/',
  )
})

test('a write that meets a full disk leaves no file, and an earlier one as it was', () => {
  const folder = folderWith({ 'old.json': 'old' })
  const write = fs.writeFileSync
  const spy = vi.spyOn(fs, 'writeFileSync').mockImplementation((path) => {
    write(path, '')
    throw Object.assign(new Error('no space left on device'), { syscall: 'write' })
  })
  syncBuiltinESMExports()
  onTestFinished(() => {
    spy.mockRestore()
    syncBuiltinESMExports()
  })
  for (const name of ['old.json', 'new.json']) {
    expect(() => writeWhole(join(folder, name), 'new')).toThrow(`${name}: no space left on device`)
  }
  expect([readdirSync(folder), readFileSync(join(folder, 'old.json'), 'utf8')]).toEqual([['old.json'], 'old'])
})

test.each([
  ['Rack::Request#params', 'rack'],
  ['ActiveRecord::Base.find', 'activerecord'],
  ['Net::HTTP', 'net-http'],
  ['::FactoryBot.define', 'factory_bot'],
  ['RSpec::Core::Example', 'rspec-core'],
])('ri looks for %s in %s', (name, gem) => expect(likelyGems(name)).toContain(gem))
