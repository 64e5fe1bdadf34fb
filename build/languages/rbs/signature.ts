/** Method types, and how they are written out. */
import type { Param } from '../../../src/model/registry.ts'
import type { TypeSignature, TypeText } from '../declaration.ts'

export interface TypedParam {
  kind: Exclude<Param['kind'], 'block' | 'nokey'>
  name: string | null
  type: TypeText
}

export interface FunctionType {
  /** Null for `(?)`, which allows any. */
  params: TypedParam[] | null
  /** The type of `self` and of the block, each with a space before it. */
  block: TypeText
  returns: TypeText
}

export interface MethodType extends FunctionType {
  /** Such as `[T < Numeric]`. */
  generics: TypeText
  added?: boolean
}

/** What a signature is of. */
export type Subject = { kind: 'method'; params: Param[] } | { kind: 'reader' | 'writer' | 'constant' }

const SIGILS = { req: '', opt: '?', rest: '*', keyreq: '', key: '?', keyrest: '**' }

export function joinTexts(texts: TypeText[], separator: string): TypeText {
  return texts.flatMap((text, index) => (index === 0 ? text : [separator, ...text]))
}

/** A union, an intersection or a proc needs parentheses before a `?` and after an arrow. */
export function enclosed(type: TypeText): TypeText {
  let depth = 0
  for (const part of type) {
    if (typeof part !== 'string') continue
    if (depth === 0 && /^(?: [|&] |\^)$/.test(part)) return ['(', ...type, ')']
    depth += Number(/[([{] ?$|^ \[self/.test(part)) - Number(/^ ?[)\]}]$/.test(part))
  }
  return type
}

export function writeParams(params: TypedParam[] | null): TypeText {
  const write = ({ kind, name, type }: TypedParam): TypeText => {
    if (kind === 'key' || kind === 'keyreq') return [`${SIGILS[kind]}${name}: `, ...type]
    return [SIGILS[kind], ...type, name ? ` ${name}` : '']
  }
  return params ? ['(', ...joinTexts(params.map(write), ', '), ')'] : ['(?)']
}

/** The arrow is the one that every other signature on a page has. */
export function methodSignature({ generics, params, block, returns, added }: MethodType): TypeSignature {
  const list = params?.length === 0 ? [] : writeParams(params)
  return {
    text: merged([...generics, ...list, ...block, ...(returns.length > 0 ? [' ⇒ '] : []), ...returns]),
    takes: namesIn(params?.flatMap(({ type }) => type) ?? []),
    returns: namesIn(returns),
    added,
  }
}

/** For a method whose parts are typed one by one: by `name`, `*`, `**`, `&` or `return`. */
export function typeByParts(defined: Param[], parts: Map<string, TypeText>): MethodType {
  const params = defined.flatMap(({ kind, name }): TypedParam[] => {
    if (kind === 'block' || kind === 'nokey') return []
    const label = kind === 'rest' ? '*' : kind === 'keyrest' ? '**' : name
    return [{ kind, name, type: parts.get(label ?? '') ?? ['untyped'] }]
  })
  return { generics: [], params, block: parts.get('&') ?? [], returns: parts.get('return') ?? [] }
}

export function valueSignature(kind: 'reader' | 'writer' | 'constant', type: TypeText): TypeSignature {
  if (kind === 'constant') return { text: merged(type), takes: [], returns: namesIn(type) }
  const params: TypedParam[] = kind === 'writer' ? [{ kind: 'req', name: 'value', type }] : []
  return methodSignature({ generics: [], params, block: [], returns: type })
}

function namesIn(text: TypeText): string[] {
  return [...new Set(text.flatMap((part) => (typeof part === 'string' ? [] : part.type)))]
}

function merged(text: TypeText): TypeText {
  const parts: TypeText = []
  for (const part of text) {
    const last = parts.at(-1)
    if (typeof part === 'string' && typeof last === 'string') parts[parts.length - 1] = last + part
    else if (part !== '') parts.push(part)
  }
  return parts
}
