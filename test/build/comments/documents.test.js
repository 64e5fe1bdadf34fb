import { describe, expect, test } from 'vitest'
import { bare, described, docOf, linksIn, readmeOf } from './support.js'

async function front(files) {
  const { registry, problems } = await described({ 'lib/x.rb': 'class Buoy; end', ...files })
  const [readme] = registry.documents
  return { ...readme, html: bare(readme.html), files: registry.documents.map(({ file }) => file), problems }
}

describe.each([
  {
    markup: 'asciidoc',
    extension: 'adoc',
    text: '= Buoy\n:toc:\n\nIt is *red*. Read link:CARE.adoc[this].\n\n== Laying\n\n* Drop it\n* Call `Buoy.new`\n\n[source,ruby]\n----\nBuoy.new(depth: 3)\n----\n',
    raw: '++++\n<p onclick="go()">Hi <a href="javascript:go()">there</a></p><script>go()</script>\n++++\n',
  },
  {
    markup: 'textile',
    extension: 'textile',
    text: 'h1. Buoy\n\nIt is *red*. Read "this":CARE.textile.\n\nh2. Laying\n\n* Drop it\n* Call @Buoy.new@\n\nbc. Buoy.new(depth: 3)\n',
    raw: '<p onclick="go()">Hi <a href="javascript:go()">there</a></p><script>go()</script>\n',
  },
])('a README in $markup', ({ markup, extension, text, raw }) => {
  test('has headings, lists, code and links to its guides', async () => {
    const readme = await front({ [`README.${extension}`]: text, [`CARE.${extension}`]: 'Paint it.' })
    expect(readme).toMatchObject({ markup, title: 'README', problems: [] })
    expect(readme.headings.map(({ anchor }) => anchor)).toEqual(['buoy', 'laying'])
    expect(linksIn(readme.html)[0]).toBe(`this -> /file/CARE.${extension}`)
    expect(readme.html).toMatch(/<strong>red<\/strong>.*<li>Drop it<\/li>.*<code>Buoy.new<\/code>/s)
    expect(readme.html).toContain('<pre class="code ruby"><code>Buoy.new(depth: 3)</code></pre>')
    expect(readme.html).not.toMatch(/toc|source|----/)
  })

  test('has its own HTML sanitised', async () => {
    const { html } = await front({ [`README.${extension}`]: raw })
    expect(html).toContain('there')
    expect(html).not.toMatch(/go\(\)/)
  })
})

test('AsciiDoc includes the gem’s own files, and no others', async () => {
  const { html, problems } = await front({
    'README.adoc': 'include::parts/one.adoc[]\n\ninclude::../../etc/passwd[]\n\ninclude::lib/x.rb[tag=a]\n',
    'parts/one.adoc': 'One.\n\ninclude::two.adoc[]\n',
    'parts/two.adoc': 'Two.\n\ninclude::one.adoc[]\n',
  })
  expect(html).toBe('<p>One.</p><p>Two.</p><p><a href="/source/lib/x.rb">lib/x.rb</a></p>')
  expect(problems).toEqual([
    'README.adoc:1 reference: cannot include one.adoc',
    'README.adoc:3 reference: cannot include ../../etc/passwd',
  ])
})

test('an image for one theme is marked, by its URL or in a picture', async () => {
  const { html } = await readmeOf(
    `![Day](day.png#gh-light-mode-only) <img src="https://example.com/n.png#gh-dark-mode-only">

<picture>
  <source media="(prefers-color-scheme: dark)" srcset="night.png 2x">
  <img alt="Buoy" src="day.png">
</picture>`,
    { 'day.png': 'd', 'night.png': 'n' },
  )
  expect(html.match(/<img [^>]*>/g)).toEqual([
    '<img src="/image/day.png" alt="Day" class="only-light">',
    '<img src="https://example.com/n.png" class="only-dark">',
    '<img alt="Buoy" src="/image/day.png" class="only-light">',
    '<img alt="Buoy" src="/image/night.png" class="only-dark">',
  ])
})

test('guides are found in the folders where gems keep them', async () => {
  const guides = ['context/start.md', 'docs/deep/tides.adoc', 'documentation/a.textile', 'wiki/Home.md']
  const { files } = await front(
    Object.fromEntries([...guides, 'lib/notes.md', 'spec/a.md'].map((file) => [file, 'Hi.'])),
  )
  expect(files).toEqual(guides)
})

test('a comment’s link into RDoc’s pages or the gem’s website is not made up in the repository', async () => {
  const gem = { repository: { url: 'https://forge.example/x', blob: 'https://forge.example/x/blob/', raw: null } }
  const text = '{Start}[link:files/harbour/README_rdoc.html], {gone}[link:files/GONE.html] and [types](/guides/types).'
  expect(linksIn((await docOf(text, { 'README.rdoc': '= Hi' }, { gem })).html)).toEqual(['Start -> /file/README.rdoc'])
})
