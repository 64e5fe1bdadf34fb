import type { Scope } from '../../../src/model/paths.ts'
import { closingBracket } from './brackets.ts'

/** A method as `@overload`, `@!method` and `:method:` write it: `self.find(id, lock: false) { |row| ... }`. */
export interface WrittenSignature {
  name: string | null
  scope: Scope | null
  /** Without parentheses; null if none are written. */
  params: string | null
  /** What follows the parameters. */
  tail: string
}

export function readSignature(written: string): WrittenSignature {
  const text = written.trim().replace(/^def\s+/, '')
  const [head = '', receiver, name] = /^(self\s*\.\s*|\.|::|#)?([^\s({]*)\s*/.exec(text) ?? []
  const named = { name: name || null, scope: receiver && receiver !== '#' ? ('class' as const) : null }
  const rest = text.slice(head.length)
  if (rest.startsWith('(')) {
    const close = closingBracket(rest, 0)
    const end = close < 0 ? rest.length : close
    return { ...named, params: rest.slice(1, end).trim(), tail: rest.slice(end + 1).trim() }
  }
  if (rest === '' || /^(?:\{|[-=]>)/.test(rest)) return { ...named, params: null, tail: rest }
  return { ...named, params: rest, tail: '' }
}
