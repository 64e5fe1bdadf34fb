import { existsSync, readdirSync, readFileSync } from 'node:fs'
import { dirname, join, resolve } from 'node:path'
import { decodeHTML } from 'entities'
import fc from 'fast-check'
import { marked } from 'marked'
import { describe, expect, test } from 'vitest'
import { markdownFiles } from '../../build/reports/formats/markdown.ts'
import { escapeHtml } from '../../src/model/html.ts'
import { writeMarkdown } from '../../src/prose/markdown.ts'
import { releaseMarkdown } from '../../src/prose/pages.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { build } from '../support/gems.js'

const LOGBOOK = resolve('examples/gems/logbook-2.0.0')

const markdownOf = async (files) => releaseMarkdown((await build(files)).registry)

test('RDoc markup comes out as Markdown', async () => {
  const markdown = await markdownOf(`
# = Use
#
# A *bold* _claim_ about +code+ and {a site}[https://example.com/a].
#
# * one
#   1. nested
#
# [label] its meaning
#
# Then:
#
#   Box.new(1).open
class Box; end`)
  expect(markdown).toContain('# class Box\n')
  expect(markdown).toContain('\n## Use\n')
  expect(markdown).toContain('A **bold** *claim* about `code` and [a site](https://example.com/a).')
  expect(markdown).toContain('- one\n\n  1. nested')
  expect(markdown).toContain('- **label**: its meaning')
  expect(markdown).toContain('```ruby\nBox.new(1).open\n```')
})

test('a member has its signature, labels, place and tags, and a nodoc one is left out', async () => {
  const markdown = await markdownOf(`class Box
  # Packs it.
  # @param item [String, Symbol] what to pack
  # @param count [Integer] how many
  # @return [Box] itself
  # @deprecated Too slow.
  def pack(item, count = 1); end
  alias stow pack

  def secret; end # :nodoc:
end`)
  expect(markdown).toContain('### `#pack(item, count = 1) ⇒ Box`\n\n*deprecated, lib/x.rb:7*\n\nPacks it.')
  expect(markdown).toContain('**Deprecated:** Too slow.')
  expect(markdown).toContain('- `item` (`String, Symbol`): what to pack\n- `count` (`Integer`): how many')
  expect(markdown).toContain('**Returns:** `Box`: itself')
  expect(markdown).toContain('Alias for `#pack`.')
  expect(markdown).not.toContain('secret')
})

describe("a gem's text stays text", () => {
  const pieces = [
    ...'\\`*_[]()<>#|~!&-+=:. \n',
    '<script>',
    '\\\\|',
    '<img src=x>',
    '&lt;',
    '1.',
    '```',
    'http://a.b/',
    'www.a.b',
    'a',
  ]
  const text = fc.array(fc.constantFrom(...pieces), { maxLength: 8 }).map((parts) => parts.join(''))
  const render = (block) => marked.parse(writeMarkdown([block], () => '/page'))
  const squeezed = (words) => words.replace(/\s/g, '')
  const shown = (html) => squeezed(decodeHTML(html.replace(/<[^>]*>/g, '')))

  test('Markdown shows a text just as it was written', () => {
    const holds = fc.property(text, fc.constantFrom('paragraph', 'heading'), (words, kind) => {
      const html = render({ kind, level: 2, content: [words] })
      expect(shown(html)).toBe(squeezed(words))
      expect(html).not.toMatch(/<(?!\/?(p|h2)>)/)
    })
    fc.assert(holds, { seed: 1, numRuns: 2000 })
  })

  test('no mixture of text, code and links makes an element of its own', () => {
    const inline = fc.oneof(
      text,
      text.map((words) => ({ kind: 'code', text: words })),
      text.map((words) => ({ kind: 'strong', content: [words] })),
      fc.tuple(text, text).map(([words, path]) => ({ kind: 'link', address: `https://a.b/${path}`, content: [words] })),
      fc.constant({ kind: 'break' }),
    )
    const content = fc.array(inline, { maxLength: 4 })
    const block = fc.oneof(
      content.map((inlines) => ({ kind: 'paragraph', content: inlines })),
      fc.array(content, { minLength: 1, maxLength: 3 }).map((cells) => ({ kind: 'table', rows: [cells, cells] })),
      text.map((words) => ({ kind: 'list', ordered: true, items: [[{ kind: 'listing', language: '', text: words }]] })),
      text.map((words) => ({ kind: 'quote', blocks: [{ kind: 'listing', language: '', text: words }] })),
    )
    const holds = fc.property(block, (given) => {
      expect(render(given)).not.toMatch(/<(script|img)/)
    })
    fc.assert(holds, { seed: 1, numRuns: 3000 })
  })

  test('in a comment, a document and the gemspec', async () => {
    const { registry } = await build(
      { 'lib/x.rb': '# Strips <script> tags.\nclass Box; end', 'README.md': '<img src=x onerror=go()> \\<iframe>' },
      { gem: { summary: '<script>go()</script>' } },
    )
    expect(marked.parse(releaseMarkdown(registry))).not.toMatch(/<(script|iframe)|onerror/)
  })
})

test('files keep apart on a disk that ignores case', async () => {
  const files = markdownFiles((await build('class URL; end; class Url < URL; end; class Index; end')).registry)
  expect([...files.keys()].sort()).toEqual(['Index-2.md', 'URL.md', 'Url-2.md', 'index.md'])
  expect(files.get('index.md')).toContain('[Url](Url-2.md)')
})

test('--out with a folder gives a file for each page, and every relative link leads to one, or to a member in it', async () => {
  const out = join(folderWith(), 'api')
  expect(await yardarm(['export', LOGBOOK, '--format', 'markdown', '--out', out])).toMatchObject({
    status: 0,
    stdout: '',
  })
  expect(readFileSync(join(out, 'Logbook', 'Fix.md'), 'utf8')).toContain('- [`Logbook::Entry`](Entry.md) (inherited): ')

  const pages = readdirSync(out, { recursive: true }).filter((file) => file.endsWith('.md'))
  const links = pages.flatMap((page) =>
    [...readFileSync(join(out, page), 'utf8').matchAll(/[^[]\]\((?!https:)([^)#]+)#?([^)]*)\)/g)].map(
      ([, url, id]) => ({
        file: join(out, dirname(page), decodeURIComponent(url)),
        id: decodeURIComponent(id),
      }),
    ),
  )
  const leadsThere = ({ file, id }) =>
    existsSync(file) && (id === '' || readFileSync(file, 'utf8').includes(`<a id="${escapeHtml(id)}"></a>\n\n### `))
  expect(links).toContainEqual({ file: join(out, 'image', 'docs', 'track.svg'), id: '' })
  expect(links).toContainEqual({ file: join(out, 'Logbook.md'), id: 'open-class_method' })
  expect(links.filter((link) => !leadsThere(link))).toEqual([])
})
