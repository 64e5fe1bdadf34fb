/** YARD's type lists: `Array<A, B>`, `Hash{K => V}`, `Array(A, B)`, `#duck` and literals. They are conventions, so any text reads as a tree. */

import { memoised } from '../../base/memoised.ts'

export type TypeNode =
  | { kind: 'name'; name: string }
  /** A literal, a duck type, or the marks between the others. */
  | { kind: 'text'; text: string }
  | { kind: 'collection'; open: string; members: TypeNode[]; close: string }

const TOKEN =
  /"[^"]{0,200}"|'[^']{0,200}'|#(?:<=>|<<|>>|[<>]=?|\[\]=?|[\w?!=]+)|[=-]>|(?<name>(?:::)?\p{Lu}[\p{L}\p{N}_]*(?:::\p{Lu}[\p{L}\p{N}_]*)*(?!\w|:\s))|[:.@$]?[\p{L}\p{N}_]+|./gsu

const PAIRS = new Map(Object.entries({ '<': '>', '(': ')', '{': '}', '[': ']' }))
const MAX_DEPTH = 30

/** Capitalised words that stand for no class, and the single letters of type variables. */
const CONVENTION =
  /^(?:Bool(?:ean)?|Interface|Number|Void|Nil|Null|True|False|Any(?:thing)?|Mixed|Self|Undefined|Unknown|Block|Lambda|Callable|Tuple|Fixnum|Bignum|Int|[A-Z]\d?)$/

export const isConvention = (name: string): boolean => CONVENTION.test(name)

/** What a comment means by these is Ruby's value, even where the gem has an encoder or a generator of that name. */
export const isValueClass = (name: string): boolean =>
  /^(?:String|Symbol|Integer|Float|Numeric|Number|Boolean|Array|Hash|Object|Time|Date|DateTime)$/.test(name)

export const parseType = memoised(readType)

function readType(written: string): TypeNode[] {
  const top: TypeNode[] = []
  const open: (TypeNode & { kind: 'collection' })[] = []
  for (const { 0: text, groups } of written.matchAll(TOKEN)) {
    const inner = open.at(-1)
    const members = inner?.members ?? top
    if (groups?.name) members.push({ kind: 'name', name: text })
    else if (inner && text === PAIRS.get(inner.open)) {
      inner.close = text
      open.pop()
    } else if (PAIRS.has(text) && open.length < MAX_DEPTH) {
      const collection = { kind: 'collection' as const, open: text, members: [], close: '' }
      members.push(collection)
      open.push(collection)
    } else members.push({ kind: 'text', text })
  }
  return top
}

/** Every class that a type names, at any depth. */
export function namesIn(nodes: TypeNode[]): string[] {
  return nodes.flatMap((node) => {
    if (node.kind === 'collection') return namesIn(node.members)
    return node.kind === 'name' ? [node.name] : []
  })
}
