import { execFileSync } from 'node:child_process'
import { po } from 'gettext-parser'
import { expect, test } from 'vitest'
import { exportPot } from '../../build/reports/formats/pot.ts'
import { folderWith, yardarm } from '../support/cli.js'
import { build } from '../support/gems.js'
import { lacks } from '../support/programs.js'

const FILES = {
  'README.md': '# @title The shop\n\nWelcome to\nthe "shop".\n\n__proto__\n\nA \\ and a \x04.\n',
  'lib/shop.rb': `# A shop.
#
# It sells  
# things.
class Shop
  # @!group Selling

  # Sells one.
  # @param item [String] what to sell
  # @return [Float] the price
  def sell(item); end
end`,
}

/** In the form that `yard i18n` writes. */
const FRENCH = String.raw`msgid ""
msgstr "Content-Type: text/plain; charset=UTF-8\n"

# Shop
#: ../lib/shop.rb:3
msgid "It sells  \n"
"things."
msgstr "Elle vend des *objets*."

msgid "Selling"
msgstr "Vente"

# @param [String]
msgid "tag|param|item"
msgstr ""

msgid "what to sell"
msgstr "ce qu'on vend"

#, fuzzy
msgid "the price"
msgstr "le poids"

msgid "Sells one."
msgstr ""

# title
msgid "The shop"
msgstr "L'échoppe"

msgid "Welcome to\n"
"the \"shop\"."
msgstr "Bienvenue<script>go()</script>."
`

test('the template has each paragraph, tag text and group name, with its place', async () => {
  const { translations } = po.parse(exportPot((await build(FILES)).registry))
  const messages = Object.values(translations['']).filter(({ msgid }) => msgid)
  expect(messages.map(({ msgid, comments }) => [comments.reference, msgid])).toEqual([
    ['README.md:1', 'The shop'],
    ['README.md:3', 'Welcome to\nthe "shop".'],
    ['README.md:6', '__proto__'],
    ['README.md:8', 'A \\ and a \ufffd.'],
    ['lib/shop.rb:1', 'A shop.'],
    ['lib/shop.rb:3', 'It sells\nthings.'],
    ['lib/shop.rb:8', 'Sells one.'],
    ['lib/shop.rb:8', 'what to sell'],
    ['lib/shop.rb:8', 'the price'],
    ['lib/shop.rb:11', 'Selling'],
  ])
})

test.skipIf(lacks('msgfmt'))('gettext accepts the template, and a translation made from it is used', async () => {
  const template = exportPot((await build(FILES)).registry)
  const translated = template.replace('msgid "A shop."\nmsgstr ""', 'msgid "A shop."\nmsgstr "Une échoppe."')
  const compiled = execFileSync('msgfmt', ['-o', '-', '-'], { input: translated })
  expect(compiled.toString()).toContain('Une échoppe.')
  const { objects } = await build({ ...FILES, 'po/fr.po': translated }, { locale: 'fr' })
  expect(objects.get('Shop').summary).toBe('Une échoppe.')
})

test("a locale translates by YARD's PO file, and leaves the rest as it is", async () => {
  const { objects, registry } = await build({ ...FILES, 'po/fr.po': FRENCH }, { locale: 'fr' })
  expect(objects.get('Shop').doc).toBe('A shop.\n\nElle vend des *objets*.')
  expect(registry.namespaces[0].doc.html).toContain('<strong>objets</strong>')
  expect(objects.get('Shop#sell')).toMatchObject({
    doc: 'Sells one.',
    group: 'Vente',
    tags: [{ text: "ce qu'on vend" }, { text: 'the price' }],
  })
  const [readme] = registry.documents
  expect(readme.title).toBe("L'échoppe")
  expect(readme.html).toContain('Bienvenue')
  expect(readme.html).not.toContain('<script')
})

test('a PO file is read in the encoding that it names', async () => {
  const latin = Buffer.from(FRENCH.replace('UTF-8', 'ISO-8859-1'), 'latin1')
  const { registry } = await build({ ...FILES, 'po/fr.po': latin }, { locale: 'fr' })
  expect(registry.documents[0].title).toBe("L'échoppe")
})

test('a PO file may have a byte order mark and CRLF', async () => {
  const saved = `\ufeff${FRENCH.replaceAll('\n', '\r\n')}`
  const { registry } = await build({ ...FILES, 'po/fr.po': saved }, { locale: 'fr' })
  expect(registry.documents[0].title).toBe("L'échoppe")
})

test('a missing PO file is a warning that names those that there are', async () => {
  const { warnings } = await build({ ...FILES, 'po/fr.po': FRENCH }, { locale: 'de' })
  expect(warnings).toContainEqual(
    expect.objectContaining({ file: 'po/de.po', message: expect.stringContaining('po/fr.po') }),
  )
})

test('a broken PO file fails with its line', async () => {
  const cwd = folderWith({ ...FILES, 'po/fr.po': 'msgid "a"\nmsgstr "b"\noops "c"\n' })
  const { status, stderr } = await yardarm(['export', '--locale', 'fr'], { cwd })
  expect(status).toBe(1)
  expect(stderr).toMatch(/^error: .*po\/fr\.po: .*line 3.*\n$/)
})
