import { join } from 'node:path'
import { describe, expect, test } from 'vitest'
import { build } from '../../build/index.ts'
import { isProject } from '../../build/read/sources/project.ts'
import { buildSource } from '../../build/run/single.ts'
import { memoryStore } from '../../build/store/memory.ts'
import { loadRegistry, readRelease } from '../../src/store/index.ts'
import { buildSources } from '../support/batch.js'
import { folderWith } from '../support/cli.js'
import { gemspecOf, installed, useComputer } from '../support/computer.js'

const methodsOf = ({ namespaces }) => namespaces.flatMap(({ methods }) => methods.map(({ path }) => path))
const pathsOf = ({ namespaces }) => namespaces.map(({ path }) => path)

describe('one gem with --deps', () => {
  const macro = 'require "base"; class Form < Base; def self.field(name) = attr_reader(name); end'
  const gems = {
    ...installed('.gem/ruby/3', 'forms', '1.0', macro),
    '.gem/ruby/3/specifications/forms-1.0.gemspec': gemspecOf('forms', '1.0', { base: '>= 0' }),
    ...installed('.gem/ruby/3', 'base', '2.0', 'class Base; end'),
  }
  const shop = (dependencies) =>
    folderWith({
      'shop.gemspec': gemspecOf('shop', '1', dependencies),
      'lib/shop.rb': 'require "forms"; class Order < Form; field :total; end',
    })

  test("has what its dependencies' macros define, and nothing of theirs", async () => {
    useComputer(gems)
    const folder = shop({ forms: '~> 1.0' })
    const { registry } = await buildSource(folder, { deps: true })
    expect([pathsOf(registry), methodsOf(registry)]).toEqual([['Order'], ['Order#total']])
    expect(registry.dependencies.map(({ name }) => name)).toEqual(['base', 'forms'])
    expect(methodsOf((await buildSource(folder, {})).registry)).toEqual([])
  })

  test('is built all the same if one cannot be had, and fails with its name', async () => {
    const { output } = useComputer(gems)
    const { registry } = await buildSource(shop({ gone: '= 1', forms: '>= 0' }), { deps: true })
    expect(methodsOf(registry)).toEqual(['Order#total'])
    expect(output()).toContain('error: gone (= 1), which shop 1 depends on: is not installed')
    expect(process.exitCode).toBe(1)
  })
})

describe('a folder that holds several gems', () => {
  const several = {
    'mill/mill.gemspec': gemspecOf('mill', '1.0'),
    'mill/lib/mill.rb': 'class Mill; end',
    'mill/test/fake.rb': 'class FakeMill; end',
    'mill/test/fixtures/sample/sample.gemspec': gemspecOf('sample', '1'),
    'gems/bakery/bakery.gemspec': gemspecOf('bakery', '2.0', { mill: '>= 0' }),
    'gems/bakery/lib/bakery.rb': 'class Bakery < Mill; end',
    'spec/dummy/dummy.gemspec': gemspecOf('dummy', '1'),
  }

  async function built(folder, flags = {}) {
    const store = memoryStore()
    const releases = (await buildSources([folder], store, flags)).map(({ release }) => release)
    const registries = await Promise.all(
      releases.map(async (each) => loadRegistry(store, await readRelease(store, each))),
    )
    return Object.fromEntries(registries.map((registry) => [registry.gem.name, pathsOf(registry)]))
  }

  test('is built as several, without their tests', async () => {
    useComputer()
    const folder = folderWith(several)
    expect(isProject(folder)).toBe(true)
    expect(await built(folder)).toEqual({ mill: ['Mill'], bakery: ['Bakery'] })
  })

  test('is one of them if it has a gemspec, and has none of their code', async () => {
    useComputer()
    const folder = folderWith({ ...several, 'farm.gemspec': gemspecOf('farm', '3'), 'version.rb': 'module Farm; end' })
    expect(await built(folder)).toEqual({ farm: ['Farm'], mill: ['Mill'], bakery: ['Bakery'] })
  })

  test('stands for them all where one gem is asked for', async () => {
    useComputer()
    const folder = folderWith(several)
    expect(await built(folder, { name: 'all' })).toEqual({ all: ['Bakery', 'Mill'] })
    expect(pathsOf((await buildSource(folder, {})).registry)).toEqual(['Bakery', 'Mill'])
  })
})

describe('a handler', () => {
  const handler = `{ names: ['many'], handle(call) { for (let n = 0; n < 60000; n++) call.define('same') } }`
  const files = {
    'gem/lib/a.rb': 'class A\n  many\n  def after; end\nend',
    'config.mjs': `export default { handlers: [${handler}] }`,
  }

  test.each([
    ['a config file', (folder) => buildSource(join(folder, 'gem'), { config: join(folder, 'config.mjs') })],
    ['the API', async (folder) => build(join(folder, 'gem'), (await import(join(folder, 'config.mjs'))).default)],
  ])("of %s that meets the evaluator's limit gives a warning", async (_, run) => {
    const { registry, warnings } = await run(folderWith(files))
    expect(warnings).toMatchObject([
      { file: 'lib/a.rb', line: 2, kind: 'limit', message: expect.stringContaining('50,000 definitions') },
    ])
    expect(methodsOf(registry)).toEqual(['A#same', 'A#after'])
  })

  test('of the API that throws is named', async () => {
    const handlers = [{ names: ['many'], handle: () => JSON.parse('') }]
    await expect(build(join(folderWith(files), 'gem'), { handlers })).rejects.toThrow('the handler for many failed')
  })
})
