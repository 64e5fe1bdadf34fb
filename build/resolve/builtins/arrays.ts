import { any, equal, isUnknown, not, toText, truthOf, type Value } from '../values.ts'
import type { Builtin } from './builtins.ts'
import { ENUMERABLE_METHODS, flatten, iterate, keep, map, reject, select } from './enumerables.ts'
import { order } from './order.ts'
import { boundsOf, toArray } from './ranges.ts'
import { table } from './table.ts'

const MAX_ITEMS = 100_000

/** A class or a pattern among the items may match what it does not equal, as it does in `when *list`. */
export function includes(items: Value[], wanted: Value): boolean | undefined {
  const mayMatch = (item: Value): boolean => typeof item === 'object' && item !== null && typeof wanted !== 'object'
  return any(items.map((item) => (mayMatch(item) && !Array.isArray(item) ? undefined : equal(item, wanted))))
}

/** Takes the part of `items` that is, or is not, in another array. */
const against =
  (wanted: boolean): Builtin<Value[]> =>
  (items, { args, machine }) => {
    const others = args.flatMap(toArray)
    machine.spend((items.length * others.length) >> 3)
    return keep(items, (item) => (wanted ? includes(others, item) : not(includes(others, item))))
  }

const unique = (items: Value[]): Value[] => [...new Set(items)]

const uniq: Builtin<Value[]> = (items, given) => {
  const firsts = new Map<Value, Value>()
  for (const [at, key] of map(items, given).entries())
    if (!firsts.has(key)) firsts.set(key, isUnknown(key) ? key : items[at])
  return [...firsts.values()]
}

/** Makes a method that changes its receiver out of one that does not. */
const inPlace =
  (method: Builtin<Value[]>): Builtin<Value[]> =>
  (items, given) => {
    const result = toArray(method(items, given)).slice(0, MAX_ITEMS)
    items.length = 0
    for (const item of result) items.push(item)
    return items
  }

const compact: Builtin<Value[]> = (items) => items.filter((item) => item !== null)
const flat: Builtin<Value[]> = (items, given) =>
  flatten(items, given, typeof given.args[0] === 'number' ? given.args[0] : 8)
const plus: Builtin<Value[]> = (items, { args }) => items.concat(args.flatMap(toArray))
const sized =
  (measure: (size: number) => Value): Builtin<Value[]> =>
  (items) =>
    items.some(isUnknown) ? undefined : measure(items.length)
const orNil = (items: Value[], index: number): Value =>
  index >= -items.length && index < items.length ? items.at(index) : null

/** Items that cannot be compared stay as they stand: a loop over them defines the same methods in any order. */
const sorted = (items: Value[], keys: Value[]): Value[] =>
  [...items.keys()].sort((a, b) => order(keys[a], keys[b]) ?? 0).map((at) => items[at])

const product: Builtin<Value[]> = (items, given) => {
  let rows = items.map((item) => [item])
  for (const other of given.args.map(toArray)) {
    given.machine.spend(rows.length * other.length * (rows[0]?.length ?? 0))
    rows = rows.flatMap((row) => other.map((item) => [...row, item]))
  }
  return iterate(rows, items, given)
}

export const ARRAY_METHODS = table<Value[]>({
  ...ENUMERABLE_METHODS,
  'map! collect!': inPlace(map),
  'select! keep_if': inPlace(select),
  'reject! delete_if': inPlace(reject),
  'include? member?': (items, { args }) => includes(items, args[0]),
  'empty?': (items) => (items.every(isUnknown) && items.length > 0 ? undefined : items.length === 0),
  'size length': sized((size) => size),
  count: (items, given) =>
    given.args.length ? undefined : sized((size) => size)(given.yields ? select(items, given) : items, given),
  index: (items, { args: [wanted] }) => {
    const at = items.findIndex((item) => equal(item, wanted) !== false)
    return at < 0 ? null : equal(items[at], wanted) ? at : undefined
  },
  '[] slice at': (items, { args }) => {
    const bounds = boundsOf(args, items.length)
    return bounds && (args.length === 1 && typeof args[0] === 'number' ? orNil(items, args[0]) : items.slice(...bounds))
  },
  'first take': (items, { args: [count] }) => (typeof count === 'number' ? items.slice(0, count) : orNil(items, 0)),
  last: (items, { args: [count] }) =>
    typeof count === 'number' ? items.slice(Math.max(items.length - count, 0)) : orNil(items, -1),
  drop: (items, { args: [count] }) => (typeof count === 'number' ? items.slice(count) : undefined),
  '+': plus,
  concat: inPlace(plus),
  '| union': (items, given) => unique(toArray(plus(items, given))),
  '- difference without excluding': against(false),
  '& intersection': (items, given) => unique(toArray(against(true)(items, given))),
  delete: (items, given) => {
    const held = includes(items, given.args[0])
    inPlace(against(false))(items, given)
    return held ? given.args[0] : held === false ? null : undefined
  },
  '[]=': (items, { args: [at, ...values], machine }) => {
    const isSure = typeof at === 'number' && values.length === 1 && at >= -items.length && at <= items.length
    if (isSure) items.splice(at, 1, machine.state.branch ? undefined : values[0])
    else items.fill(undefined)
    return values.at(-1)
  },
  values_at: (items, { args }) => args.map((at) => (typeof at === 'number' ? orNil(items, at) : undefined)),
  replace: inPlace((_, { args }) => args[0]),
  transpose: (items) => toArray(items[0] ?? null).map((_, at) => items.map((row) => toArray(row)[at])),
  '<< push append add': (items, { args, machine }) => {
    // A name that only some platforms add is listed, but a test's result is not one that holds for all.
    const added = machine.state.branch ? args.map((item) => (truthOf(item) && item !== true ? item : undefined)) : args
    if (items.length < MAX_ITEMS) for (const item of added) items.push(item)
    return items
  },
  'unshift prepend': inPlace((items, { args }) => args.concat(items)),
  pop: (items, { args: [count] }) =>
    typeof count === 'number' ? items.splice(Math.max(items.length - count, 0)) : items.length > 0 ? items.pop() : null,
  shift: (items, { args: [count] }) =>
    typeof count === 'number' ? items.splice(0, count) : items.length > 0 ? items.shift() : null,
  clear: inPlace(() => []),
  'extract_options!': (items) => (items.at(-1) instanceof Map ? items.pop() : new Map()),
  'to_a to_ary entries dup clone': (items) => [...items],
  uniq,
  to_set: (items, given) => unique(map(items, given)),
  'uniq!': inPlace(uniq),
  compact,
  'compact!': inPlace(compact),
  flatten: flat,
  'flatten!': inPlace(flat),
  reverse: (items) => items.toReversed(),
  sort: (items) => sorted(items, items),
  'sort!': inPlace((items) => sorted(items, items)),
  sort_by: (items, given) => sorted(items, map(items, given)),
  product,
  'join *': (items, given) => {
    const [separator = ''] = given.args
    const texts = flatten(items, given).map(toText)
    given.machine.spend(texts.reduce((size, text) => size + text.length + toText(separator).length, 0) >> 4)
    return typeof separator === 'string' ? texts.join(separator) : undefined
  },
})
