import type { Block } from '../languages/ruby/code.ts'
import type { Frame } from './frame.ts'
import { RubyModule, RubyObject } from './objects.ts'

/** A Ruby value. `null` is nil, and `undefined` is any value that cannot be known without running the gem. */
export type Value =
  | undefined
  | null
  | boolean
  | number
  | string
  | symbol
  | Value[]
  | Hash
  | Range
  | RegExp
  | Match
  | Proc
  | RubyObject
  | Unresolved

export type Hash = Map<Value, Value>

export class Range {
  constructor(
    readonly from: number | string,
    readonly to: number | string,
    readonly exclusive: boolean,
  ) {}
}

/** What `Hash.new` makes of a default, or of a block that gives one. */
export class HashWithDefault extends Map<Value, Value> {
  constructor(
    readonly fallback: Value,
    readonly block: Value,
  ) {
    super()
  }
}

export class Match {
  readonly groups: (string | null)[]
  readonly start: number
  readonly end: number

  constructor(private readonly found: RegExpExecArray) {
    this.groups = Array.from(found, (group) => group ?? null)
    this.start = found.index
    this.end = found.index + found[0].length
  }

  get before(): string {
    return this.found.input.slice(0, this.start)
  }

  get after(): string {
    return this.found.input.slice(this.end)
  }

  /** By its number or its name. */
  group(key: Value): Value {
    if (typeof key === 'number') return this.groups.at(key) ?? null
    const name = nameIn(key)
    return name === undefined ? undefined : (this.found.groups?.[name] ?? null)
  }
}

export class Proc {
  constructor(
    readonly block: Block,
    readonly frame: Frame,
    readonly lambda = false,
  ) {}
}

/** A constant that nothing we can read defines. It is taken for a module only where the code uses it as one. */
export class Unresolved {
  constructor(readonly path: string) {}
}

/**
 * Stands in a string for an interpolation that is not known. The code around it can still be read, since it is a
 * valid name; a method whose own name holds it is left out.
 */
export const HOLE = '__unknown__'

export const isUnknown = (value: Value): value is undefined | Unresolved =>
  value === undefined || value instanceof Unresolved

/** An array may hold itself, or the same array a thousand times. */
const MAX_PARTS = 200

/** True for a value that is small and of which nothing is unknown, as it must be to be compared. */
export function isKnown(value: Value): boolean {
  const parts = [value]
  for (const part of parts) {
    if (typeof part === 'string' || typeof part === 'symbol' ? nameIn(part) === undefined : isUnknown(part))
      return false
    const size = Array.isArray(part) ? part.length : part instanceof Map ? 2 * part.size : 0
    if (parts.length + size > MAX_PARTS) return false
    if (Array.isArray(part)) parts.push(...part)
    if (part instanceof Map) parts.push(...part.keys(), ...part.values())
  }
  return true
}

export function truthOf(value: Value): boolean | undefined {
  return isUnknown(value) ? undefined : value !== null && value !== false
}

/** The text of a string or a symbol that is known in full. */
export function nameIn(value: Value): string | undefined {
  const text = typeof value === 'symbol' ? value.description : value
  return typeof text === 'string' && !text.includes(HOLE) ? text : undefined
}

/** What `to_s` gives. */
export function toText(value: Value): string {
  if (typeof value === 'symbol') return value.description ?? ''
  if (value instanceof RubyModule) return value.path ?? HOLE
  if (value instanceof Match) return value.groups[0] ?? ''
  if (value === null) return ''
  return value === undefined || typeof value === 'object' ? HOLE : String(value)
}

const PLAIN_SYMBOL =
  /^(?:[a-z_]\w*[?!=]?|(?:@@?|\$)[a-z_]\w*|\[\]=?|[-+]@?|\*\*?|[/%&|^~`]|<=>|<<|>>|[<>]=?|===?|=~|![=~]?)$/i

/** What `inspect` gives, which generated code often reads back. */
export function inspect(value: Value): string {
  if (typeof value === 'string') return JSON.stringify(value).replace(/#(?=[{$@])/g, '\\#')
  if (typeof value === 'symbol') return `:${PLAIN_SYMBOL.test(toText(value)) ? toText(value) : inspect(toText(value))}`
  if (Array.isArray(value)) return isKnown(value) ? `[${value.map(inspect).join(', ')}]` : HOLE
  return value === null ? 'nil' : toText(value)
}

export function equal(a: Value, b: Value): boolean | undefined {
  if (!isKnown(a) || !isKnown(b)) return undefined
  if (a instanceof Map && b instanceof Map) return equal([...a], [...b])
  if (Array.isArray(a) && Array.isArray(b)) return a.length === b.length && a.every((item, at) => equal(item, b[at]))
  const definesEquality = a instanceof RubyObject && !(a instanceof RubyModule) && b instanceof RubyObject
  return a === b || (definesEquality ? undefined : false)
}

/** True if any is, false if none is, and else unknown. */
export function any(truths: (boolean | undefined)[]): boolean | undefined {
  return truths.includes(true) || (truths.includes(undefined) ? undefined : false)
}

export const not = (truth: boolean | undefined): boolean | undefined => (truth === undefined ? undefined : !truth)
