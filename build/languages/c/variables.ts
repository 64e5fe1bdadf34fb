/** What one call of a C function can read and write: its locals, the globals, and the cells of tables. */
import { child, type SyntaxNode } from '../syntax/parser.ts'
import { coreValue } from './core.ts'
import { type Cell, fieldOf, type Layout, rowOf } from './tables.ts'
import type { Unit } from './unit.ts'
import { type CallSite, stringAt, type Table, UNKNOWN, type Value } from './values.ts'

export interface Memory {
  globals: Map<string, Value>
  table(name: string, from: Unit): Value | undefined
  layoutOf(row: Table): Layout | undefined
}

/** The statement that is running. */
export interface Running {
  evaluate(node: SyntaxNode | undefined): Value
  textOf(node: SyntaxNode): string
  site(): CallSite
}

/** What a global variable is remembered to hold. */
const LASTING = new Set<Value['kind']>(['namespace', 'singleton', 'string', 'table'])

export class Variables {
  readonly #memory: Memory
  readonly #unit: Unit
  readonly #locals: Map<string, Value>
  readonly #at: Running

  constructor(memory: Memory, unit: Unit, params: Map<string, Value>, at: Running) {
    this.#memory = memory
    this.#unit = unit
    this.#locals = params
    this.#at = at
  }

  declare(name: SyntaxNode, value: Value): void {
    this.#locals.set(this.#variableOf(name), UNKNOWN)
    this.assign(name, value)
  }

  /** A field goes by its name alone, whichever pointer leads to it. */
  #variableOf(node: SyntaxNode): string {
    const pointer = node.type === 'pointer_expression' ? this.#at.evaluate(child(node, 'argument')) : UNKNOWN
    if (pointer.kind === 'address') return pointer.variable
    const field = node.type === 'field_expression' && child(node, 'field')
    return field ? `.${this.#at.textOf(field)}` : this.#at.textOf(node)
  }

  #keyOf(name: string): string {
    return this.#unit.statics.has(name) ? `${this.#unit.file}:${name}` : name
  }

  #cellOf(node: SyntaxNode): Cell | undefined {
    const holder = this.#at.evaluate(child(node, 'argument'))
    if (node.type === 'subscript_expression') return rowOf(holder, this.#at.evaluate(child(node, 'index')))
    const [field, operator] = [child(node, 'field'), child(node, 'operator')?.type]
    if (!field) return rowOf(holder, { kind: 'number', number: 0 })
    return fieldOf(holder, this.#at.textOf(field), operator === '->', (row) => this.#memory.layoutOf(row))
  }

  load(node: SyntaxNode): Value {
    const operand = child(node, 'argument')
    if (operand && child(node, 'operator')?.type === '&') {
      const row = operand.type === 'subscript_expression' ? this.#cellOf(operand) : undefined
      const table = row ? this.#at.evaluate(child(operand, 'argument')) : UNKNOWN
      return table.kind === 'table'
        ? { ...table, offset: Number(row?.key) }
        : { kind: 'address', variable: this.#variableOf(operand) }
    }
    const cell = operand && this.#cellOf(node)
    return cell?.cells.get(cell.key) ?? this.#read(this.#variableOf(node))
  }

  #read(name: string): Value {
    const literal = this.#unit.strings.get(name)
    const value = this.#locals.get(name) ?? this.#memory.globals.get(this.#keyOf(name))
    return value ?? (literal ? stringAt(literal, null) : (this.#memory.table(name, this.#unit) ?? coreValue(name)))
  }

  assign(target: SyntaxNode | undefined, value: Value): Value {
    const cell = target && child(target, 'argument') && this.#cellOf(target)
    if (value.kind === 'namespace') cell?.cells.set(cell.key, value)
    const name = target ? this.#variableOf(target) : ''
    // A name is used long after it is interned, so its comment is where it is used.
    const kept = value.kind === 'string' ? { ...value, site: null } : value
    if (this.#locals.has(name)) this.#locals.set(name, kept)
    else if (LASTING.has(value.kind)) {
      const { globals } = this.#memory
      const key = this.#keyOf(name)
      if (!this.#at.site().synthetic || !globals.has(key)) globals.set(key, kept)
    }
    return value
  }
}
