/** Arrays and structs with an initialiser, from whose rows a loop may define a family of things. */
import type { CToken } from './tokens.ts'
import type { Table, Value } from './values.ts'

/** The order of a struct's fields. */
export interface Layout {
  /** Its tag, and the word after it, which a `typedef` makes its name. */
  names: string[]
  fields: string[]
  start: number
}

/** Where a value is kept in a table. */
export interface Cell {
  cells: Table['cells']
  key: string
}

export function layoutsIn(code: CToken[]): Layout[] {
  return code.flatMap(({ text, start }, at): Layout[] => {
    const open = code[at + 1]?.text === '{' ? at + 1 : at + 2
    if (text !== 'struct' || code[open]?.text !== '{') return []
    const fields: string[] = []
    let close = open + 1
    // In `VALUE (*run)(VALUE self);` only the first parentheses hold a name.
    for (let isInParams = false; close < code.length && code[close]?.text !== '}'; close++) {
      const [before, token, next] = [code[close - 1]?.text, code[close], code[close + 1]?.text ?? '']
      if (token?.text === '{') return []
      isInParams = token?.text !== ';' && (isInParams || (before === ')' && token?.text === '('))
      if (token?.kind === 'word' && !isInParams && ';,[):'.includes(next)) fields.push(token.text)
    }
    return [{ names: [code[at + 1], code[close + 1]].map((token) => token?.text ?? ''), fields, start }]
  })
}

/** A table that is declared outside any function, as the body of a function that returns it. */
export function asFunctionBody(type: string, list: CToken[]): CToken[] {
  const [open] = list
  const spelled = (code: string): CToken[] =>
    open
      ? code.split(' ').map((text) => ({ ...open, text, first: false, kind: /\w/.test(text) ? 'word' : 'mark' }))
      : []
  return [...spelled(`${type} table_ [ ] =`), ...list, ...spelled('; return table_ ;')]
}

export function rowOf(table: Value, index: Value): Cell | undefined {
  if (table.kind !== 'table' || index.kind !== 'number') return undefined
  return { cells: table.cells, key: String(table.offset + index.number) }
}

/** `row->field` reads the row that a pointer into a table has come to. */
export function fieldOf(
  holder: Value,
  field: string,
  isPointer: boolean,
  layoutOf: (row: Table) => Layout | undefined,
): Cell | undefined {
  const row = isPointer && holder.kind === 'table' ? holder.cells.get(String(holder.offset)) : holder
  if (row?.kind !== 'table') return undefined
  const position = row.cells.has(field) ? -1 : (layoutOf(row)?.fields.indexOf(field) ?? -1)
  return { cells: row.cells, key: position < 0 ? field : String(position) }
}
