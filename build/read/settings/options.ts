/** YARD's and RDoc's command-line options, read as data. Those that would load code or shape their HTML are skipped. */

import type { Warn } from '../../base/problems.ts'
import { markupNamed } from '../../languages/comments/markup-names.ts'
import type { TagShape } from '../../languages/comments/tag-table.ts'
import type { RawSettings } from './raw-settings.ts'

/** The file of settings that is being read. */
export interface Origin {
  file: string
  /** Where a value stands in it. */
  lineOf(value: string): number
  hasFile(name: string): boolean
  warn: Warn
}

type Option = (raw: RawSettings, value: string, origin: Origin) => unknown

function slip({ file, lineOf, warn }: Origin, value: string, message: string): void {
  warn({ file, line: lineOf(value), kind: 'settings', message })
}

/** RDoc's main page may also be a class, and YARD's a glob. */
const readme: Option = (raw, value, origin) => {
  const isFile = /^read_?me$|^[^*?[{]*\.\w+$/i.test(value)
  if (isFile && !origin.hasFile(value)) slip(origin, value, `the README ${value} is not in the gem`)
  raw.readme = value
}

const markup: Option = (raw, value, origin) => {
  const named = markupNamed(value)
  if (!named) slip(origin, value, `unknown markup ${value}`)
  raw.markup = named ?? raw.markup
  raw.tomdoc ||= /^tomdoc$/i.test(value)
}

const title: Option = (raw, value) => Object.assign(raw, { title: value })
const exclude: Option = (raw, pattern, { file }) => raw.excludes.push({ pattern, file })
const skip: Option = () => null

/** `name:Title` */
function customTag(shape: TagShape): Option {
  return ({ tags }, value) => {
    const [name = '', ...title] = value.split(':')
    tags.custom.push({ name: name.replace(/^@/, ''), shape, ...(title.length > 0 && { title: title.join(':') }) })
  }
}

function intransitiveTag({ tags }: RawSettings, name: string): void {
  tags.transitive = tags.transitive.filter((tag) => tag !== name)
}

function table(rows: [names: string, option: Option][]): Map<string, Option> {
  return new Map(rows.flatMap(([names, option]) => names.split(' ').map((name) => [name, option])))
}

/** The options that take a value. Any other is a flag. */
export const YARD_OPTIONS = table([
  ['-r --readme --main', readme],
  ['--title', title],
  ['-m --markup', markup],
  ['-x --exclude', exclude],
  ['--files', (raw, value) => raw.extras.push(...value.split(','))],
  ['--tag', customTag('text')],
  ['--type-tag', customTag('types')],
  ['--name-tag', customTag('name')],
  ['--type-name-tag', customTag('types-and-name')],
  ['--title-tag', customTag('title')],
  ['--hide-tag', ({ tags }, name) => tags.hidden.push(name)],
  ['--transitive-tag', ({ tags }, name) => tags.transitive.push(name)],
  ['--non-transitive-tag', intransitiveTag],
  ['--api', ({ tags }, name) => tags.shownApis.push(name)],
  ['--hide-api', ({ tags }, name) => tags.hiddenApis.push(name)],
  ['--query', ({ tags }, value, { file, lineOf }) => tags.queries.push({ value, file, line: lineOf('--query') })],
  ['--plugin', (raw, name) => name.endsWith('tomdoc') && Object.assign(raw, { tomdoc: true })],
  ['-e --load -p --template-path -t --template -f --format -o --output-dir --output -b --db', skip],
  ['-M --markup-provider --asset --default-return --charset --locale --po-dir --embed-mixin', skip],
  ['--yardopts', skip],
])

export const RDOC_OPTIONS = table([
  ['-m --main', readme],
  ['-t --title', title],
  ['--markup', markup],
  ['-x --exclude', exclude],
  ['--autolink-excluded-words', (raw, words) => raw.unlinked.push(...words.split(','))],
  ['-c --charset -e --encoding -f --format --fmt -o --op --output -T --template -i --include -w --tab-width', skip],
  ['-W --webcvs -V --visibility -E --extension -A --accessor --root --page-dir --copy-files --locale', skip],
])

/** Applies the options, and gives the other words: those before a lone `-`, and those after it. */
export function applyOptions(
  words: string[],
  options: Map<string, Option>,
  raw: RawSettings,
  origin: Origin,
): { paths: string[]; extras: string[] } {
  const paths: string[] = []
  const extras: string[] = []
  let list = paths
  for (let at = 0, word = words[0]; word !== undefined; word = words[++at]) {
    const [, name = '', attached] = /^(--[^=\s]+|-\w)(?:[=\s]?(.+))?$/s.exec(word) ?? []
    if (word === '-') list = extras
    else if (word === '--no-private') raw.tags.hidePrivate = true
    else if (word === '--no-api') raw.tags.shownApis.push('')
    else if (!word.startsWith('-')) list.push(word)
    else options.get(name)?.(raw, attached ?? words[++at] ?? '', origin)
  }
  return { paths, extras }
}

/** Splits as a shell does, leaving out comment lines. */
export function splitWords(text: string, file: string, warn: Warn): string[] {
  return text.split('\n').flatMap((line, index) => {
    if (/^\s*#/.test(line)) return []
    if (/^\s*[\w.]+\\[\w*]/.test(line)) {
      warn({ file, line: index + 1, kind: 'settings', message: 'a path is written with /, not with \\' })
    }
    const words = line.match(/(?:[^\s'"\\]|\\.|'[^']*'|"(?:[^"\\]|\\.)*"|['"].*)+/g) ?? []
    return words.map((word) =>
      word.replace(/\\(.)|'([^']*)'|"((?:[^"\\]|\\.)*)"|['"](.*)/g, (_, escaped, single, double, open) => {
        if (open !== undefined) warn({ file, line: index + 1, kind: 'settings', message: 'a quote is not closed' })
        return escaped ?? single ?? double?.replace(/\\(["\\])/g, '$1') ?? open
      }),
    )
  })
}
