/** Works out a gemspec's expressions from its syntax. What only running Ruby could tell is undefined. */
import { posix } from 'node:path'
import { Failure } from '../../../base/problems.ts'
import { counted } from '../../../base/terminal.ts'
import { piecesOf } from '../../../languages/ruby/literals.ts'
import { child, type SyntaxNode } from '../../../languages/syntax/parser.ts'
import type { Value } from '../specification.ts'
import type { Tree } from '../tree.ts'
import { callOnClass, callOnValue, ROOT } from './methods.ts'
import { argumentsOf, partsOf, type Scope, written } from './scope.ts'

const MAX_STEPS = 1_000_000
const WORK_A_STEP = 50
/** Counts the size of every value that is worked out, so that a few lines cannot double one for ever. */
const MAX_WORK = MAX_STEPS * WORK_A_STEP
const MAX_DEPTH = 100
/** Ruby's own classes that gemspecs call on. */
const OF_RUBY = /^(?:::)?(?:File|IO|Dir|ENV|Time|Date|Gem::\w+)\b(?!::)/

export class Evaluator {
  readonly #tree: Tree
  readonly #ask: (code: string) => Value
  #work = 0
  #depth = 0

  /** `ask` works out an expression that starts from one of the gem's constants, or from a literal. */
  constructor(tree: Tree, ask: (code: string) => Value) {
    this.#tree = tree
    this.#ask = ask
  }

  evaluate(node: SyntaxNode | undefined, scope: Scope): Value {
    if (!node || this.#depth > MAX_DEPTH) return undefined
    this.#depth++
    const value = this.#valueOf(node, scope)
    this.#depth--
    this.#charge(value, 0)
    return value
  }

  /** Counts a statement. */
  step(): void {
    this.#charge(null, 0)
  }

  #charge(value: Value, depth: number): void {
    this.#work += WORK_A_STEP + (typeof value === 'string' ? value.length : 0)
    if (depth > MAX_DEPTH)
      throw new Failure(`its gemspec has an array that is nested more than ${MAX_DEPTH} levels deep`)
    if (this.#work > MAX_WORK)
      throw new Failure(`its gemspec takes too many steps to work out (over ${counted(MAX_STEPS, 'step')})`)
    if (Array.isArray(value)) for (const item of value) this.#charge(item, depth + 1)
  }

  #valueOf(node: SyntaxNode, scope: Scope): Value {
    const of = (inner: SyntaxNode | undefined): Value => this.evaluate(inner, scope)
    const parts = partsOf(node)
    switch (node.type) {
      case 'string':
      case 'heredoc_beginning':
        return this.#string(scope.script.heredocs.get(node) ?? node, node, scope)
      case 'string_array':
        return parts.map((word) => this.#string(word, node, scope))
      case 'chained_string':
        return callOnValue(parts.map(of), 'join', [])
      case 'integer':
      case 'float':
      case 'hash_key_symbol':
      case 'simple_symbol':
        return written(node, scope).replace(/^:/, '')
      case 'nil':
        return null
      case 'array':
      case 'right_assignment_list':
        return parts.map(of)
      case 'hash':
        return new Map(parts.map((pair) => [String(of(child(pair, 'key'))), of(child(pair, 'value'))]))
      case 'parenthesized_statements':
      case 'splat_argument':
        return of(parts.at(-1))
      case 'assignment':
        return of(child(node, 'right'))
      case 'identifier':
        return this.#identifier(written(node, scope), scope)
      case 'constant':
      case 'scope_resolution':
        return this.#ask(written(node, scope))
      case 'element_reference':
        return callOnValue(of(parts[0]), '[]', [of(parts[1])])
      case 'binary':
        return this.#binary(node, scope)
      case 'call':
        return this.#call(node, scope)
      default:
        return undefined
    }
  }

  /** Undefined if something in it is interpolated and unknown. */
  #string(literal: SyntaxNode, opener: SyntaxNode, scope: Scope): Value {
    const pieces = piecesOf(scope.script.text, literal, opener).map((piece) => {
      if (typeof piece === 'string') return piece
      const [expression] = partsOf(piece)
      const value = expression ? this.evaluate(expression, scope) : null
      return value === null ? '' : value
    })
    return pieces.every((piece) => typeof piece === 'string') ? pieces.join('') : undefined
  }

  #identifier(name: string, scope: Scope): Value {
    const file = posix.join(ROOT, scope.script.file)
    if (name === '__FILE__') return file
    if (name === '__dir__') return posix.dirname(file)
    return scope.locals.get(name)
  }

  #binary(node: SyntaxNode, scope: Scope): Value {
    const operator = written(child(node, 'operator'), scope)
    const [left, right] = ['left', 'right'].map((side) => this.evaluate(child(node, side), scope))
    // As in `ENV['VERSION'] || Shop::VERSION`.
    return operator === '||' ? (left ?? right) : callOnValue(left, operator, [right])
  }

  #call(node: SyntaxNode, scope: Scope): Value {
    const receiver = child(node, 'receiver')
    const name = written(child(node, 'method'), scope)
    const args = argumentsOf(node).map((argument) => this.evaluate(argument, scope))
    const path = receiver?.type === 'constant' || receiver?.type === 'scope_resolution' ? written(receiver, scope) : ''
    if (OF_RUBY.test(path)) return callOnClass(`${path.replace(/^::/, '')}.${name}`, args, this.#tree)
    const code = written(node, scope)
    const standsAlone = /^(?:::)?[A-Z]|^["'[]/.test(code) && !OF_RUBY.test(code)
    return callOnValue(this.evaluate(receiver, scope), name, args) ?? (standsAlone ? this.#ask(code) : undefined)
  }
}
