/** Expands a gem's own macros, with which many extensions define whole families of methods and constants. */
import { Failure } from '../../base/problems.ts'
import { type CToken, listAt } from './tokens.ts'

export interface Macro {
  name: string
  /** Null for a macro that is used without parentheses. */
  params: string[] | null
  body: CToken[]
  offset: number
}

export type FindMacro = (use: CToken) => Macro | undefined

const MAX_DEPTH = 32
const MAX_STEPS = 300_000

/** Reads what follows `#define`. */
export function readMacro(line: CToken[]): Macro | null {
  const [name, next] = line
  if (name?.kind !== 'word') return null
  const macro = { name: name.text, offset: name.start }
  if (next?.text !== '(' || next.start !== name.end) return { ...macro, params: null, body: line.slice(1) }
  const { items, close } = listAt(line, 1)
  const params = items.map(([word]) => (word?.kind === 'word' ? word.text : '__VA_ARGS__'))
  return { ...macro, params, body: line.slice(close + 1) }
}

/** `charge` is told of all the work done, and may throw. */
export function expandMacros(tokens: CToken[], find: FindMacro, charge: (steps: number) => void): CToken[] {
  let spent = 0
  function spend(steps: number): void {
    spent += steps
    if (spent > MAX_STEPS) throw new Failure(`has macros that take more than ${MAX_STEPS} steps to expand`)
    charge(steps)
  }

  function expand(input: CToken[], open: Macro[], depth: number): CToken[] {
    if (depth > MAX_DEPTH) throw new Failure(`has macros nested more than ${MAX_DEPTH} levels deep`)
    const output: CToken[] = []
    for (let at = 0, use = input[0]; use; use = input[++at]) {
      const macro = use.kind === 'word' ? find(use) : undefined
      if (!macro || open.includes(macro) || (macro.params && input[at + 1]?.text !== '(')) {
        output.push(use)
        continue
      }
      const { items, close } = macro.params ? listAt(input, at + 1) : { items: [], close: at }
      spend(1 + close - at + macro.body.length)
      const place = { start: use.start, end: (input[close] ?? use).end, dormant: use.dormant, included: use.included }
      const body = substitute(macro, items, (argument) => expand(argument, open, depth + 1))
      const placed = body.map((token) => ({ ...token, ...place }))
      const expanded = expand(placed, [...open, macro], depth + 1)
      spend(expanded.length / 8)
      for (const token of expanded) output.push(token)
      at = close
    }
    return output
  }

  function substitute({ params, body }: Macro, items: CToken[][], expanded: (item: CToken[]) => CToken[]): CToken[] {
    const output: CToken[] = []
    for (const [at, token] of body.entries()) {
      const before = body[at - 1]?.text
      if (token.text === '#' || token.text === '##') continue
      const argument = argumentFor(token, params ?? [], items)
      let part = argument ?? [token]
      if (before === '#') part = [{ ...token, kind: 'string', text: JSON.stringify(spell(part)) }]
      else if (before === '##') part = paste(output.pop(), part)
      else if (argument && body[at + 1]?.text !== '##') part = expanded(argument)
      spend(part.reduce((steps, { text }) => steps + (1 + text.length) / 8, 0))
      for (const piece of part) output.push(piece)
    }
    return output
  }

  return expand(tokens, [], 0)
}

function argumentFor(token: CToken, params: string[], items: CToken[][]): CToken[] | undefined {
  const index = params.indexOf(token.text)
  if (index < 0) return undefined
  if (token.text !== '__VA_ARGS__') return items[index] ?? []
  const comma: CToken = { ...token, kind: 'mark', text: ',' }
  return items.slice(index).flatMap((item, at) => (at === 0 ? item : [comma, ...item]))
}

function paste(left: CToken | undefined, right: CToken[]): CToken[] {
  if (!left) return right
  if (left.kind === 'mark' || right[0]?.kind === 'mark') return [left, ...right]
  return [{ ...left, text: left.text + (right[0]?.text ?? '') }, ...right.slice(1)]
}

const spell = (tokens: CToken[]): string => tokens.map(({ text }) => text).join(' ')
