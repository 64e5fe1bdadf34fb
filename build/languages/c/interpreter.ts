/** Follows one call of a C function. Each statement runs once, and both ways are taken where a condition is unknown. */
import { child, namedChildren, type SyntaxNode } from '../syntax/parser.ts'
import type { Argument } from './api.ts'
import type { Body, Spelling } from './body.ts'
import { runLoop } from './loops.ts'
import type { CFunction, Unit } from './unit.ts'
import { type CallSite, identityOf, stringAt, type Table, UNKNOWN, type Value } from './values.ts'
import { type Memory, Variables } from './variables.ts'

export interface Machine extends Memory {
  spend(steps: number): void
  /** `from` is the file of the function that calls, which is not the site's where that is in an included list. */
  call(name: string, args: Argument[], site: CallSite, from: Unit): Value
}

const NO_BODY: Spelling = { textOf: () => '', endsOf: () => [undefined, undefined] }
const STATEMENTS = new Set(['expression_statement', 'declaration', 'return_statement'])
const truth = (holds: boolean): Value => ({ kind: 'number', number: Number(holds) })

export class Interpreter {
  readonly #machine: Machine
  readonly #unit: Unit
  readonly #synthetic: boolean
  readonly #variables: Variables
  #body: Spelling = NO_BODY
  #site: CallSite
  #result: Value = UNKNOWN

  constructor(machine: Machine, callee: CFunction, args: Value[], synthetic: boolean) {
    this.#machine = machine
    this.#unit = callee.unit
    this.#synthetic = synthetic
    const params = new Map(callee.params.map((name, index) => [name, args[index] ?? UNKNOWN]))
    this.#variables = new Variables(machine, callee.unit, params, {
      evaluate: (node) => this.#evaluate(node),
      textOf: (node) => this.#body.textOf(node),
      site: () => this.#site,
    })
    this.#site = { unit: callee.unit, start: callee.start, place: callee.place, synthetic }
  }

  run(bodies: Body[]): Value {
    for (const body of bodies) {
      this.#body = body
      this.#evaluate(body.root)
    }
    return this.#result
  }

  #evaluate(node: SyntaxNode | undefined): Value {
    if (!node) return UNKNOWN
    this.#machine.spend(1)
    if (STATEMENTS.has(node.type)) this.#site = this.#siteOf(node)
    switch (node.type) {
      case 'pointer_expression':
      case 'identifier':
      case 'field_expression':
      case 'subscript_expression':
        return this.#variables.load(node)
      case 'for_statement':
      case 'while_statement':
      case 'do_statement':
        return runLoop(node, this.#variables, (inner) => this.#evaluate(inner))
      case 'update_expression':
        return this.#evaluate(child(node, 'argument'))
      case 'string_literal':
        return stringAt(this.#body.textOf(node), this.#site)
      case 'concatenated_string':
        return this.#concatenate(node)
      case 'number_literal':
        return numberOf(this.#body.textOf(node))
      case 'null':
      case 'true':
      case 'false':
        return truth(node.type === 'true')
      case 'unary_expression':
      case 'binary_expression':
        return this.#operate(node)
      case 'cast_expression':
        return this.#evaluate(child(node, 'value'))
      case 'parenthesized_expression':
        return this.#evaluate(namedChildren(node)[0])
      case 'assignment_expression':
        return this.#variables.assign(child(node, 'left'), this.#evaluate(child(node, 'right')))
      case 'call_expression':
        return this.#call(node)
      case 'declaration':
        return this.#declare(node)
      case 'if_statement':
      case 'conditional_expression':
        return this.#branch(node)
      case 'return_statement':
        this.#result = either(this.#result, this.#evaluate(namedChildren(node)[0]))
        return UNKNOWN
      default:
        for (const inner of namedChildren(node)) this.#evaluate(inner)
        return UNKNOWN
    }
  }

  #siteOf(node: SyntaxNode): CallSite {
    const [first, last = first] = this.#body.endsOf(node)
    if (!first || !last) return this.#site
    const unit = first.included?.unit ?? this.#unit
    const { file, lines } = unit
    const place = {
      file,
      line: lines.lineAt(first.start),
      endLine: lines.lineAt((last.included === first.included ? last : first).start),
    }
    return { unit, start: first.start, place, synthetic: this.#synthetic || first.dormant === true }
  }

  #declare(node: SyntaxNode): Value {
    if (this.#body.textOf(node).startsWith('extern ')) return UNKNOWN
    for (const declarator of node.children.filter(({ field }) => field === 'declarator')) {
      let name = declarator
      for (let inner = child(name, 'declarator'); inner; inner = child(name, 'declarator')) name = inner
      const type = child(node, 'type')
      const value = this.#initial(
        child(declarator, 'value'),
        type ? (this.#body.textOf(type).split(' ').at(-1) ?? '') : '',
      )
      this.#variables.declare(name, value)
    }
    return UNKNOWN
  }

  /** Each row of a table is the site of what it names, so its comment stands above it. */
  #initial(node: SyntaxNode | undefined, type: string): Value {
    if (node?.type !== 'initializer_list') return this.#evaluate(node)
    const table: Table = { kind: 'table', cells: new Map(), offset: 0, type, site: this.#site }
    const isRow = node.field !== 'value'
    for (const [position, item] of namedChildren(node).entries()) {
      if (!isRow) this.#site = this.#siteOf(item)
      const [designator, given = item] = [
        child(item, 'designator'),
        item.type === 'initializer_pair' ? child(item, 'value') : item,
      ]
      const value = this.#initial({ ...given, field: null }, type)
      const field = designator?.type === 'field_designator' && this.#body.textOf(designator).slice(1).trim()
      table.cells.set(
        field || String(position),
        value === UNKNOWN ? { kind: 'literal', text: tighten(this.#body.textOf(given)) } : value,
      )
    }
    return table
  }

  #concatenate(node: SyntaxNode): Value {
    const parts = namedChildren(node).map((part) => this.#evaluate(part))
    if (!parts.every((part) => part.kind === 'string')) return UNKNOWN
    return { kind: 'string', text: parts.map(({ text }) => text).join(''), site: this.#site }
  }

  #operate(node: SyntaxNode): Value {
    const operator = child(node, 'operator')?.type
    const [left = UNKNOWN, right] = namedChildren(node).map((operand) => this.#evaluate(operand))
    if (!right) return operator === '-' && left.kind === 'number' ? { ...left, number: -left.number } : UNKNOWN
    const [a, b] = [identityOf(left), identityOf(right)]
    if (a === null || b === null) return UNKNOWN
    if (operator === '==' || operator === '!=') return truth((a === b) === (operator === '=='))
    if (operator === '<' && left.kind === 'number' && right.kind === 'number') return truth(left.number < right.number)
    if (operator === '&&') return truth(a !== '0' && b !== '0')
    return operator === '||' ? truth(a !== '0' || b !== '0') : UNKNOWN
  }

  #branch(node: SyntaxNode): Value {
    const condition = this.#evaluate(child(node, 'condition'))
    const follow = (field: string): Value => this.#evaluate(child(node, field))
    if (condition.kind === 'number') return follow(condition.number === 0 ? 'alternative' : 'consequence')
    if (condition.kind === 'string') return follow('consequence')
    return either(follow('consequence'), follow('alternative'))
  }

  #call(node: SyntaxNode): Value {
    const callee = child(node, 'function')
    if (callee?.type !== 'identifier') this.#evaluate(callee)
    const [call] = this.#body.endsOf(node)
    const args = namedChildren(child(node, 'arguments'))
      .filter(({ type }) => type !== 'ERROR')
      .map((argument) => {
        const [first, last] = this.#body.endsOf(argument)
        const expanded = this.#body.textOf(argument)
        const spelled = first && last && first.start !== call?.start
        const written = spelled
          ? (first.included?.unit ?? this.#unit).text.slice(first.start, last.end)
          : tighten(expanded)
        return { value: this.#evaluate(argument), written, expanded }
      })
    return this.#machine.call(callee ? this.#body.textOf(callee) : '', args, this.#site, this.#unit)
  }
}

/** Of two possible values, the one that says more. */
const either = (a: Value, b: Value): Value => (a.kind === 'namespace' || b.kind === 'unknown' ? a : b)

const tighten = (spaced: string): string => spaced.replace(/ ?\( ?| [),]/g, (mark) => mark.trim())

function numberOf(literal: string): Value {
  const digits = /^(?:0x[\da-f]+|[1-9]\d*|0)(?=[ul]{0,3}$)/i.exec(literal)?.[0]
  return digits && Number.isSafeInteger(Number(digits)) ? { kind: 'number', number: Number(digits) } : UNKNOWN
}
