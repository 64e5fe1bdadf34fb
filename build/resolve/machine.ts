/**
 * Works out what loading a gem would define, without running it. It follows Ruby's rules over the values that it can
 * know, takes both sides of a test that it cannot decide, and gives up on a statement that runs too long.
 */
import type { Warn } from '../base/problems.ts'
import { counted } from '../base/terminal.ts'
import type { Expression, Statement } from '../languages/ruby/code.ts'
import type { Parse } from '../languages/syntax/parser.ts'
import type { Effect, KnownMethod } from './call.ts'
import type { CallSite } from './call-site.ts'
import { Definer } from './definer.ts'
import { Directives } from './directives.ts'
import { dispatch } from './evaluate/dispatch.ts'
import { evaluate } from './evaluate/evaluate.ts'
import { type Branch, Exhausted, type Frame, Jump, Locals } from './frame.ts'
import { type Loadable, Loader } from './loader.ts'
import type { RubyModule } from './objects.ts'
import type { Value } from './values.ts'
import { World } from './world.ts'

/** The steps that one call in a class body may lead to, and that all of a gem's may, for each of its files. */
const STEPS_FOR_A_CALL = 200_000
const STEPS_FOR_A_GEM = 2_000_000
const STEPS_FOR_A_FILE = 10_000
/** How many methods and constants all of a gem's calls may define, and how many a class or module counts as. */
const DEFINITIONS_FOR_A_GEM = 50_000
const DEFINITIONS_FOR_A_LINE = 1
const WEIGHTS = { member: 1, namespace: 10 }
/** How deep expressions and calls may nest, which keeps the evaluator inside Node's stack. */
const MAX_DEPTH = 300
const MAX_RECURSION = 16

/** What depends on how the running code was reached, and not on where it stands. */
export interface State {
  site: CallSite | null
  /** The module whose hook is running. */
  via: RubyModule | null
  branch: Branch | null
  /** True in code that only a comment holds. */
  synthetic: boolean
  /** True while a test is asked again, as the usual platform would answer it. */
  presuming: boolean
  /** The comments of the macro's own statement that is running. */
  inner: Statement | null
  /** The methods that are running. */
  calls: object[]
  /** What the outermost call may still use; null outside any. */
  budget: { steps: number } | null
}

export const AT_REST: State = {
  site: null,
  via: null,
  branch: null,
  synthetic: false,
  presuming: false,
  inner: null,
  calls: [],
  budget: null,
}

export class Machine {
  readonly world: World
  readonly loader: Loader
  readonly definer = new Definer(this)
  readonly directives = new Directives(this)
  /** Handlers that answer a call in any class body by its name alone, even where the gem defines that method. */
  readonly overrides = new Map<string, Effect>()
  state = AT_REST
  #steps: number
  #definitions: number
  #depth = 0

  constructor(
    gem: string,
    files: Loadable[],
    knownMethods: KnownMethod[],
    readonly parse: Parse,
    readonly warn: Warn,
  ) {
    this.#steps = STEPS_FOR_A_GEM + STEPS_FOR_A_FILE * files.length
    const lines = files.reduce((sum, file) => sum + (file.own ? (file.statements().at(-1)?.endLine ?? 0) : 0), 0)
    this.#definitions = DEFINITIONS_FOR_A_GEM + DEFINITIONS_FOR_A_LINE * lines
    this.loader = new Loader(files, (file) => this.#runFile(file))
    this.world = new World(this.loader, gem)
    for (const known of knownMethods) this.world.teach(known)
  }

  /** Runs something with a changed state. */
  with<Result>(changes: Partial<State>, work: () => Result): Result {
    const before = this.state
    const { site, via, branch, synthetic, presuming, inner, calls, budget } = before
    // A spread would give the state many shapes, and every read of it would be slow.
    this.state = Object.assign({ site, via, branch, synthetic, presuming, inner, calls, budget }, changes)
    try {
      return work()
    } finally {
      this.state = before
    }
  }

  run(statements: Statement[], frame: Frame): Value {
    let value: Value = null
    for (const statement of statements) {
      const { expression } = statement
      const work = (): Value => (expression ? this.evaluate(expression, frame) : value)
      if (frame.lexical && frame.unit.own) value = this.directives.around(statement, frame, work)
      else value = statement.comment || this.state.inner ? this.with({ inner: statement }, work) : work()
    }
    return value
  }

  evaluate(expression: Expression, frame: Frame): Value {
    return this.#step(() => evaluate(expression, frame, this))
  }

  send(frame: Frame, receiver: Value, name: string, args: Value[], block: Value = null): Value {
    return this.bounded(() => this.#step(() => dispatch(this, frame, receiver, name, args, block)))
  }

  #step(work: () => Value): Value {
    this.spend(1)
    if (this.#depth >= MAX_DEPTH) return undefined
    this.#depth++
    try {
      return work()
    } finally {
      this.#depth--
    }
  }

  /** Runs a method's body, unless it recurses with no end in sight, which would use up the steps that others need. */
  enter(body: object, work: () => Value): Value {
    const { calls, branch } = this.state
    if (calls.filter((running) => running === body).length > (branch ? 1 : MAX_RECURSION)) return undefined
    return this.with({ calls: [...calls, body] }, work)
  }

  /** Work outside any call is linear in the text, so only calls have a budget. */
  bounded(work: () => Value): Value {
    if (this.state.budget) return work()
    const budget = { steps: Math.max(Math.min(STEPS_FOR_A_CALL, this.#steps), 100) }
    try {
      return this.with({ budget }, work)
    } catch (thrown) {
      if (!(thrown instanceof Exhausted)) throw thrown
      const { file, line } = this.state.site?.place ?? {}
      const message = `this call ${this.#limitMet(budget)}; what it defines may be missing`
      if (file && line) this.warn({ file, line, kind: 'limit', message })
      return undefined
    }
  }

  #limitMet(budget: { steps: number }): string {
    if (budget.steps >= 0)
      return `takes the gem past its limit of ${counted(DEFINITIONS_FOR_A_GEM, 'definition')} by calls`
    const isOwn = this.#steps >= 0
    const limit = counted(isOwn ? STEPS_FOR_A_CALL : STEPS_FOR_A_GEM, 'step')
    return `takes too many steps to follow (over ${limit} for ${isOwn ? 'one call' : 'the gem'})`
  }

  spend(steps: number): void {
    const { budget } = this.state
    if (!budget) return
    this.#steps -= steps
    budget.steps -= steps
    if (budget.steps < 0) throw new Exhausted()
  }

  /** A step is cheap, but what it defines has to be described and stored. A dependency's own definitions are not. */
  spendDefinition(kind: keyof typeof WEIGHTS): void {
    if (!this.state.budget || !this.state.site) return
    this.#definitions -= WEIGHTS[kind]
    if (this.#definitions < 0) throw new Exhausted()
  }

  /** Runs code that may not run in Ruby. Its definitions stand, but not its assignments or its jumps. */
  perhaps(work: () => Value, kind: Omit<Branch, 'assigned'> = {}): Value {
    const outer = this.state.branch
    const branch: Branch = {
      assigned: [],
      fallbackIn: kind.fallbackIn ?? outer?.fallbackIn,
      isUnusual: kind.isUnusual || outer?.isUnusual,
      isOff: kind.isOff || outer?.isOff,
    }
    try {
      return this.with({ branch }, work)
    } catch (thrown) {
      if (!(thrown instanceof Jump)) throw thrown
      thrown.frame.locals.noteExit(thrown.kind === 'return')
      return undefined
    } finally {
      for (const [table, name] of branch.assigned) table.set(name, undefined)
    }
  }

  assign(table: Map<string, Value>, name: string, value: Value): void {
    if (table.get(name) !== value) this.state.branch?.assigned.push([table, name])
    table.set(name, value)
  }

  topFrame(unit: Frame['unit']): Frame {
    const body = { definee: this.world.object, visibility: 'private' } as const
    return { unit, self: this.world.main, nesting: [], body, locals: new Locals(), lexical: true, method: null }
  }

  #runFile(file: Loadable): void {
    const { frozen } = this.definer
    this.definer.frozen = new Set()
    try {
      this.with(AT_REST, () => this.run(file.statements(), this.topFrame(file)))
    } catch (thrown) {
      if (!(thrown instanceof Jump)) throw thrown
    } finally {
      this.definer.frozen = frozen
    }
  }
}
