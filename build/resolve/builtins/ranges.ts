import { Range, type Value } from '../values.ts'
import { table } from './table.ts'

const MAX_RANGE = 1000

/** What a splat or `Array()` makes of a value. One unknown item stands for any that cannot be known. */
export function toArray(value: Value): Value[] {
  if (Array.isArray(value)) return value
  if (value instanceof Map) return [...value]
  if (value instanceof Range) return itemsOf(value)
  return value === null ? [] : [value]
}

function itemsOf({ from, to, exclusive }: Range): Value[] {
  const numberOf = (end: number | string): number =>
    typeof end === 'number' ? end : end.length === 1 ? end.charCodeAt(0) : Number.NaN
  const first = numberOf(from)
  const length = numberOf(to) - first + (exclusive ? 0 : 1)
  if (!(length <= MAX_RANGE)) return [undefined]
  return Array.from({ length }, (_, step) =>
    typeof from === 'number' ? first + step : String.fromCharCode(first + step),
  )
}

/** `sequence[index]`, `sequence[start, length]` and `sequence[range]`, as the bounds of a slice. */
export function boundsOf([first, second]: Value[], size: number): [start: number, end: number] | undefined {
  const from = (index: number): number => (index < 0 ? size + index : index)
  if (first instanceof Range && typeof first.from === 'number' && typeof first.to === 'number') {
    return [from(first.from), from(first.to) + (first.exclusive ? 0 : 1)]
  }
  return typeof first === 'number' ? [from(first), from(first) + (typeof second === 'number' ? second : 1)] : undefined
}

export const RANGE_METHODS = table<Range>({
  // An endless range is kept as one that ends at -1.
  '=== cover?': ({ from, to, exclusive }, { args: [value] }) =>
    typeof value === 'number' && typeof from === 'number' && typeof to === 'number' && to >= from
      ? from <= value && (exclusive ? value < to : value <= to)
      : undefined,
})
