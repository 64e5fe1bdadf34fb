import { expect, test } from 'vitest'
import { readCode } from '../../../build/languages/ruby/read.ts'
import { loadParser } from '../../../build/languages/syntax/parser.ts'
import { read } from './reading.js'

/** Each literal with the text, or the words, that Ruby 4.0 gives for it. */
const ANSWERS = [
  ['"caf\\u00e9"', ['café']],
  ['"\\u{63 61}\\u{1F600}"', ['ca😀']],
  ['"\\x61b\\143d\\0"', ['abcd\u0000']],
  ['"caf\\xC3\\xA9 caf\\303\\251"', ['café café']],
  ['"\\a\\b\\e\\f\\n\\r\\s\\t\\v\\q\\\\n\\""', ['\u0007\b\u001b\f\n\r \t\u000bq\\n"']],
  ['"\\ca\\C-A\\c?"', ['\u0001\u0001']],
  ['"a\\\nb"', ['ab']],
  ["'a\\nb\\'c\\\\d\\\"'", ['a\\nb\'c\\d\\"']],
  ["%q(a\\)b\\nc\\'d)", ["a)b\\nc\\'d"]],
  ['%Q[a\\tb\\]]', ['a\tb]']],
  ['%(a\\x41)', ['aA']],
  [':"caf\\u00e9"', ['café']],
  [":'a\\tb'", ['a\\tb']],
  ['%s{a\\}b}', ['a}b']],
  ['?\\n', ['\n']],
  ['?\\u00e9', ['é']],
  ['?\\C-a', ['\u0001']],
  ['\'a\\t\' "b\\t"', ['a\\tb\t']],
  ['%w[a\\ b c\\nd e\\]f]', ['a b', 'c\\nd', 'e]f']],
  ['%W[a\\ b c\\nd e\\\nf]', ['a b', 'c\nd', 'e\nf']],
  ['%i[a\\tb]', ['a\\tb']],
  ['%I[a\\tb]', ['a\tb']],
  ['<<A\n  one\\t\n two\nA', ['  one\t\n two\n']],
  ['<<-A\n  one\n  A', ['  one\n']],
  ['<<A\nA', ['']],
  ['<<~A\n    one\n\n      two\n  \n    \\tthree\n  A', ['one\n\n  two\n\n\tthree\n']],
  ["<<~'A'\n  one\\t\\\n  two #{3}\nA", ['one\\t\\\ntwo #{3}\n']],
  ['<<~A\n  one \\\n  two\nA', ['one two\n']],
  ['<<~A\n\tone\n    two\nA', ['\tone\ntwo\n']],
  ["<<~A\n    one\n  #{'two'} three\nA", ['  one\ntwo three\n']],
]

const textOf = (part) => (typeof part === 'string' ? part : (part.value ?? part.parts.map(textOf).join('')))

test.for(ANSWERS)('%j', async ([literal, answer]) => {
  const [{ expression }] = readCode(await loadParser('ruby'), `${literal}\n`, { file: 'x.rb', line: 1 })
  expect((expression.items ?? [expression]).map(textOf)).toEqual(answer)
})

test('names are made of the decoded text, and code in a heredoc keeps its lines', async () => {
  const gem = await read(String.raw`class Menu
    define_method("caf\u00e9") {}
    attr_reader "\x61b", "\143d"
    class_eval <<~RUBY
      # @tee
      def tea; end
    RUBY
  end`)
  expect(gem.methods).toEqual(['Menu#ab', 'Menu#café', 'Menu#cd', 'Menu#tea'])
  expect(gem.warnings).toMatchObject([{ line: 5, message: 'unknown tag @tee' }])
})
