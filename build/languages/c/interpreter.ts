/** Follows one call of a C function. Each statement runs once, and both ways are taken where a condition is unknown. */
import { child, namedChildren, type SyntaxNode } from '../syntax/parser.ts'
import type { Argument } from './api.ts'
import type { Body, Spelling } from './body.ts'
import { coreValue } from './core.ts'
import type { CFunction, Unit } from './unit.ts'
import { type CallSite, identityOf, stringAt, UNKNOWN, type Value } from './values.ts'

export interface Machine {
  globals: Map<string, Value>
  spend(steps: number): void
  call(name: string, args: Argument[], site: CallSite): Value
}

const NO_BODY: Spelling = { textOf: () => '', endsOf: () => [undefined, undefined] }
const STATEMENTS = new Set(['expression_statement', 'declaration', 'return_statement'])
const truth = (holds: boolean): Value => ({ kind: 'number', number: Number(holds) })

export class Interpreter {
  readonly #machine: Machine
  readonly #unit: Unit
  readonly #synthetic: boolean
  readonly #locals: Map<string, Value>
  #body: Spelling = NO_BODY
  #site: CallSite
  #result: Value = UNKNOWN

  constructor(machine: Machine, callee: CFunction, args: Value[], synthetic: boolean) {
    this.#machine = machine
    this.#unit = callee.unit
    this.#synthetic = synthetic
    this.#locals = new Map(callee.params.map((name, index) => [name, args[index] ?? UNKNOWN]))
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
      case 'identifier':
      case 'field_expression':
      case 'subscript_expression':
        return this.#read(this.#variableOf(node))
      case 'string_literal':
        return stringAt(this.#body.textOf(node), this.#site)
      case 'concatenated_string':
        return this.#concatenate(node)
      case 'number_literal':
        return numberOf(this.#body.textOf(node))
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
        return this.#assign(child(node, 'left'), this.#evaluate(child(node, 'right')))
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
    const { file, lines } = this.#unit
    const place = { file, line: lines.lineAt(first.start), endLine: lines.lineAt(last.start) }
    return { unit: this.#unit, start: first.start, place, synthetic: this.#synthetic || first.dormant === true }
  }

  /** A field goes by its name alone, whichever pointer leads to it. */
  #variableOf(node: SyntaxNode): string {
    const field = node.type === 'field_expression' && child(node, 'field')
    return field ? `.${this.#body.textOf(field)}` : this.#body.textOf(node)
  }

  #keyOf(name: string): string {
    return this.#unit.statics.has(name) ? `${this.#unit.file}:${name}` : name
  }

  #read(name: string): Value {
    const literal = this.#unit.strings.get(name)
    const value = this.#locals.get(name) ?? this.#machine.globals.get(this.#keyOf(name))
    return value ?? (literal ? stringAt(literal, null) : coreValue(name))
  }

  #assign(target: SyntaxNode | undefined, value: Value): Value {
    const name = target ? this.#variableOf(target) : ''
    // A name is used long after it is interned, so its comment is where it is used.
    const kept = value.kind === 'string' ? { ...value, site: null } : value
    if (this.#locals.has(name)) this.#locals.set(name, kept)
    else if (value.kind === 'namespace' || value.kind === 'singleton' || value.kind === 'string') {
      const { globals } = this.#machine
      const key = this.#keyOf(name)
      if (!this.#site.synthetic || !globals.has(key)) globals.set(key, kept)
    }
    return value
  }

  #declare(node: SyntaxNode): Value {
    if (this.#body.textOf(node).startsWith('extern ')) return UNKNOWN
    for (const declarator of node.children.filter(({ field }) => field === 'declarator')) {
      let name = declarator
      for (let inner = child(name, 'declarator'); inner; inner = child(name, 'declarator')) name = inner
      const value = this.#evaluate(child(declarator, 'value'))
      this.#locals.set(this.#variableOf(name), UNKNOWN)
      this.#assign(name, value)
    }
    return UNKNOWN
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
    if (operator === '&&') return truth(a !== '0' && b !== '0')
    return operator === '||' ? truth(a !== '0' || b !== '0') : UNKNOWN
  }

  #branch(node: SyntaxNode): Value {
    const condition = this.#evaluate(child(node, 'condition'))
    const follow = (field: string): Value => this.#evaluate(child(node, field))
    if (condition.kind === 'number') return follow(condition.number === 0 ? 'alternative' : 'consequence')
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
        const written = spelled ? this.#unit.text.slice(first.start, last.end) : tighten(expanded)
        return { value: this.#evaluate(argument), written, expanded }
      })
    return this.#machine.call(callee ? this.#body.textOf(callee) : '', args, this.#site)
  }
}

/** Of two possible values, the one that says more. */
const either = (a: Value, b: Value): Value => (a.kind === 'namespace' || b.kind === 'unknown' ? a : b)

const tighten = (spaced: string): string => spaced.replace(/ ?\( ?| [),]/g, (mark) => mark.trim())

function numberOf(literal: string): Value {
  const digits = /^(?:0x[\da-f]+|[1-9]\d*|0)(?=[ul]{0,3}$)/i.exec(literal)?.[0]
  return digits && Number.isSafeInteger(Number(digits)) ? { kind: 'number', number: Number(digits) } : UNKNOWN
}
