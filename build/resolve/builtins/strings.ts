import type { Machine } from '../machine.ts'
import { any, HOLE, inspect, nameIn, not, Range, toText, type Value } from '../values.ts'
import type { Builtin, Given } from './builtins.ts'
import { iterate } from './enumerables.ts'
import { INFLECTIONS } from './inflections.ts'
import { caseEquals, match, matches, positionOf, subjectOf, yieldMatch } from './patterns.ts'
import { boundsOf, toArray } from './ranges.ts'
import { scan, substitute } from './substitution.ts'
import { table } from './table.ts'

const MAX_LIST = 200

/** A method whose answer needs the whole of the string. */
const whole =
  (method: (text: string, first: string | undefined, given: Given) => Value): Builtin<string> =>
  (text, given) =>
    text.includes(HOLE) ? undefined : method(text, nameIn(given.args[0]), given)

/** Likewise, with a first argument that must be a known string. */
const withText = (method: (text: string, other: string) => Value): Builtin<string> =>
  whole((text, other) => (other === undefined ? undefined : method(text, other)))

const tests = (test: (text: string, other: string) => boolean): Builtin<string> =>
  whole((text, _, { args }) => any(args.map(nameIn).map((other) => (other === undefined ? other : test(text, other)))))

const capitalize = (text: string): string => text.slice(0, 1).toUpperCase() + text.slice(1).toLowerCase()
const withoutSuffix = (text: string, end: string): string =>
  end && text.endsWith(end) ? text.slice(0, -end.length) : text

/** `a-c` stands for `abc`. */
const spelledOut = (list: string): string =>
  list.replace(/([ -~])-([ -~])/g, (_, from, to) => toArray(new Range(from, to, false)).join(''))

/** `tr` and `delete`, for lists of characters that are not negated. */
function translate(text: string, from: Value, to: Value): Value {
  if (typeof from !== 'string' || typeof to !== 'string' || /^\^./.test(from) || from.length + to.length > MAX_LIST)
    return undefined
  const [old, fresh] = [spelledOut(from), spelledOut(to)]
  const replace = (character: string): string =>
    old.includes(character) ? (fresh[old.indexOf(character)] ?? fresh.at(-1) ?? '') : character
  return [...text].map(replace).join('')
}

/** Without a limit, Ruby drops the empty parts at the end. */
function split(text: string, [separator = ' ', limit = 0]: Value[]): Value {
  if (separator === ' ') return limit === 0 ? text.split(/\s+/).filter(Boolean) : undefined
  const by = separator instanceof RegExp ? subjectOf(text) && separator : nameIn(separator)
  if (by === undefined || typeof limit !== 'number') return undefined
  const parts = text.split(by)
  if (limit === 0) return parts.slice(0, parts.findLastIndex(Boolean) + 1)
  if (limit < 0 || parts.length <= limit) return parts
  return typeof by === 'string' ? [...parts.slice(0, limit - 1), parts.slice(limit - 1).join(by)] : undefined
}

const around = (text: string, at: number, mark: string): string[] => [
  text.slice(0, at),
  mark,
  text.slice(at + mark.length),
]

function slice(text: string, given: Given): Value {
  const [pattern, group = 0] = given.args
  if (pattern instanceof RegExp) {
    const found = match(pattern, text, given)
    return found ? found.group(group) : found
  }
  if (typeof pattern === 'string') return nameIn(pattern) && (text.includes(pattern) ? pattern : null)
  const bounds = boundsOf(given.args, text.length)
  const isPastEnd = bounds && bounds[0] + Number(given.args.length === 1 && typeof pattern === 'number') > text.length
  return isPastEnd ? null : bounds && text.slice(...bounds)
}

/** `style` is what follows the `%`. */
function formatted(value: Value, style: string): string {
  if (style === 'p') return inspect(value)
  if (style === 's' || style === 'd') return toText(value)
  const padded = /^0\dd$/.test(style) && typeof value === 'number' && value >= 0
  return padded ? String(value).padStart(Number(style[1]), '0') : HOLE
}

export function format(template: string, values: Value[], machine: Machine): string {
  const left = [...values]
  const [named] = values
  return template.replace(/%(?:\{(\w+)\}|(?:<(\w+)>)?([-+#\d.]{0,9}[a-zA-Z%]))/g, (_, braced, angled, style = 's') => {
    if (style === '%') return '%'
    const value =
      (braced ?? angled) ? (named instanceof Map ? named.get(Symbol.for(braced ?? angled)) : undefined) : left.shift()
    const text = formatted(value, style)
    machine.spend(1 + (text.length >> 4))
    return text
  })
}

const SHARED: Record<string, Builtin<string>> = {
  'to_sym intern': (text) => Symbol.for(text),
  'size length': whole((text) => text.length),
  'empty?': whole((text) => text === ''),
  'start_with?': tests((text, start) => text.startsWith(start)),
  'end_with?': tests((text, end) => text.endsWith(end)),
  'match?': (text, { args }) => matches(args[0], text),
  '=~': (text, given) => positionOf(match(given.args[0], text, given)),
  '!~': (text, given) => not(caseEquals(given.args[0], text, given)),
  match: (text, given) => yieldMatch(match(given.args[0], text, given), given),
  '[] slice': whole((text, _, given) => slice(text, given)),
}

export const STRING_METHODS = table<string>({
  ...SHARED,
  '+ << concat': (text, { args }) => text + args.map(toText).join(''),
  prepend: (text, { args }) => args.map(toText).join('') + text,
  'to_s to_str +@ -@ b strip_heredoc force_encoding encode': (text) => text,
  '%': (text, given) => format(text, Array.isArray(given.args[0]) ? toArray(given.args[0]) : given.args, given.machine),
  to_i: whole((text, _, { args }) => (args.length > 0 ? undefined : Number.parseInt(text, 10) || 0)),
  to_f: whole((text) => Number.parseFloat(text) || 0),
  strip: (text) => text.trim(),
  lstrip: (text) => text.trimStart(),
  rstrip: (text) => text.trimEnd(),
  chomp: (text, { args: [end = '\n'] }) => withoutSuffix(text, toText(end)),
  chop: whole((text) => text.slice(0, -1)),
  upcase: whole((text) => text.toUpperCase()),
  downcase: whole((text) => text.toLowerCase()),
  capitalize: whole(capitalize),
  'include?': tests((text, part) => text.includes(part)),
  delete_prefix: withText((text, start) => (text.startsWith(start) ? text.slice(start.length) : text)),
  delete_suffix: withText(withoutSuffix),
  delete: withText((text, characters) => translate(text, characters, '')),
  tr: whole((text, from, { args }) => translate(text, from, args[1])),
  sub: substitute(false),
  gsub: substitute(true),
  scan,
  reverse: whole((text) => [...text].reverse().join('')),
  squish: (text) => text.trim().replace(/\s+/g, ' '),
  '*': (text, { args: [count] }) =>
    typeof count === 'number' && count >= 0 && count * text.length < 1000 ? text.repeat(count) : undefined,
  'lines each_line': whole((text, _, given) =>
    given.args.length > 0 ? undefined : iterate(text.match(/[^\n]*\n|[^\n]+/g) ?? [], text, given),
  ),
  'chars each_char': whole((text, _, given) => iterate([...text], text, given)),
  split: whole((text, _, { args }) => (args.includes(undefined) ? undefined : split(text, args))),
  partition: withText((text, mark) => (text.includes(mark) ? around(text, text.indexOf(mark), mark) : [text, '', ''])),
  rpartition: withText((text, mark) =>
    text.includes(mark) ? around(text, text.lastIndexOf(mark), mark) : ['', '', text],
  ),
  ...INFLECTIONS,
})

const recased = (change: (text: string) => string): Builtin<string> => whole((text) => Symbol.for(change(text)))

export const SYMBOL_METHODS = table<string>({
  ...SHARED,
  'to_s name id2name': (text) => text,
  to_proc: (text) => Symbol.for(text),
  upcase: recased((text) => text.toUpperCase()),
  downcase: recased((text) => text.toLowerCase()),
  capitalize: recased(capitalize),
})
