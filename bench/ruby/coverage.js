// Of the public methods that the `ruby` on PATH reports for its commonest classes, counts those on a page with text.
// Usage: node bench/ruby/coverage.js [--misses]      The rbs gem for that Ruby must be installed, or on its gem server.
import { execFileSync } from 'node:child_process'
import { build } from '../../dist/node/index.js'

const COMMONEST = `Array BasicObject Class Comparable Data Dir Enumerable Enumerator Exception File Float Hash IO Integer
  Kernel MatchData Math Method Module NilClass Numeric Proc Process Range Regexp Set String Struct Symbol Thread Time`

const REFLECT = `
  puts RUBY_VERSION
  ARGV.map { Object.const_get(_1) }.each do |mod|
    puts mod.public_instance_methods(false).map { "#{mod}##{_1}" }, mod.singleton_class.public_instance_methods(false).map { "#{mod}.#{_1}" }
  end`

const printed = execFileSync('ruby', ['--disable-gems', '-e', REFLECT, ...COMMONEST.split(/\s+/)], { encoding: 'utf8' })
const [version, ...paths] = printed.trim().split(/\n+/)
const { registry } = await build(`ruby@${version}`)
const methods = new Map(registry.namespaces.flatMap((each) => each.methods).map((method) => [method.path, method]))
const methodAt = (path) => methods.get(path) ?? methods.get(path.replace(/\.new$/, '#initialize'))

const absent = paths.filter((path) => !methodAt(path))
const blank = paths.filter((path) => methodAt(path)?.doc.html === '')
const share = (100 * (paths.length - absent.length - blank.length)) / paths.length
console.log(
  `Ruby ${version}: ${share.toFixed(1)}% of ${paths.length} have text; ${blank.length} are blank, ${absent.length} absent`,
)
if (process.argv.includes('--misses')) console.log(`blank: ${blank.join(' ')}\nabsent: ${absent.join(' ')}`)
