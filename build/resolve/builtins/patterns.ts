import type { Frame } from '../frame.ts'
import { HOLE, isUnknown, Match, nameIn, type Value } from '../values.ts'
import type { Given } from './builtins.ts'
import { table } from './table.ts'

const MAX_PATTERN = 200
const MAX_SUBJECT = 80
const MAX_CHOICES = 3

/** What JavaScript spells in another way. */
const ANCHORS = new Map(Object.entries({ '\\A': '^', '\\z': '$', '\\Z': '$' }))
const CLASSES = new Map(
  Object.entries({
    alpha: 'a-zA-Z',
    alnum: 'a-zA-Z\\d',
    digit: '\\d',
    lower: 'a-z',
    upper: 'A-Z',
    space: '\\s',
    word: '\\w',
  }),
)

/**
 * A gem's pattern runs in JavaScript's engine, which backtracks and cannot be stopped. So it must repeat no group,
 * have few repeats and groups in all, and be tried only on text as short as a name. Any other is not known.
 */
export function compilePattern(written: string): RegExp | undefined {
  const source = written.replace(/^\(\?i\)/, '').replace(/\[:(\w+):\]/g, (all, name) => CLASSES.get(name) ?? all)
  const bare = source
    .replace(/\\./g, 'x')
    .replace(/\[[^\]]*\]/g, 'x')
    .replace(/\(\?(?::|<?[=!]|<\w+>)/g, '(')
  const choices = bare.match(/[*+{?]|\([^)]*\|/g)?.length ?? 0
  const foreign = /\[\[:|\[[^\]]*(\[|&&)|\\[hHpPRKGX1-9k]/.test(source) || /\(\?|\)[*+{]/.test(bare)
  if (source.length > MAX_PATTERN || source.includes(HOLE) || foreign || choices > MAX_CHOICES) return undefined
  try {
    return new RegExp(
      source.replace(/\\./g, (escaped) => ANCHORS.get(escaped) ?? escaped),
      written.startsWith('(?i)') ? 'i' : '',
    )
  } catch {
    return undefined
  }
}

/** The text of a value that a pattern may be tried on. */
export function subjectOf(value: Value): string | undefined {
  const text = nameIn(value)
  return text !== undefined && text.length <= MAX_SUBJECT && !text.includes('\n') ? text : undefined
}

export function matches(pattern: Value, value: Value): boolean | undefined {
  if (!(pattern instanceof RegExp) || isUnknown(value)) return undefined
  const subject = subjectOf(value)
  return subject === undefined ? undefined : pattern.test(subject)
}

/** Ruby keeps the last match with the local variables, and `$1` and its like are read from it. */
export const LAST_MATCH = '$~'

export function noteMatch<Found extends Match | null | undefined>(found: Found, { locals }: Frame): Found {
  locals.tableOf(LAST_MATCH).set(LAST_MATCH, found)
  return found
}

export function match(pattern: Value, value: Value, { frame }: Given): Match | null | undefined {
  const subject = subjectOf(value)
  if (!(pattern instanceof RegExp) || subject === undefined) return noteMatch(undefined, frame)
  const found = pattern.exec(subject)
  return noteMatch(found && new Match(found), frame)
}

/** Every match in a text that is short enough. */
export function allMatches(pattern: RegExp, text: string): Match[] {
  return [...text.matchAll(new RegExp(pattern, `g${pattern.flags}`))].map((found) => new Match(found))
}

/** What `=~` gives. */
export const positionOf = (found: Match | null | undefined): Value => (found ? found.start : found)

/** What `match` gives. */
export function yieldMatch(found: Match | null | undefined, { yields }: Given): Value {
  return found !== null && yields ? yields(found) : found
}

export function caseEquals(pattern: Value, value: Value, given: Given): boolean | undefined {
  const found = match(pattern, value, given)
  return found === undefined ? undefined : found !== null
}

export const PATTERN_METHODS = table<RegExp>({
  'match?': (pattern, { args }) => matches(pattern, args[0]),
  '===': (pattern, given) => caseEquals(pattern, given.args[0], given),
  '=~': (pattern, given) => positionOf(match(pattern, given.args[0], given)),
  match: (pattern, given) => yieldMatch(match(pattern, given.args[0], given), given),
})

export const MATCH_METHODS = table<Match>({
  '[]': (found, { args }) => found.group(args[0]),
  captures: ({ groups }) => groups.slice(1),
  to_a: ({ groups }) => [...groups],
  pre_match: ({ before }) => before,
  post_match: ({ after }) => after,
})
