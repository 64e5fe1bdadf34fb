/** The grammar of a search by name. docs/search.md describes it. */
import { fold } from '../model/name-index.ts'
import type { Scope } from '../model/paths.ts'
import { isFrame, namesInLine } from './line.ts'

export const MAX_QUERY_LENGTH = 200
/** A line of a backtrace is mostly folders. */
export const MAX_FRAME_LENGTH = 600

export function isTooLong(text: string): boolean {
  return text.length > MAX_QUERY_LENGTH && (text.length > MAX_FRAME_LENGTH || !isFrame(text))
}

export interface Query {
  /** What stands before the last `::`, or null if there is none. */
  namespace: string | null
  /** What stands after it, with any `#` or `.`. */
  name: string
  /** The query read as `Post#save` or `Post.find`, if it can be. */
  call: Call | null
  /** True if arguments follow the name, so that it is a method's. */
  hasArguments: boolean
  types: TypeFilter[]
  /** True to find only the very name, and none that it is part of. */
  whole?: boolean
}

export interface Call {
  /** The last of the chain. */
  receiver: string
  /** All that stands before the name, each a constant's path, a variable or a method: `client`, `chat`, `completions`. */
  chain: string[]
  /** With its `#` or `.`. */
  name: string
}

export interface TypeFilter {
  role: string
  /** Folded. */
  type: string
}

/** What a query asks of a name. */
export interface Pattern {
  text: string
  /** The text, folded. */
  needle: string
  /** True for "starts with", false for "contains". */
  anchored: boolean
  whole: boolean
  scope: Scope | null
}

const TYPE_FILTER = /^(returns|takes|raises):(?:::)?([^:].*)$/
const CALL = /^([A-Za-z_\u0080-\uffff][\w:?!.\u0080-\uffff]*)([#.].*)$/

export function parseQuery(text: string): Query {
  const types: TypeFilter[] = []
  const rest: string[] = []
  for (const word of text.replace(/\b(returns|takes|raises):\s+/g, '$1:').split(/\s+/)) {
    const [, role, type] = TYPE_FILTER.exec(word) ?? []
    if (role && type) types.push({ role, type: fold(type) })
    else if (word) rest.push(word)
  }

  const line = rest.join(' ')
  const pasted = namesInLine(line)
  const cut = pasted.lastIndexOf('::')
  return {
    namespace: cut < 0 ? null : withoutRoot(pasted.slice(0, cut)),
    name: cut < 0 ? pasted : pasted.slice(cut + 2),
    call: callIn(withoutRoot(pasted)),
    hasArguments: /^[a-z_]\S*$/.test(pasted) && [`${pasted} `, `${pasted}(`].some((start) => line.includes(start)),
    types,
  }
}

function callIn(names: string): Call | null {
  const [, before, name] = CALL.exec(names) ?? []
  const chain = before?.split('.') ?? []
  const receiver = chain.at(-1)
  return receiver && name && !receiver.endsWith(':') ? { receiver, chain, name } : null
}

const withoutRoot = (path: string): string => (path.startsWith('::') ? path.slice(2) : path)

/** Only among methods does a leading `.` or `#` choose a scope. Elsewhere it is a character like any other. */
export function patternOf(name: string, amongMethods: boolean, whole = false): Pattern {
  const scope = amongMethods ? scopeOfSigil(name) : null
  const text = scope ? name.slice(1) : name
  return { text, needle: fold(text), anchored: startsWithCapital(text), whole, scope }
}

export const startsWithCapital = (text: string): boolean => text.charAt(0) !== text.charAt(0).toLowerCase()

function scopeOfSigil(name: string): Scope | null {
  if (name.startsWith('.')) return 'class'
  return name.startsWith('#') ? 'instance' : null
}
