/** Chooses which of a gem's files are code to read and which are documents to show. */

import { posix } from 'node:path'
import picomatch from 'picomatch'
import type { Warn } from '../../base/problems.ts'
import { createTimeLimit } from '../../base/time-limit.ts'
import { markupOfFile } from '../../languages/comments/markup-names.ts'
import { C_FILE, RBI_FILE, RBS_FILE, RUST_FILE, SCHEMA_FILE } from '../../languages/extensions.ts'
import { innerGemsAmong } from '../sources/several-gems.ts'
import type { GemFiles } from '../sources/source.ts'
import { noSettings, type RawSettings } from './raw-settings.ts'
import type { Settings } from './settings.ts'

type Selection = Pick<Settings, 'code' | 'documents' | 'readme'>
type Read = (file: string) => string

const RUBY = /\.rb$/
const TESTS_AND_TOOLS = /^(?:tests?|specs?|features|examples?|samples?|bench(?:marks?)?|bin|script|tasks|rakelib|db)\//
const NOT_OURS = /(?:^|\/)(?:vendor|node_modules|third_party|tmp|pkg|\.[^/]+)\//
const NOT_OUR_CRATE = /(?:^|\/)(?:[\w-]*vendor(?:ed)?|target|tests|benches|examples)\/|(?:^|\/)build\.rs$/
const BUILD_SCRIPT = /(?:^|\/)(?:extconf|mkrf_conf|setup|install)\.rb$/
const GENERATOR_TEMPLATE = /(?:^|\/)(?:rails_)?generators\/(?:[^/]+\/)*templates\//
const WELL_KNOWN =
  /^(?:read_?me|change(?:s|log)|history|news|releases?|(?:mit-|un)?licen[sc]e|copying|legal|notice|authors|contribut|todo|faq|upgrad)/i
const GUIDE =
  /^(?:docs?|documentation|guides?|manual|context|wiki|tutorials?)\/.*\.(?:md|markdown|rdoc|adoc|asciidoc|textile)$/i
const NOT_TEXT = /(?:^|\/)\.|\.(?:png|jpe?g|gif|svg|webp|ico|pdf|gz|zip|jar|so|gem|gemspec)$/i
const MAX_PATTERN = 500

export function selectFiles(source: GemFiles, raw: RawSettings, read: Read, warn: Warn): Selection {
  const hidden = hiddenByFolders(source.files, read)
  const files = source.files.filter((file) => !isTemplate(file, read))
  const { requirePaths } = source.gem
  const selection = createTimeLimit()(files.length, () => {
    const excluded = exclusions(raw, warn)
    const wished = select(files, requirePaths, raw, (file) => excluded(file) || hidden(file))
    // Some gems exclude everything, to spare `gem install` the work of RDoc.
    return wished.code.length > 0 ? wished : select(files, requirePaths, raw, () => false)
  })
  if (selection) return selection
  const file = raw.excludes[0]?.file ?? '.yardopts'
  warn({ file, line: 1, kind: 'limit', message: 'its patterns take too long to match, so they were ignored' })
  return select(files, requirePaths, noSettings(), () => false)
}

function select(
  all: string[],
  requirePaths: string[],
  raw: RawSettings,
  excluded: (file: string) => boolean,
): Selection {
  const files = all.filter((file) => !excluded(file))
  const listed = matching(files, raw.paths)
  const extras = matching(all, raw.extras)

  // A list that names no Ruby is a list of documents, or was written for a layout that the gem does not ship.
  const chosen = listed.some((file) => RUBY.test(file)) ? listed.filter(isCode) : defaultCode(files, requirePaths)
  const added = [...listed, ...extras].filter((file) => isCode(file) && !excluded(file) && !TESTS_AND_TOOLS.test(file))
  const code = new Set([...chosen, ...added, ...files.filter(isAlwaysRead), ...rbiAmong(files)])

  const readme = matching(all, raw.readme ? [raw.readme] : []).find(isDocument) ?? findReadme(all)
  const documents = new Set([
    ...(readme ? [readme] : []),
    ...extras.filter((file) => isDocument(file) && (markupOfFile(file) || isProse(file) || raw.extras.includes(file))),
    ...listed.filter(isProse),
    ...files.filter((file) => (file.includes('/') ? GUIDE.test(file) : isProse(file))),
  ])
  return { code: all.filter((file) => code.has(file)), documents: [...documents], readme }
}

/** YARD and RDoc read none of these, so a list that was written for them does not name them. */
function isAlwaysRead(file: string): boolean {
  if (RUST_FILE.test(file))
    return /^(?:ext|src|crates)\//.test(file) && !NOT_OURS.test(file) && !NOT_OUR_CRATE.test(file)
  return (file.startsWith('sig/') && RBS_FILE.test(file)) || SCHEMA_FILE.test(file)
}

/** A generator often writes the same types twice, and then RBS is taken. `sorbet/rbi` is about other people's gems. */
function rbiAmong(files: string[]): string[] {
  const all = new Set(files)
  const hasTwin = (file: string): boolean => all.has(`sig/${file.slice('rbi/'.length).replace(RBI_FILE, '.rbs')}`)
  return files.filter((file) => file.startsWith('rbi/') && RBI_FILE.test(file) && !hasTwin(file))
}

const isCode = (file: string): boolean => RUBY.test(file) || C_FILE.test(file) || RBS_FILE.test(file)
const isDocument = (file: string): boolean => !isCode(file) && !NOT_TEXT.test(file)

function isProse(file: string): boolean {
  const markup = markupOfFile(file)
  if (markup !== null && markup !== 'text' && markup !== 'html') return true
  const name = posix.basename(file)
  return WELL_KNOWN.test(name) && (markup !== null || /^[^.]*(?:\.(?:[a-z]{2}|\d+))?$/.test(name)) && isDocument(file)
}

function defaultCode(files: string[], requirePaths: string[]): string[] {
  const isRails = files.some((file) => file === 'config/application.rb' || (file.startsWith('app/') && RUBY.test(file)))
  const folders = [...requirePaths, 'app', ...(isRails ? ['config'] : [])].map(
    (path) => `${posix.normalize(path).replace(/\/$/, '')}/`,
  )
  const ruby = files.filter((file) => RUBY.test(file) && !(file.startsWith('ext/') && BUILD_SCRIPT.test(file)))
  const inner = innerGemsAmong(files)
  const isGem = files.some((file) => file.endsWith('.gemspec') && !file.includes('/'))
  // The gems inside a gem are not part of it. A folder that only holds gems stands for them all.
  const own = (file: string): boolean => {
    const folder = inner.find((each) => file.startsWith(each)) ?? ''
    return !(folder && isGem) && !TESTS_AND_TOOLS.test(file.slice(folder.length)) && !NOT_OURS.test(file)
  }
  const inFolders = (file: string): boolean => folders.some((folder) => file.startsWith(folder))

  const required = ruby.filter((file) => inFolders(file) || (file.startsWith('ext/') && file.includes('/lib/')))
  const c = files.filter((file) => C_FILE.test(file) && own(file))
  if (required.length > 0) return [...required, ...c.filter((file) => file.startsWith('ext/') || inFolders(file))]
  return [...ruby.filter((file) => own(file) && !BUILD_SCRIPT.test(file)), ...c]
}

/** What a generator copies into an application is not the gem's own code, and is often ERB. */
function isTemplate(file: string, read: Read): boolean {
  if (!file.includes('templates/') || !RUBY.test(file)) return false
  return GENERATOR_TEMPLATE.test(file) || /^(?:<%|[ \t]*(?:class|module|def) [^\n#'"<]*(?:< )?<%)/m.test(read(file))
}

/** Prefers the plain name to a translation, and markup to plain text. */
function findReadme(files: string[]): string | null {
  const rank = (file: string): number =>
    (/^read_?me(?:\.[^.]+)?$/i.test(file) ? 0 : 10) +
    ['markdown', 'rdoc', 'asciidoc', 'textile', 'html', 'text', null].indexOf(markupOfFile(file))
  const candidates = files.filter((file) => /^read_?me[^/]*$/i.test(file) && isDocument(file))
  return candidates.sort((a, b) => rank(a) - rank(b))[0] ?? null
}

/** In the order of the patterns. A folder stands for all that is in it. */
function matching(files: string[], patterns: string[]): string[] {
  return patterns.flatMap((written) => {
    const pattern = posix.normalize(written).replace(/\/$/, '')
    const lower = pattern.toLowerCase()
    const isGlob = /[*?[{]/.test(pattern) && pattern.length <= MAX_PATTERN
    const matches = isGlob ? picomatch(pattern, { noextglob: true, nonegate: true }) : () => false
    const inside = pattern === '.' ? '' : `${pattern}/`
    return files.filter((file) => file.toLowerCase() === lower || file.startsWith(inside) || matches(file))
  })
}

function exclusions({ excludes }: RawSettings, warn: Warn): (file: string) => boolean {
  const patterns = excludes.flatMap(({ pattern, file }) => {
    const source = pattern.replace(/^\.\/|\\A/g, '^').replace(/\\z/gi, '$')
    try {
      return pattern ? new RegExp(source, 'i') : []
    } catch {
      // People write globs here too, which are seldom regular expressions.
      if (pattern.includes('*') && pattern.length <= MAX_PATTERN)
        return picomatch.makeRe(pattern, { noextglob: true, nonegate: true, contains: true })
      warn({ file, line: 1, kind: 'settings', message: `cannot read the pattern ${pattern}` })
      return []
    }
  })
  return (file) => patterns.some((pattern) => pattern.test(file) || pattern.test(`/${file}`))
}

/** A `.document` inside a folder lists all that RDoc may read there. An empty one hides the folder. */
function hiddenByFolders(files: string[], read: Read): (file: string) => boolean {
  const lists = files
    .filter((file) => file.endsWith('/.document'))
    .map((file) => {
      const folder = file.slice(0, -'.document'.length)
      return {
        folder,
        patterns:
          read(file)
            .replace(/#.*/g, '')
            .match(/\S+/g)
            ?.map((word) => folder + word) ?? [],
      }
    })
  return (file) => lists.some(({ folder, patterns }) => file.startsWith(folder) && !matching([file], patterns).length)
}
