/** A C method's parameters, which Ruby knows only as a count. */
import type { Param } from '../../../src/model/registry.ts'
import { isPositional, mergeForms } from '../forms.ts'
import type { DefinitionOf } from './definition.ts'
import { type CToken, listAt } from './tokens.ts'

/** `rb_define_method` takes no more. */
const MAX_ARITY = 15

/** The lines under `call-seq:`. */
export function callSequences(text: string): string[] {
  const at = text.indexOf('call-seq:')
  if (at < 0) return []
  const lines = text
    .slice(at + 'call-seq:'.length)
    .trimStart()
    .split('\n')
  const blank = lines.findIndex((line) => line.trim() === '')
  return lines.slice(0, blank < 0 ? undefined : blank).map((line) => line.trim())
}

/** The method that a line such as `io.read(length) -> string` calls, and what follows its name. */
export function splitCall(line: string): { name: string; rest: string } {
  const [call = '', name = ''] = /^(?:\w+ = (?=[\w:]+\.))?(?:\w+(?:\.|#|::))*(\w+[?!]?)/.exec(line) ?? []
  const rest = line.slice(call.length)
  return /^ ?=(?![>=~])/.test(rest) ? { name: `${name}=`, rest: `(${rest.replace(/^ ?=/, '')})` } : { name, rest }
}

type Binding = Pick<DefinitionOf<'method'>, 'name' | 'arity' | 'implementation'>

export function paramsOf({ name, arity, implementation }: Binding, comment: string): Param[] {
  const forms = callSequences(comment)
    .map(splitCall)
    .filter((call) => call.name === (name === 'initialize' ? 'new' : name))
    .map(({ rest }) => readForm(rest))
  if (arity < 0) {
    const scanned = scannedParams(implementation?.body ?? [])
    if (forms.every((form) => form.length === 0)) return scanned ?? [{ kind: 'rest', name: 'args' }]
    // A call-seq often leaves out the shortest form, which the function shows.
    return mergeForms(scanned ? [...forms, scanned.filter(({ kind }) => kind === 'req')] : forms)
  }

  // The count is the truth, whatever a comment says.
  const documented = forms.map((form) => form.filter(isPositional)).find((form) => form.length === arity)
  return Array.from({ length: Math.min(arity, MAX_ARITY) }, (_, index) => ({
    kind: 'req',
    name: documented?.[index]?.name ?? implementation?.params[index + 1] ?? `arg${index + 1}`,
  }))
}

/** Reads `(a, b = 1[, c], *d, e: 2)`. Square brackets mark what may be left out. */
function readForm(rest: string): Param[] {
  if (!/^ ?\(/.test(rest)) return []
  const pieces: { text: string; optional: boolean }[] = []
  let piece = { text: '', optional: false }
  let [depth, optional] = [0, 0]
  for (const character of rest.slice(rest.indexOf('(') + 1)) {
    const inDefault = depth > 0 || (character === '[' && /[=:] ?$/.test(piece.text.slice(-2)))
    if (!inDefault && '[],)'.includes(character)) {
      if (character === ')') break
      optional += Number(character === '[') - Number(character === ']')
      pieces.push(piece)
      piece = { text: '', optional: optional > 0 }
    } else {
      depth += Number('([{'.includes(character)) - Number(')]}'.includes(character))
      piece.text += character
    }
  }
  return [...pieces, piece].flatMap(({ text, optional }) => readParam(text.trim(), optional) ?? [])
}

function readParam(text: string, optional: boolean): Param | null {
  if (text === '') return null
  const [, sigil, name = null, mark, value = ''] = /^(\*\*?|&)?([A-Za-z_]\w*)? ?(=(?!>)|:|\.\.\.)?(.*)/.exec(text) ?? []
  const fallback = value.trim()
  if (sigil === '&') return { kind: 'block', name }
  if (sigil === '**') return { kind: 'keyrest', name }
  if (sigil === '*' || mark === '...') return { kind: 'rest', name }
  if (name && mark && fallback) return { kind: mark === ':' ? 'key' : 'opt', name, default: fallback }
  if (name && mark === ':') return { kind: optional ? 'key' : 'keyreq', name }
  return { kind: optional ? 'opt' : 'req', name }
}

/** From `rb_scan_args(argc, argv, "11*:&", &a, &b, ...)`, or else `rb_check_arity(argc, 1, 2)`. */
function scannedParams(body: CToken[]): Param[] | null {
  const argumentsOf = (name: string): CToken[][] => {
    const at = body.findIndex(({ text }) => text === name)
    return at < 0 ? [] : listAt(body, at + 1).items
  }
  const [, , format, ...targets] = argumentsOf('rb_scan_args')
  const [, least, most] = argumentsOf('rb_check_arity').map((item) => item.map(({ text }) => text).join(''))
  const range = /^\d$/.test(most ?? '') ? Number(most) - Number(least) : '0*'
  const pattern = format?.[0]?.text ?? `"${least}${range}"`
  const parts = /^"(\d)?(\d)?(\*)?(\d)?(:)?(&)?"$/.exec(pattern)
  if (!parts) return null
  const kinds = (['req', 'opt', 'rest', 'req', 'keyrest', 'block'] as const).flatMap((kind, index) => {
    const part = parts[index + 1] ?? '0'
    return Array.from({ length: /\d/.test(part) ? Number(part) : 1 }, () => kind)
  })
  return kinds.map((kind, index) => {
    const target = targets[index]?.[0]?.text === '&' ? targets[index]?.at(-1) : undefined
    return { kind, name: target?.kind === 'word' ? target.text : `arg${index + 1}` }
  })
}
