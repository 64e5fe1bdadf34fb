/** Enumerable's methods, which arrays, hashes and ranges share. */
import { any, isKnown, isUnknown, not, toText, truthOf, type Value } from '../values.ts'
import type { Builtin, Given } from './builtins.ts'
import { toArray } from './ranges.ts'

type Method = Builtin<Value[]>

/** An item that may or may not be kept stays as an unknown one, so that nothing is made of it. */
export function keep(items: Value[], test: (item: Value) => boolean | undefined): Value[] {
  return items.flatMap((item) => {
    const kept = test(item)
    return kept === false ? [] : [kept ? item : undefined]
  })
}

export function flatten(items: Value[], given: Given, depth = 8): Value[] {
  given.machine.spend(1 + (items.length >> 3))
  return items.flatMap((item) => (Array.isArray(item) && depth > 0 ? flatten(item, given, depth - 1) : [item]))
}

/** With no block, an iterator gives its items, so that `each.with_index` and the like go on from there. */
export function iterate(items: Value[], result: Value, { yields }: Given): Value {
  if (!yields) return items
  for (const item of [...items]) yields(item)
  return result
}

export const map = (items: Value[], { yields }: Given): Value[] =>
  yields ? [...items].map((item) => yields(item)) : items
export const select = (items: Value[], { yields }: Given): Value[] => keep(items, (item) => truthOf(yields?.(item)))
export const reject: Method = (items, { yields }) => keep(items, (item) => not(truthOf(yields?.(item))))

const truths = (items: Value[], given: Given): (boolean | undefined)[] => map(items, given).map(truthOf)

/** Yields each item along with something else. */
function paired(items: Value[], second: (at: number) => Value, result: Value, { yields }: Given): Value {
  const pairs = items.map((item, at) => [item, second(at)])
  for (const pair of pairs) yields?.(...pair)
  return yields ? result : pairs
}

/** Runs of `size` items, which start wherever `starts` says. */
const runs =
  (starts: (at: number, size: number, length: number) => boolean): Method =>
  (items, given) => {
    const [size] = given.args
    if (typeof size !== 'number' || items.some(isUnknown)) return undefined
    const firsts = [...items.keys()].filter((at) => starts(at, size, items.length))
    given.machine.spend((firsts.length * Math.max(size, 0)) >> 3)
    return iterate(
      firsts.map((at) => items.slice(at, at + size)),
      items,
      given,
    )
  }

const inject: Method = (items, { args, yields, machine, frame }) => {
  const [first = null, ...rest] = [...(yields ? args : args.slice(0, -1)), ...items]
  const step = yields ?? ((sum: Value, item: Value) => machine.send(frame, sum, toText(args.at(-1)), [item]))
  return items.some(isUnknown) && !yields ? undefined : rest.reduce((sum, item) => step(sum, item), first)
}

const groupBy: Method = (items, given) => {
  const groups = new Map<Value, Value[]>()
  for (const [at, key] of map(items, given).entries()) {
    if (!isKnown(key) || (key !== null && typeof key === 'object')) return undefined
    const group = groups.get(key) ?? []
    group.push(items[at])
    groups.set(key, group)
  }
  return groups
}

/** The block runs right after each test, so that it sees that item's match. */
const grep =
  (wanted: boolean): Method =>
  (items, { args: [pattern], yields, machine, frame }) =>
    [...items].flatMap((item) => {
      const truth = truthOf(machine.send(frame, pattern, '===', [item]))
      if (truth === !wanted) return []
      const kept = truth === undefined ? undefined : item
      return [yields ? yields(kept) : kept]
    })

export const ENUMERABLE_METHODS: Record<string, Method> = {
  'each each_entry': (items, given) => iterate(items, items, given),
  reverse_each: (items, given) => iterate(items.toReversed(), items, given),
  each_with_index: (items, given) => paired(items, (at) => at, items, given),
  'each_with_object with_object': (items, given) => paired(items, () => given.args[0], given.args[0], given),
  with_index: (items, { args: [start = 0], yields }) =>
    items.map((item, index) => yields?.(item, typeof start === 'number' ? start + index : undefined)),
  each_slice: runs((at, size) => at % size === 0),
  each_cons: runs((at, size, length) => at + size <= length),
  'map collect': map,
  'flat_map collect_concat': (items, given) => flatten(map(items, given), given, 1),
  filter_map: (items, given) => keep(map(items, given), truthOf),
  'select filter find_all': select,
  reject,
  partition: (items, given) => [select(items, given), reject(items, given)],
  group_by: groupBy,
  'find detect': (items, given) => {
    const found = select(items, given)
    return found.length > 0 ? found[0] : null
  },
  grep: grep(true),
  grep_v: grep(false),
  'inject reduce': inject,
  'any?': (items, given) => (given.args.length ? undefined : any(truths(items, given))),
  'all?': (items, given) => (given.args.length ? undefined : not(any(truths(items, given).map(not)))),
  'none?': (items, given) => (given.args.length ? undefined : not(any(truths(items, given)))),
  zip: (items, given) => {
    const others = given.args.slice(0, 8).map(toArray)
    return iterate(
      items.map((item, at) => [
        item,
        ...others.map((other) => (at < other.length || other.some(isUnknown) ? other[at] : null)),
      ]),
      null,
      given,
    )
  },
  to_h: (items, given) => hashOf(map(items, given)),
}

/** From pairs. An unknown key marks a hash that may hold more than we see. */
export function hashOf(pairs: Value[]): Value {
  return new Map(pairs.map(toArray).map(([key, value]) => [isKnown(key) ? key : undefined, value]))
}
