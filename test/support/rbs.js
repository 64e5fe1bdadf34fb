// A stand-in for the rbs gem, with a few of Ruby's classes in the form in which that gem has them.
import { gemOf, metadataOf } from './archives.js'

const header = (file, ...calls) =>
  calls.length === 0
    ? `# <!-- rdoc-file=${file} -->`
    : ['# <!--', `#   rdoc-file=${file}`, ...calls.map((call) => `#   - ${call}`), '# -->'].join('\n')

const FILES = {
  COPYING: 'The terms.',
  'core/kernel.rbs': `module Kernel
${header('object.c', 'obj.frozen? -> true or false')}
# Says whether it can be changed.
def frozen?: () -> bool
end`,
  'core/object.rbs': 'class Object < BasicObject\ninclude Kernel\nend',
  'core/enumerable.rbs': `${header('enum.c')}
# What a collection has.
module Enumerable[E]
${header('enum.c', 'each_slice(n) { ... }  ->  self')}
# Gives some at a time.
def each_slice: (Integer n) { (::Array[E]) -> void } -> self
end`,
  'core/array.rbs': `${header('array.c')}
# A list. See [Fetching](rdoc-ref:Array@Fetching) and [the guide](rdoc-ref:packed_data.rdoc).
#
# ## Fetching
class Array[E] < Object
include Enumerable[E]
${header('array.c', 'map {|element| ... } -> new_array', 'collect {|element| ... } -> new_array')}
# Makes another list.
def collect: [U] () { (E) -> U } -> ::Array[U]
alias map collect
${header('array.c', 'fetch_values(*indexes) -> new_array')}
# Takes several.
def fetch_values: (*int indexes) -> ::Array[E]
${header('array.c', 'sum(init = 0) -> object')}
# Adds up, as \`\`\`inject\`'' does. See {option \`init\`[}](rdoc-ref:Array@Fet
#   ching).
def sum: (?untyped init) -> untyped
end`,
  'core/hash.rbs': `class Hash[K, V] < Object
include Enumerable[[K, V]]
${header('hash.c', 'dig(key, *identifiers) -> object')}
# Looks within.
def dig: (K, *untyped) -> untyped
end`,
  'core/string.rbs': `${header('string.c')}\n# A text.\nclass String\nend`,
  'core/time.rbs': 'class Time < Object\nend',
  'core/global_variables.rbs': '# Where +puts+ writes.\n$stdout: IO',
  'stdlib/time/0/time.rbs': `class Time
${header('lib/time.rb', 'parse(date)')}
# Reads a date.
def self.parse: (String date) -> Time
end`,
  'stdlib/net-http/0/net-http.rbs': `module Net\n${header('lib/net/http.rb')}\n# A client.\nclass HTTP\nend\nend`,
}

/** The signature of `Array#sum` comes only with the later release, though every Ruby has that method. */
export function rbsGem(version) {
  const array = FILES['core/array.rbs']
  const files = version < '3.8' ? { ...FILES, 'core/array.rbs': array.replace(/def sum.*/, '') } : FILES
  return gemOf(metadataOf('rbs', version), files)
}

export const RBS_RELEASES = Object.fromEntries(['3.7.0', '3.9.5', '4.2.0'].map((version) => [version, rbsGem(version)]))
