/** Ruby itself as a source. The rbs gem holds Ruby's own documentation, beside a signature for each method. */
import type { Gem } from '../../../src/model/registry.ts'
import { officialDocs, RUBY } from '../../../src/model/ruby.ts'
import { digestOf } from '../../base/digest.ts'
import { blaming } from '../../base/failures.ts'
import { Failure } from '../../base/problems.ts'
import type { Finder } from './finder.ts'
import { RUBIES } from './rubies.ts'
import type { FoundGem, GemFiles } from './source.ts'

/** rbs has a few signatures for these, but they are gems with docs of their own. */
const OTHER_GEMS = /^stdlib\/(?:dbm|minitest|net-smtp|prime|rdoc)\//
const SIGNATURE = /^(?:core|stdlib)\/.*\.rbs$/
const LICENCES = ['COPYING', 'BSDL']

/** The releases of rbs that hold the docs of one Ruby, as a requirement. */
export const rbsOf = (version: string): string => factsOf(version).rbs

function factsOf(version: string): { rbs: string; date: string } {
  const ruby = RUBIES.get(version)
  if (!ruby) throw new Failure(`there are no docs of Ruby ${version}, only of ${[...RUBIES.keys()].join(', ')}`)
  return ruby
}

export async function findRuby(version: string, finder: Finder): Promise<FoundGem> {
  const requirement = rbsOf(version)
  const rbs = await blaming(`its docs are in the gem rbs (${requirement})`, () => finder.find('rbs', requirement))
  return rubyIn(rbs, version)
}

export function rubyIn(rbs: FoundGem, version: string): FoundGem {
  const gem: Gem = {
    name: RUBY,
    version,
    title: null,
    summary: "Ruby's core classes and standard library",
    description: '',
    authors: [],
    licenses: ['Ruby', 'BSD-2-Clause'],
    date: factsOf(version).date,
    homepage: 'https://www.ruby-lang.org/',
    repository: null,
    dependencies: [],
    requirePaths: ['lib'],
  }
  return { gem, path: rbs.path, digest: () => digestOf(version + rbs.digest()), open: () => filesOf(gem, rbs.open()) }
}

function filesOf(gem: Gem, rbs: GemFiles): GemFiles {
  const signatures = rbs.files.filter((file) => SIGNATURE.test(file) && !OTHER_GEMS.test(file))
  if (signatures.length === 0) throw new Failure(`this copy of rbs ${rbs.gem.version} lacks its core/ and stdlib/`)
  const licences = LICENCES.filter((file) => rbs.files.includes(file))
  const made = new Map([
    ['.yardopts', `--markup markdown core/**/*.rbs stdlib/**/*.rbs - ${licences.join(' ')}`],
    ['README.md', frontPage(gem.version, rbs.gem.version, signatures)],
  ])
  return {
    gem,
    extraRdocFiles: [],
    rdocOptions: [],
    files: [...made.keys(), ...licences, ...signatures].sort(),
    read: (file) => (made.has(file) ? Buffer.from(made.get(file) ?? '') : rbs.read(file)),
  }
}

const SUBJECTS = {
  Text: 'String Symbol Regexp MatchData Encoding StringIO StringScanner',
  Collections: 'Array Hash Set Range Enumerable Enumerator Comparable Struct Data',
  Numbers: 'Integer Float Numeric Rational Complex Math Random SecureRandom',
  Time: 'Time Date DateTime',
  'Files and processes': 'File IO Dir Pathname FileUtils Tempfile Process Open3 ENV',
  Objects: 'Object Kernel Module Class Proc Method Forwardable',
  Errors: 'Exception StandardError ArgumentError RuntimeError Errno',
  Concurrency: 'Thread Thread::Mutex Thread::Queue Fiber Ractor Timeout',
  'Formats and networks': 'JSON Psych CSV ERB Digest Net::HTTP URI Socket OpenSSL',
  Programs: 'OptionParser Logger Benchmark GC ObjectSpace',
}

function frontPage(version: string, rbs: string, signatures: string[]): string {
  // The oldest releases of rbs lack a few of these.
  const files = signatures.join().replace(/[_-]/g, '')
  const linked = (path: string): string =>
    path.includes('::') || path.endsWith('Error') || files.includes(`/${path.toLowerCase()}`) ? `{${path}}` : ''
  const subjects = Object.entries(SUBJECTS).map(([subject, paths]) => {
    return `- **${subject}:** ${paths.split(' ').map(linked).filter(Boolean).join(', ')}`
  })
  return `# Ruby ${version}

${subjects.join('\n')}

The global variables, such as {$stdout}, are listed under {Object}. The language's syntax and its guides are on
[Ruby's own site](${officialDocs(version)}).

## Reading a method

Each method begins with the ways to call it, and then its types in [RBS](https://github.com/ruby/rbs).
In those, \`?\` before a parameter or a block makes it optional, and after a type allows \`nil\`. A type in small letters,
such as \`int\` or \`string\`, allows whatever converts to it, and one such as \`_ToS\` whatever has that method.

## Credit

The text is Ruby's own documentation, by Yukihiro Matsumoto and Ruby's contributors. It comes with the types from
the gem rbs ${rbs}, by Soutaro Matsumoto and its contributors. Both are under Ruby's licence or the 2-clause BSD licence.
`
}
