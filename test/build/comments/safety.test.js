import fc from 'fast-check'
import { describe, expect, test } from 'vitest'
import { commented, described, docOf, readmeOf } from './support.js'

const ELEMENT =
  /^(?:a|b|blockquote|br|code|d[dlt]|del|details|div|em|h[1-6r]|i|img|input|li|[ou]l|p|pre|span|strong|sup|t(?:able|body|[dhrt]|head))$/
const ATTRIBUTE =
  / (?:(?:href|src)="(?:https?:|mailto:|[/#])[^"<>]*"|(?:id|class|title|alt|align|start|type|aria-label)="[^"<>]*"|disabled|checked)/g

/** Checks the promise of the type `Html`, with no help from the code that keeps it. */
function expectHarmless(html) {
  const open = []
  const text = html.replace(/<(\/?)(\w+)([^<>]*)>/g, (_, closing, name, attributes) => {
    expect(name).toMatch(ELEMENT)
    expect(attributes.replace(ATTRIBUTE, '')).toBe('')
    if (closing) expect(open.pop()).toBe(name)
    else if (!/^(?:br|hr|img|input)$/.test(name)) open.push(name)
    return ''
  })
  expect(open).toEqual([])
  expect(text).not.toMatch(/[<>"]|&(?!amp;|lt;|gt;|quot;)/)
  expect(html).not.toMatch(/ id="(?:list|toc|main|ui-[^"]*)"/)
}

function htmlIn(value, key = '') {
  if (typeof value === 'string') return /html$/i.test(key) ? [value] : []
  return Object.entries(value ?? {}).flatMap(([name, inner]) => htmlIn(inner, name))
}

describe("a gem's HTML", () => {
  test.each([
    ['<script>alert(1)</script><style>p{}</style>after', 'after'],
    [
      '<p onclick="a()" style="color:red" hx-get="/" data-x="1" class="pane" align="center">a</p>',
      '<p align="center">a</p>',
    ],
    [
      '<a href=" jav&#x09;ascript:a()">a</a> [b](javascript:a()) [c](gem:x/1/A) ![d](data:text/html,a)',
      '<p><a>a</a> b c d</p>',
    ],
    ['<div id="main"><img src="x:y" onerror="a()" alt="b"></div></div></main>', '<div id="user-content-main-">b</div>'],
    ['<table><tr><td><b>open', '<table><tr><td><b>open</b></td></tr></table>'],
    ['<li>stray</li><input autofocus><iframe src="https://example.com"></iframe>', 'stray'],
  ])('%j', async (text, html) => expect((await readmeOf(text)).html).toBe(html))
})

test('nothing outside the gem can be included', async () => {
  const { html, problems } = await docOf(
    ':include: ../../README.md\n:include: /README.md\n\n{include:file:../../README.md}',
    { 'README.md': 'inside' },
  )
  expect(html).not.toContain('inside')
  expect(problems.map((problem) => problem.split(': ')[1])).toEqual(
    ['../../README.md', '/README.md', 'file:../../README.md'].map((name) => `cannot include ${name}`),
  )
})

test('a relative URL without end is not followed', async () => {
  const url = '../'.repeat(100_000)
  const { html, problems } = await readmeOf(`<a href="${url}README.md">a</a><img src="${url}" alt="b">`)
  expect(html).not.toMatch(/href|src/)
  expect(problems[0]).toBe(`README.md:1 reference: cannot resolve ${url.slice(0, 80)}`)
})

test('Markdown that is too deep to render is shown as plain text, with a warning', async () => {
  const { html, problems } = await readmeOf(`${'> '.repeat(5000)}<b>`)
  expect(html).toMatch(/^<pre class="text">&gt; .*&lt;b&gt;<\/pre>$/)
  expect(problems).toEqual([
    'README.md:1 limit: this Markdown is nested more than 200 levels deep, so it is shown as plain text',
  ])
})

const PIECES = [
  ...' |  |\n|\n\n|\n  |\t|a|A|A#m|é|😀|.|,|:|::|*|**|_|+|`|```|\\|"|\'|&|&lt;|&#0;|%|%zz|#|=|== |- |1. |> |---|!|(|)|[|]|{|}|<|>|=>'.split(
    '|',
  ),
  ...'@param |@return |@option |@see |@example|@overload |@yield |@!macro |@!method |@!attribute |@attr |@!parse |$1|(see #m)'.split(
    '|',
  ),
  ...':call-seq:|:include: |:section: |:method: |{include:|{file:|rdoc-ref:|rdoc-image:|link:|https://x.y/|javascript:a()|README.md|[^1]|[^1]: |[!NOTE]|[x] '.split(
    '|',
  ),
  ...'<tt>|</tt>|<b>|</b>|<p>|<div|</div>|<h1>|<li>|<td>|<a href="|<img src=|<script>|</script>|<svg/onload=a()>| onerror=a()| id="main"|<!--|-->'.split(
    '|',
  ),
  '|',
  '\n|-|-|\n',
]

/** For a longer run: `FUZZ_RUNS=20000 FUZZ_SEED=7 npx vitest run safety`. */
const FUZZ = { numRuns: Number(process.env.FUZZ_RUNS ?? 250), seed: Number(process.env.FUZZ_SEED ?? 4) }

test('any text, in any markup, gives harmless HTML and no error', {
  timeout: 30_000 + 100 * FUZZ.numRuns,
}, async () => {
  const texts = fc.array(fc.constantFrom(...PIECES), { maxLength: 40, size: 'max' }).map((pieces) => pieces.join(''))
  const property = fc.asyncProperty(texts, async (text) => {
    const methods = ['rdoc', 'markdown', 'html'].map(
      (markup) => `# :markup: ${markup}\n${commented(text)}\ndef ${markup}(a); end`,
    )
    const { registry } = await described({
      'lib/x.rb': `class A\n# M.\ndef m; end\n${methods.join('\n')}\nend`,
      '.yardopts': `- a.html\n${text}`,
      'README.md': text,
      'NEWS.rdoc': text,
      'a.html': text,
    })
    for (const html of htmlIn([registry.namespaces, registry.documents])) expectHarmless(html)
  })
  await fc.assert(property, FUZZ)
})
