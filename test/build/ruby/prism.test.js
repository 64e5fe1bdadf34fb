import { expect, test } from 'vitest'
import { highlightRuby } from '../../../build/languages/ruby/highlight.ts'
import { isMisread } from '../../../build/languages/ruby/misreadings.ts'
import { parseWithPrism } from '../../../build/languages/ruby/prism/load.ts'
import { treeOf } from '../../../build/languages/ruby/prism/tree.ts'
import { lower } from '../../../build/languages/ruby/read.ts'
import { loadParser } from '../../../build/languages/syntax/parser.ts'

const CODE = [
  '# Sea.\nmodule Sea\n  # Boat.\n  class ::Boat < A::B # é\n    class << self; def a; end; end\n  end\nend',
  'def self.a(b, (c, *d), e = 1, *f, g:, h: 2, **i, &j) = yield(b, c)\ndef k(...) = super(...)\ndef l(**nil) = super',
  '=begin\nText.\n=end\nalias a b\nalias :"c" :d\nundef e, :f\ndef end(in:) = self.class.then',
  'A = 1, 2\nA::B ||= 1.5\na, (@b, *$c), @@d = e\na.b = a[1] = 2\na&.b += 1\na[1, 2] &&= 3',
  'a 1, *b, c: 2, e => 4, **f, &:g\na.b(c:) { |d, (e, f); g| d }\na.() do _1 + _2 end\nb = ->(c) { c }',
  'a = !b && (c or not d) || defined?(E)\na = [1..2, ...3, b[1], +c, { d: nil }, true, false, __FILE__]',
  'a = "b#{c}\\n#@d" \'e\'\na = %w[b c] + %I[d#{e}] + [:f, :"g#{h}", ?i, /j#{k}/, /l/i, `m`]',
  "a(<<~ONE, <<-'TWO')\n  b\n    #{c}\n\n  d\nONE\n  #{e}\n  TWO\nA = <<B\nB\n",
  'if a then b elsif c then d else e end\nunless a then b else c end\na if b\na unless b\na ? b : c',
  'case a when B, *c then d else e end\ncase when a then b end\ncase a\nin [b] then c\nelse d end',
  'begin; a; rescue B => c then d; rescue; e; else f; ensure g end\na rescue b\nclass A; b; rescue; c end',
  'for a in b do next 1, 2 end\nwhile a do break end\nuntil a do redo end\na while b\nreturn $1',
]

test.for(CODE)("Prism's tree lowers and is coloured as the grammar's is: %j", async (code) => {
  const text = `${code}\n`
  const { root, hasError } = (await loadParser('ruby'))(text)
  const judged = parseWithPrism(text)
  expect([hasError, isMisread(root, text), judged.errors]).toEqual([false, false, []])
  const read = (tree) => [lower(text, tree, { file: 'x.rb', line: 1 }), highlightRuby(text, tree)]
  expect(read(treeOf(judged))).toEqual(read(root))
})

test('a text that exhausts Prism is refused, and the next is read', () => {
  expect(() => treeOf(parseWithPrism('('.repeat(100_000)))).toThrow(/nested/)
  expect(parseWithPrism('a = 1').errors).toEqual([])
})
