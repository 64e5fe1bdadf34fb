import { writeFileSync } from 'node:fs'
import { join } from 'node:path'
import { expect, test, vi } from 'vitest'
import { memoryStore } from '../../build/store/memory.ts'
import { loadRegistry, readRelease } from '../../src/store/index.ts'
import { gemOf, metadataOf, startGemServer } from '../support/archives.js'
import { buildSources } from '../support/batch.js'
import { folderWith } from '../support/cli.js'
import { gemspecOf, installed, useComputer } from '../support/computer.js'
import { build } from '../support/gems.js'

const gem = (name, version, dependencies, code = `module ${name.toUpperCase()}; end`) =>
  folderWith({ [`${name}.gemspec`]: gemspecOf(name, version, dependencies), [`lib/${name}.rb`]: code })

const titleOf = ({ name, version }) => `${name} ${version}`
const told = (outcomes) => outcomes.map(({ status, release, subject }) => `${status} ${subject ?? titleOf(release)}`)
const usedBy = async (store, name, version) => (await readRelease(store, { name, version })).dependencies.map(titleOf)

const chain = () => [
  gem('car', '1.0', { vehicle: '~> 1.0' }, 'require "vehicle"; class Car < Vehicle; end'),
  gem('vehicle', '1.2', { wheels: '>= 0' }, 'require "wheels"; class Vehicle; include Wheels; end'),
  gem('wheels', '3.0', {}, 'module Wheels; def roll; end; end'),
]

test('a run is built in dependency order, and chains go through the other gems', async () => {
  useComputer()
  const store = memoryStore()
  expect(told(await buildSources(chain(), store, {}))).toEqual([
    'built wheels 3.0',
    'built vehicle 1.2',
    'built car 1.0',
  ])
  const { namespaces } = await loadRegistry(store, await readRelease(store, { name: 'car', version: '1.0' }))
  const ancestors = namespaces.find(({ path }) => path === 'Car').instanceChain.slice(0, 3)
  expect(ancestors.map(({ address }) => address)).toEqual(['/Car', 'gem:vehicle/1.2/Vehicle', 'gem:wheels/3.0/Wheels'])
})

test('dependencies in the store give the same release as those in the run', async () => {
  useComputer()
  const [together, apart] = [memoryStore(), memoryStore()]
  await buildSources(chain(), together, {})
  for (const source of chain().reverse()) await buildSources([source], apart, {})
  const car = { name: 'car', version: '1.0' }
  expect(await readRelease(apart, car)).toEqual(await readRelease(together, car))
  expect(await usedBy(apart, 'car', '1.0')).toEqual(['wheels 3.0', 'vehicle 1.2'])
})

test('the run wins over the store, and a requirement over both', async () => {
  useComputer()
  const store = memoryStore()
  await buildSources([gem('a', '1.5'), gem('b', '1.5'), gem('b', '1.6.rc1'), gem('b', '2.0')], store, {})
  await buildSources([gem('top', '1', { a: '~> 1.0', b: '~> 1.0' }), gem('a', '1.1'), gem('b', '3.0')], store, {})
  expect(await usedBy(store, 'top', '1')).toEqual(['a 1.1', 'b 1.5'])
})

test('of two releases of one gem, the one nearer to the dependent is taken', async () => {
  useComputer()
  const store = memoryStore()
  const gems = [
    gem('top', '1', { mid: '1', low: '< 2' }),
    gem('mid', '1', { low: '> 0' }),
    gem('low', '1'),
    gem('low', '2'),
  ]
  await buildSources(gems, store, {})
  expect(await usedBy(store, 'top', '1')).toEqual(['low 1', 'mid 1'])
})

test('an unchanged gem is not built or written again, until it or a dependency changes', async () => {
  useComputer()
  const store = memoryStore()
  const sources = chain()
  await buildSources(sources, store, {})
  const put = vi.spyOn(store, 'put')
  expect((await buildSources(sources.toReversed(), store, {})).map(({ status }) => status)).toEqual(
    Array(3).fill('unchanged'),
  )
  expect(put).not.toHaveBeenCalled()

  writeFileSync(join(sources[1], 'lib/vehicle.rb'), 'class Vehicle; def park; end; end')
  expect(told(await buildSources(sources, store, {}))).toEqual([
    'unchanged wheels 3.0',
    'built vehicle 1.2',
    'built car 1.0',
  ])
})

test('a cycle and a missing dependency are named, and everything is built, once', async () => {
  const { output } = useComputer()
  const store = memoryStore()
  const sources = [gem('hen', '1', { egg: '1', corn: '~> 2.0' }), gem('egg', '1', { hen: '1' })]
  expect(told(await buildSources(sources, store, {}))).toEqual(['built hen 1', 'built egg 1'])
  expect(output()).toContain('dependency cycle egg -> hen -> egg')
  expect(output()).toMatch(/hen 1: .*missing.*corn \(~> 2\.0\)/)
  expect(process.exitCode).toBeUndefined()
  expect(told(await buildSources(sources, store, {}))).toEqual(['unchanged hen 1', 'unchanged egg 1'])
})

test('--deps takes what is installed, downloads the rest, and reports what it cannot get', async () => {
  useComputer(installed('.gem/ruby/3', 'near', '1.0'))
  const served = (name, version, dependencies) => ({ [version]: gemOf(metadataOf(name, version, dependencies)) })
  const server = await startGemServer({
    far: served('far', '1.0', { deep: '>= 1' }),
    deep: { ...served('deep', '1.0'), ...served('deep', '2.0') },
  })
  const top = gem('top', '1', { far: '>= 0', near: '>= 0', deep: '< 2', gone: '= 1' })
  const outcomes = await buildSources([top], memoryStore(), { deps: true, gemServer: server.url })
  expect(told(outcomes)).toEqual([
    'failed gone (= 1), which top 1 depends on',
    ...['deep 1.0', 'far 1.0', 'near 1.0', 'top 1'].map((title) => `built ${title}`),
  ])
  expect(process.exitCode).toBe(1)
})

test('a name whose release is stored can be skipped with no download', async () => {
  useComputer()
  const server = await startGemServer({ shop: { 2: gemOf(metadataOf('shop', '2')) } })
  const flags = { gemServer: server.url, isStored: async () => true }
  expect(told(await buildSources(['shop', 'shop@1'], memoryStore(), flags))).toEqual([
    'skipped shop 2',
    'skipped shop 1',
  ])
  expect(server.requests).toEqual(['/info/shop'])
})

test('a store that fails stops the run', async () => {
  useComputer()
  const put = vi.fn().mockRejectedValue(new Error('no space left on device'))
  await expect(buildSources(chain(), { ...memoryStore(), put }, {})).rejects.toThrow('no space left')
  expect(put).toHaveBeenCalledOnce()
})

test("a subclass links to its dependency's class, whatever an inherited hook makes", async () => {
  const { registry } = await build(
    `class Object; def blank?; end; end
     class Record
       def self.inherited(model)
         Record.const_set(:Shared, Module.new) unless Record.const_defined?(:Shared, false)
         model.const_set(:Generated, Module.new)
         model.define_singleton_method(:table) {}
       end
     end`,
    { gem: { name: 'orm' } },
  )
  const app = await build('# A post.\nclass Post < Record; end\nclass Plain; end', { dependencies: [registry] })
  const superclasses = app.registry.namespaces.flatMap(({ superclass }) => superclass?.address ?? [])
  expect(superclasses).toEqual([expect.stringMatching(/^https:.*Object\.html$/), 'gem:orm/1.0.0/Record'])
  expect([...app.objects.keys()]).toEqual(['Plain', 'Post', 'Post.table'])
  expect(app.objects.get('Post').doc).toBe('A post.')
  expect(app.objects.get('Post.table').doc).toBe('')
})

test.for([
  ['a plain body', 'def self.make(name)\n  attr_reader name\nend'],
  ['a comment on its first line', 'def self.make(name) # :nodoc:\n  attr_reader name\nend'],
  ['parameters on several lines', 'def self.make(name,\n  other = 1)\n  attr_reader name\nend'],
  ['a heredoc', 'def self.make(name)\n  class_eval <<~RUBY\n    def #{name}\n    end\n  RUBY\nend'],
  ['a rescue', 'def self.make(name)\n  attr_reader name\nrescue\n  nil\nend'],
  ['a method inside it', 'def self.make(name)\n  def inner\n  end\n  attr_reader name\nend'],
  ['a modifier before it', 'public_class_method def self.make(name)\n  attr_reader name\nend'],
  ['text above it that looks like a comment', 'TEXT = "\n# "\ndef self.make(name)\n  attr_reader name\nend'],
])("a dependency's macro runs from its listing, with %s", async ([, macro]) => {
  const { registry } = await build(`class Base\n${macro}\nend`, { gem: { name: 'base' } })
  const { objects } = await build('class Own < Base\n  make :size\nend', { dependencies: [registry] })
  expect([...objects.keys()]).toContain('Own#size')
})
