/** Works out what loading an extension defines, by following its `Init_` functions and all that they call. */
import { Failure, type Warn } from '../../base/problems.ts'
import type { Parse } from '../syntax/parser.ts'
import { type Argument, CONVERTING, DEFINING, FINDING, SENDING } from './api.ts'
import { type Body, parseBody } from './body.ts'
import type { Definition } from './definition.ts'
import type { Extension } from './extension.ts'
import { Interpreter, type Machine } from './interpreter.ts'
import { expandMacros } from './macros.ts'
import type { Layout } from './tables.ts'
import type { CFunction, Unit } from './unit.ts'
import { type CallSite, identityOf, type Table, UNKNOWN, type Value } from './values.ts'

const MAX_STEPS = 5_000_000
const MAX_CALL_DEPTH = 24
const MAX_ROUNDS = 6

export class Startup implements Machine {
  readonly globals = new Map<string, Value>()
  readonly #extension: Extension
  readonly #parse: Parse
  readonly #warn: Warn
  /** Null for a function that was given up. */
  readonly #bodies = new Map<CFunction, Body[] | null>()
  /** What each function returned in this round, by its arguments. */
  readonly #results = new Map<CFunction, Map<string, Value>>()
  readonly #methods = new Set<CFunction | undefined>()
  #definitions: Definition[] = []
  #steps = 0
  #depth = 0

  constructor(extension: Extension, parse: Parse, warn: Warn) {
    this.#extension = extension
    this.#parse = parse
    this.#warn = warn
  }

  /** One `Init_` may use a variable that a later one sets, so all are followed again until nothing new is learnt. */
  follow(): Definition[] {
    const roots = this.#extension.definingFunctions()
    let learnt = -1
    for (let round = 0; round < MAX_ROUNDS && learnt < this.globals.size && this.#steps < MAX_STEPS / 2; round++) {
      learnt = this.globals.size
      this.#definitions = []
      this.#results.clear()
      // What no `Init_` reaches may still be called through a pointer, unless it is the body of a method.
      for (const root of roots) if (!this.#results.has(root)) this.#run(root, [], this.#methods.has(root))
    }
    return this.#definitions
  }

  spend(steps: number): void {
    this.#steps += steps
    if (this.#steps > MAX_STEPS) throw new Failure(`takes more than ${MAX_STEPS} steps to follow`)
  }

  call(name: string, args: Argument[], site: CallSite, from: Unit): Value {
    const findFunction = (wanted: string): CFunction | undefined => this.#extension.findFunction(wanted, from)
    const define = (definition: Definition): void => {
      this.#definitions.push(definition)
      if (definition.kind === 'method') this.#methods.add(definition.implementation)
    }
    const handler = DEFINING.get(name) ?? FINDING.get(name) ?? CONVERTING.get(name) ?? SENDING.get(name)
    if (handler) return handler({ args, site, define, findFunction })
    const callee = this.#extension.relevant.has(name) ? findFunction(name) : undefined
    const values = args.map(({ value }) => value)
    return callee ? this.#run(callee, values, site.synthetic) : UNKNOWN
  }

  table(name: string, from: Unit): Value | undefined {
    const table = this.#extension.findTable(name, from)
    return table && this.#run(table, [], false)
  }

  layoutOf(row: Table): Layout | undefined {
    return this.#extension.findLayout(row)
  }

  #run(callee: CFunction, args: Value[], synthetic: boolean): Value {
    const results = this.#results.get(callee) ?? new Map<string, Value>()
    const key = JSON.stringify(args.map(identityOf))
    const isSpent = this.#depth >= MAX_CALL_DEPTH || this.#steps > MAX_STEPS || this.#bodies.get(callee) === null
    if (results.has(key) || isSpent) return results.get(key) ?? UNKNOWN
    this.#results.set(callee, results.set(key, UNKNOWN))
    this.#depth++
    try {
      results.set(key, new Interpreter(this, callee, args, synthetic).run(this.#bodyOf(callee)))
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      const { file, line } = callee.place
      this.#warn({ file, line, kind: 'limit', message: `left out: ${callee.name} ${error.message}` })
      this.#bodies.set(callee, null)
    }
    this.#depth--
    return results.get(key) ?? UNKNOWN
  }

  #bodyOf(callee: CFunction): Body[] {
    let body = this.#bodies.get(callee)
    if (!body) {
      const tokens = expandMacros(
        callee.body,
        (use) => this.#extension.findMacro(use, callee.unit),
        (steps) => this.spend(steps),
      )
      body = parseBody(tokens, this.#parse)
      this.#bodies.set(callee, body)
    }
    return body
  }
}
