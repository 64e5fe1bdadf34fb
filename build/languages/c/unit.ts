/** Finds the functions and static variables of a C file by its brackets alone, so that no odd syntax can hide them. */
import type { Place } from '../../../src/model/docstring.ts'
import { Lines } from '../syntax/lines.ts'
import { CComments } from './comments.ts'
import type { Macro } from './macros.ts'
import { preprocess } from './preprocessor.ts'
import { asFunctionBody } from './tables.ts'
import { type CToken, listAt, nesting, tokenise } from './tokens.ts'

export interface Unit {
  file: string
  text: string
  lines: Lines
  tokens: CToken[]
  /** Without comments and directives. */
  code: CToken[]
  comments: CComments
  macros: Macro[]
  includes: Set<string>
  functions: CFunction[]
  /** The names that only this file can see. */
  statics: Set<string>
  /** The variables that start out as a string, with its literal. */
  strings: Map<string, string>
  /** The arrays that have an initialiser, each as a function that returns it. */
  tables: Map<string, CFunction>
}

export interface CFunction {
  unit: Unit
  name: string
  params: string[]
  /** From `{` to `}`. */
  body: CToken[]
  /** The offset of its first word. */
  start: number
  place: Place
}

const QUALIFIERS = new Set(['const', 'noexcept', 'override'])

/** `listNamed` finds a file that this one includes inside a function or a table. */
export function readUnit(file: string, text: string, listNamed: (name: string) => Unit | undefined): Unit {
  const tokens = tokenise(text)
  const lines = new Lines(text)
  const { code, comments, macros, includes } = preprocess(tokens, (name, at) => {
    const unit = listNamed(name)
    const included = unit && { unit, at }
    return (
      unit?.code.map((token) => ({ ...token, included: token.included ? { ...token.included, at } : included })) ?? []
    )
  })
  const own = code.filter(({ included }) => !included)
  const unit: Unit = {
    file,
    text,
    lines,
    tokens,
    code,
    macros,
    includes,
    comments: new CComments(file, lines, comments, own),
    functions: [],
    statics: new Set(),
    strings: new Map(),
    tables: new Map(),
  }

  const ends = blockEnds(code, text)
  let head: CToken[] = []
  let oldStyleHead: CToken[] = []
  for (let at = 0, token = code[0]; token; token = code[++at]) {
    if (token.text !== ';' && token.text !== '{' && token.text !== '}') {
      head.push(token)
      continue
    }
    if (token.text === ';') {
      noteVariables(unit, head)
      // In `f(self) VALUE self; {`, declarations stand between a function's head and its body.
      const close = head.findIndex(({ text }) => text === ')')
      if (close > 0 && head[close + 1]?.kind === 'word') oldStyleHead = head.slice(0, close + 1)
    } else if (token.text === '{' && !opensScope(head)) {
      const end = ends.get(at) ?? code.length - 1
      const note = head.at(-1)?.text === '=' ? noteTable : noteFunction
      note(unit, head.length > 0 ? head : oldStyleHead, code.slice(at, end + 1))
      oldStyleHead = []
      at = end
    }
    head = []
  }
  return unit
}

/** What `extern "C"` and `namespace` enclose is still at the top level. */
function opensScope(head: CToken[]): boolean {
  return head.at(-1)?.kind === 'string' || head.slice(-2).some(({ text }) => text === 'namespace')
}

/** Pairs braces by their indexes. One that only a macro closes ends at the next brace in the first column. */
function blockEnds(code: CToken[], text: string): Map<number, number> {
  const ends = new Map<number, number>()
  const open: number[] = []
  for (const [at, token] of code.entries()) {
    if (token.text === '{') open.push(at)
    else if (token.text === '}') ends.set(open.pop() ?? -1, at)
  }
  const margins = code.flatMap((token, at) => (token.text === '}' && text[token.start - 1] === '\n' ? at : []))
  let next = 0
  for (const at of open) {
    while ((margins[next] ?? at) < at) next++
    ends.set(at, margins[next] ?? code.length - 1)
  }
  return ends
}

function noteVariables(unit: Unit, declaration: CToken[]): void {
  const isStatic = declaration.some(({ text }) => text === 'static')
  let name = ''
  let depth = 0
  for (const [at, token] of declaration.entries()) {
    const next = declaration[at + 1]?.text ?? ';'
    depth += nesting(token)
    if (depth === 0 && token.kind === 'word' && ';,=[('.includes(next)) {
      name = token.text
      if (isStatic) unit.statics.add(name)
    }
    if (token.kind === 'string' && declaration[at - 1]?.text === '=' && next === ';') unit.strings.set(name, token.text)
  }
}

function noteTable(unit: Unit, head: CToken[], list: CToken[]): void {
  const at = head.findIndex(({ text }) => text === '[') - 1
  const name = head[at]
  if (!name) return
  const type = head.slice(0, at).findLast(({ kind, text }) => kind === 'word' && !QUALIFIERS.has(text))?.text ?? 'int'
  const line = unit.lines.lineAt(name.start)
  const place = { file: unit.file, line, endLine: line }
  unit.tables.set(name.text, {
    unit,
    name: name.text,
    params: [],
    body: asFunctionBody(type, list),
    start: name.start,
    place,
  })
}

function noteFunction(unit: Unit, head: CToken[], body: CToken[]): void {
  let open = head.findLastIndex(({ text }) => !QUALIFIERS.has(text))
  if (head[open]?.text !== ')') return
  for (let depth = -1, token = head[--open]; token; token = head[--open]) {
    depth += nesting(token)
    if (depth === 0) break
  }
  const name = head[open - 1]
  if (name?.kind !== 'word') return

  // Its type may follow the use of a macro that has no semicolon.
  let first = open - 1
  const continuesType = (token: CToken | undefined): boolean =>
    token !== undefined && (token.kind !== 'mark' || token.text === '*' || token.text === '::')
  while (continuesType(head[first - 1]) && !unit.comments.above(head[first]?.start ?? 0)) first--
  if (head.slice(first, open).some(({ text }) => text === 'static')) unit.statics.add(name.text)

  const start = head[first]?.start ?? name.start
  const params = listAt(head, open).items.map((item) => item.findLast(({ kind }) => kind === 'word')?.text ?? '')
  const place = { file: unit.file, line: unit.lines.lineAt(start), endLine: unit.lines.lineAt(body.at(-1)?.start ?? 0) }
  unit.functions.push({ unit, name: name.text, params, body, start, place })
}
