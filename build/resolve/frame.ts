import type { Scope } from '../../src/model/paths.ts'
import type { Visibility } from '../../src/model/registry.ts'
import type { Call } from './call.ts'
import type { RubyModule, RubyObject } from './objects.ts'
import type { Value } from './values.ts'

/** A file of the gem that is being documented (`own`), or of one of its dependencies. */
export interface Unit {
  file: string
  /** As `__FILE__` gives it, in a file system that has a folder for each gem at its root. */
  absolute: string
  own: boolean
}

/** Where a piece of code runs. */
export interface Frame {
  unit: Unit
  self: RubyObject
  /** As `Module.nesting`: the innermost first. */
  nesting: RubyModule[]
  body: Body
  locals: Locals
  /**
   * True for code that stands in a class body or a hook, where each statement documents what it defines. False in a
   * macro or an evaluated string, whose definitions belong to the call that led there.
   */
  lexical: boolean
  /** The call of the method that this code is in, and the module where that method was found. */
  method: { call: Call; owner: RubyModule } | null
}

/** What lasts to the end of a class body: Ruby's default visibility, and the state that directives set. */
export interface Body {
  /** Where `def` puts a method. */
  definee: RubyModule
  visibility: Visibility | 'module_function'
  group?: string | null
  /** From `:stopdoc:` or `:nodoc: all` everything is hidden; from `:nodoc:`, only methods and constants. */
  hidden?: 'all' | 'members'
  documentedScope?: Scope | 'module'
  documentedAs?: Visibility
}

export class Locals {
  readonly own = new Map<string, Value>()
  /** How often a branch that may have run has tried to leave. After one, the value of the block or method is not known. */
  exits = 0

  constructor(readonly outer: Locals | null = null) {}

  /** `next` and `break` leave one block; `return` leaves all that are around it. */
  noteExit(outwards: boolean): void {
    this.exits++
    if (outwards) this.outer?.noteExit(true)
  }

  /** The table that holds a variable; for a new one, the innermost. */
  tableOf(name: string): Map<string, Value> {
    for (let scope: Locals | null = this; scope; scope = scope.outer) if (scope.own.has(name)) return scope.own
    return this.own
  }
}

/** Code that may or may not run, as under a test of the platform. What it assigns is not known afterwards. */
export interface Branch {
  assigned: [table: Map<string, Value>, name: string][]
  /** Set where another branch of this body is the usual one. This one then only adds what that one lacks. */
  fallbackIn?: Body
  /** True in code that the usual platform is known not to run. */
  isUnusual?: boolean
  /** True in code that only a setting turns on. */
  isOff?: boolean
}

/** Thrown by `return`, `next` and `break`. It is no Error, since a stack trace would only cost time. */
export class Jump {
  constructor(
    readonly kind: 'return' | 'next' | 'break',
    readonly value: Value,
    readonly frame: Frame,
  ) {}
}

/** Thrown when a statement has used up its steps. */
export class Exhausted {}
