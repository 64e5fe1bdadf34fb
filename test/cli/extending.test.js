import { execFileSync, spawnSync } from 'node:child_process'
import { mkdirSync, symlinkSync, writeFileSync } from 'node:fs'
import { join, resolve } from 'node:path'
import { describe, expect, test, vi } from 'vitest'
import * as api from '../../build/index.ts'
import { loadConfig } from '../../build/run/config/load.ts'
import { prepareSite } from '../../build/run/config/site.ts'
import { folderWith, start, yardarm } from '../support/cli.js'

const CONFIG = resolve('examples/config/yardarm.config.mjs')
const BEACON = resolve('examples/config/beacon')

describe('the example config', () => {
  test('adds a tag and a handler, and changes the look of the site', async () => {
    const { output } = start(['serve', BEACON, '--config', CONFIG, '--port', '0'])
    await vi.waitFor(() => expect(output.stdout, output.stderr).toContain('\n'), { timeout: 60_000 })
    const get = (path) => fetch(output.stdout.trim() + path)
    const page = await (await get('/gems/beacon/Beacon')).text()

    expect(page).toContain('Permission needed')
    expect(output.stderr).not.toContain('@permission')
    for (const name of ['dark?', 'lit!', 'faulty?']) expect(page).toContain(`id="${name}-instance_method"`)
    expect(page).not.toContain('faulty!')

    expect(page).toContain('Harbour Docs')
    expect(page).toContain('<footer class="harbour-footer">Questions about <a href="/">these gems</a>')
    const assetOf = async (type) => (await get(new RegExp(`/assets/site/\\w+\\.${type}`).exec(page)[0])).text()
    expect(await assetOf('css')).toContain('.harbour-footer')
    expect(await assetOf('svg')).toContain('An anchor')
  })

  test('is not read unless it is named, even from the folder that is documented', async () => {
    const cwd = folderWith({
      'lib/x.rb': 'class X; end',
      'yardarm.config.mjs': 'process.exit(9)',
      '.yardopts': '--config yardarm.config.mjs',
    })
    expect(await yardarm(['export'], { cwd })).toMatchObject({ status: 0 })
  })
})

describe('a config', () => {
  const load = (files) => loadConfig(join(folderWith(files), 'c.mjs'))

  test.for([
    ['export default { tag: [] }', 'config has no setting "tag". Did you mean "tags"?'],
    ['export default { handlers: [{ names: ["a"] }] }', 'config.handlers[0].handle must be a function'],
    ['export default { site: { logo: "gone.svg" } }', 'config.site.logo: there is no file'],
    ['export const tags = []', 'it has no default export'],
    ['\nexport default {', 'c.mjs:2: '],
    ['throw new Error("no licence")', 'c.mjs: no licence'],
  ])('%s is refused', async ([code, message]) => {
    const error = await load({ 'c.mjs': code }).catch((thrown) => thrown)
    expect(error).toBeInstanceOf(api.Failure)
    expect(error.message).toContain(message)
  })

  test('has a digest that follows the modules that it imports', async () => {
    const folder = folderWith({ 'c.mjs': 'export { default } from "./real.mjs"', 'real.mjs': 'export default {}' })
    const before = await loadConfig(join(folder, 'c.mjs'))
    writeFileSync(join(folder, 'real.mjs'), 'export default { tags: [] }')
    expect((await loadConfig(join(folder, 'c.mjs'))).digest).not.toBe(before.digest)
  })

  test('is blamed when its handler throws', async () => {
    const { handlers } = await load({
      'c.mjs': 'export default { handlers: [{ names: ["states"], handle() { throw new Error("oops") } }] }',
    })
    await expect(api.build(BEACON, { handlers })).rejects.toThrow(/c\.mjs: the handler for states failed: oops/)
  })

  test("has handlers that win over the gem's own methods, everywhere or for one owner", async () => {
    const folder = folderWith({
      'lib/x.rb': `
        module Dsl; def setting(name) = Settings.add(self, name); end
        class A; extend Dsl; %i[a b].each { |name| setting name }; end
        class B; def self.setting(name); end; setting :c; end`,
    })
    const definedFor = async (owner) => {
      const handlers = [{ names: ['setting'], owner, handle: (call) => call.define(call.names[0]) }]
      const { objects } = api.exportJson((await api.build(folder, { handlers })).registry)
      return objects.filter(({ madeBy }) => madeBy).map(({ path }) => path)
    }
    expect(await definedFor(undefined)).toEqual(['A#a', 'A#b', 'B#c'])
    expect(await definedFor('Dsl')).toEqual(['A#a', 'A#b'])
  })

  test('may replace only the views that there are', async () => {
    const views = join(folderWith({ 'v.jsx': 'export const Foot = () => <p />' }), 'v.jsx')
    await expect(prepareSite({ views })).rejects.toThrow(/no view "Foot".*Footer/)
  })
})

describe('the API', () => {
  test('has these names', () => {
    expect(Object.keys(api).sort().join(' ')).toBe(
      'Failure assetsFolder build createApp createStore exportJson lookup openStore',
    )
  })

  test('looks an object up as Ruby would', async () => {
    const code = `
      module Named; def name; end; end
      class Base; LIMIT = 1; extend Named; def go; end; def stop; end; end
      class Car < Base; undef stop; end`
    const { registry } = await api.build(folderWith({ 'lib/x.rb': code }))
    const found = ['Car', 'Car#go', 'Car.name', 'Car::LIMIT', 'Car#name', 'Car#stop', 'Van#go'].map(
      (path) => api.lookup(registry, path)?.path,
    )
    expect(found).toEqual(['Car', 'Base#go', 'Named#name', 'Base::LIMIT', undefined, undefined, undefined])
  })

  test('works from another package, under its types', () => {
    const program = `
      import { build, createApp, createStore, lookup } from 'yardarm'
      const { registry } = await build(${JSON.stringify(BEACON)})
      // @ts-expect-error: a path is a string
      const misuse = () => lookup(registry, 1)
      const app = createApp({ kv: await createStore([registry]) })
      const response = await app.fetch(new Request('http://localhost/gems/beacon/Beacon.md'))
      console.log(lookup(registry, 'Beacon#withdraw')?.doc.summary, response.status)`
    const compilerOptions = { strict: true, module: 'nodenext', target: 'es2023', checkJs: true, noEmit: true }
    const cwd = folderWith({
      'use.mjs': program,
      'tsconfig.json': JSON.stringify({ compilerOptions, files: ['use.mjs'] }),
    })
    mkdirSync(join(cwd, 'node_modules'))
    symlinkSync(resolve('.'), join(cwd, 'node_modules', 'yardarm'), 'junction')
    execFileSync(process.execPath, ['scripts/declarations.js'])

    const run = (script) => spawnSync(process.execPath, [script], { cwd, encoding: 'utf8' })
    expect(run(resolve('node_modules/typescript/bin/tsc'))).toMatchObject({ status: 0, stdout: '' })
    expect(run('use.mjs').stdout).toBe('Puts the lamp out until further notice. 200\n')
  })
})
