import { readFileSync } from 'node:fs'
import { expect, test } from 'vitest'
import { Language, Parser } from 'web-tree-sitter'
import { loadParser } from '../../build/languages/syntax/parser.ts'

const copyOf = (node, field = null) => ({
  type: node.type,
  named: node.isNamed,
  field,
  start: node.startIndex,
  end: node.endIndex,
  children: node.children.map((child, at) => copyOf(child, node.fieldNameForChild(at))),
})

// The quick walk calls the runtime's own functions, which a new web-tree-sitter may change.
test.for([
  ['ruby', `${readFileSync('examples/gems/logbook-2.0.0/lib/logbook/voyage.rb', 'utf8')}É = "😀" ) def a(`],
  ['c', 'static VALUE size(VALUE self) { /* é */ return INT2FIX(1) } @'],
])("a %s tree is copied as web-tree-sitter's documented API gives it", async ([grammar, text]) => {
  const { root } = (await loadParser(grammar))(text)
  const language = await Language.load(readFileSync(`dist/grammars/${grammar}.wasm`))
  expect(root).toEqual(copyOf(new Parser().setLanguage(language).parse(text).rootNode))
})
