import { join, resolve } from 'node:path'
import fc from 'fast-check'
import { expect, onTestFinished, test } from 'vitest'
import { crawl } from '../../bench/crawl.js'
import { FileNames } from '../../build/reports/formats/file-names.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { filesIn, serveFiles } from '../support/files.js'

async function exported(files, ...flags) {
  const out = join(folderWith(), 'out')
  const result = await yardarm(['export', folderWith(files), '--name', 'x', '--format', 'html', '--out', out, ...flags])
  expect(result).toMatchObject({ status: 0, stdout: '' })
  return filesIn(out)
}

/** Each file and folder must be one that Windows allows, and distinct from the others with case ignored. */
function expectPortable(paths) {
  const prefixes = (path) => path.split('/').map((_, index, parts) => parts.slice(0, index + 1).join('/'))
  const entries = new Set(paths.flatMap(prefixes))
  expect(new Set([...entries].map((entry) => entry.normalize().toLowerCase())).size).toBe(entries.size)
  for (const name of paths.flatMap((path) => path.split('/'))) {
    expect(name).not.toMatch(/^$|[<>:"\\|?*\p{Cc}]|[. ]$|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu)
    expect(Buffer.byteLength(name)).toBeLessThan(255)
  }
}

test('names that a file system would confuse or refuse each get a page of their own', async () => {
  const names = [
    'URL',
    'Url',
    'URL::A',
    'Url::B',
    'Index',
    'Search',
    'File::Lock',
    'Data::Row',
    'Con',
    'Aux::Nul',
    'Ärger',
  ]
  const files = await exported({
    'lib/x.rb': [...names, 'L'.padEnd(300, 'o')].map((name) => `# About ${name}.\nmodule ${name}; end`).join('\n'),
    'lib/a b#c%.rb': 'class Odd; def go; end; end',
    'README.md': '# Front',
  })
  expectPortable([...files.keys()])
  const pages = [...files.values()].map(String)
  for (const name of names)
    expect(
      pages.filter((page) => page.includes(`content="About ${name}."`)),
      name,
    ).toHaveLength(1)
  expect(String(files.get('index.html'))).toContain('Front')
  expect(String(files.get('URL/A.html'))).toContain('<title>URL::A')

  const server = await serveFiles(files, '/x/')
  onTestFinished(server.close)
  expect((await crawl(server.url)).faults).toEqual([])
})

test('any wanted paths become distinct, portable ones', () => {
  const tricky = fc.constantFrom('..', '.', '', 'a', 'A', 'a-2', 'nul', 'C:', 'é', 'e\u0301', 'a.html', 'x'.repeat(300))
  const part = fc.oneof(tricky, fc.string({ unit: 'binary' }))
  const property = fc.property(fc.array(fc.array(part, { minLength: 1 })), (wanted) => {
    const names = new FileNames()
    const paths = wanted.map((parts) => names.claim(parts, '.html'))
    expect(new Set(paths).size).toBe(wanted.length)
    expectPortable(paths)
  })
  fc.assert(property, { seed: 1 })
})

test('the same source gives the same files, in which an SVG image is never a file that could run script', async () => {
  const gem = {
    'lib/x.rb': 'class X; end',
    'README.md': '![a](a.svg) ![b](b.PNG)',
    'a.svg': '<svg xmlns="http://www.w3.org/2000/svg"><script>alert(1)</script></svg>',
    'b.PNG': 'pixels',
  }
  const files = await exported(gem)
  expect([...files.keys()].filter((path) => path.startsWith('image/'))).toEqual(['image/b.png'])
  expect(String(files.get('index.html'))).toMatch(/src="data:image\/svg\+xml;base64,.*src="image\/b.png"/s)
  const texts = (all) => Array.from(all, ([path, content]) => `${path} ${content}`)
  expect(texts(await exported(gem))).toEqual(texts(files))
})

test("an operator's logo, stylesheet and views are exported too", async () => {
  const config = folderWith({
    'yardarm.config.mjs': "export default { site: { logo: 'l.svg', stylesheet: 's.css', views: 'views.jsx' } }",
    'l.svg': '<svg/>',
    's.css': 'p {}',
    'views.jsx': 'export const Footer = () => <footer>Ours</footer>',
  })
  const files = await exported(
    { 'lib/x.rb': 'module A; class B; end; end' },
    '--config',
    resolve(config, 'yardarm.config.mjs'),
  )
  const page = String(files.get('A/B.html'))
  expect(page).toContain('<footer>Ours</footer>')
  const linked = Array.from(page.matchAll(/href="\.\.\/(assets\/site\/[^"]+)"/g), ([, path]) => String(files.get(path)))
  expect(linked).toEqual(['<svg/>', 'p {}'])
})

test('it needs a folder to write to', async () => {
  const { status, stderr } = await yardarm(['export', '--format', 'html'])
  expect([status, stderr]).toEqual([2, expect.stringContaining('--out')])
})
