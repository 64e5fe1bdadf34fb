/** The pieces that tags and directives are made of. Each reader takes its piece off the front and gives the rest. */
import { closingBracket, splitList } from './brackets.ts'

export interface TypedText {
  /** Null where no list is written. */
  types: string[] | null
  text: string
}

export interface NamedText extends TypedText {
  name: string | null
}

/** `[String, nil] text`. Like YARD it also takes `<String>`, `(String)` and `{String}`, where they cannot be prose. */
export function takeTypes(written: string, squareOnly = false): TypedText {
  const text = written.trimStart()
  const close = (squareOnly ? /^\[/ : /^[[<({]/).test(text) ? closingBracket(text, 0, true) : -1
  const list = text.slice(1, close)
  const rest = text.slice(close + 1)
  const isTypes = text.startsWith('[') ? !/^\((?:https?:|#)/.test(rest) : looksLikeTypes(text.charAt(0), list, rest)
  if (close < 0 || !isTypes) return { types: null, text }
  return { types: splitList(list.replace(/\s+/g, ' '), true), text: rest.trimStart() }
}

function looksLikeTypes(bracket: string, list: string, rest: string): boolean {
  if (/^\S/.test(rest) || (bracket === '<' && rest.includes(`</${list}>`))) return false
  return /^(?:[A-Z:#]|nil\b|true\b|false\b)/.test(list) && !/[\w.] +\w/.test(list)
}

/** `name [Types] text` or `[Types] name text`. */
export function takeNameAndTypes(written: string, squareOnly = false): NamedText {
  const before = takeTypes(written, squareOnly)
  // An option inside another has its key as a subscript: `:proxy[:user]`.
  const name = /^[^\s[]+(?:\[(?::\w+|'\w+'|"\w+")\])*/.exec(before.text)?.[0] ?? ''
  const rest = before.text.slice(name.length)
  const after = before.types ? { types: before.types, text: rest.trimStart() } : takeTypes(rest, squareOnly)
  return { name: name || null, ...after }
}
