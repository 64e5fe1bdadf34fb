/** Ruby code as plain data: as much of the language as it takes to tell what loading a file would define. */
import type { Param } from '../../../src/model/registry.ts'
import type { Comment } from '../comments/comment.ts'
import type { Typing } from '../sorbet/typings.ts'
import type { Forward } from './forwarding.ts'

export interface Statement {
  /** Null for a comment that stands alone. */
  expression: Expression | null
  line: number
  endLine: number
  /** The comment above. It is `detached` if a blank line comes between. */
  comment?: Comment
  detached?: boolean
  /** The comment at the end of its first line. */
  trailing?: Comment
  /** What Sorbet is told of it. */
  typings?: Typing[]
}

export type Expression =
  | { type: 'unknown' }
  | { type: 'self' }
  | { type: 'literal'; value: string | number | boolean | null }
  | { type: 'text'; as: 'string' | 'symbol' | 'regexp'; parts: (string | Expression)[] }
  | { type: 'array'; items: Expression[] }
  /** A pair with no key is a `**splat`. */
  | { type: 'hash'; pairs: [key: Expression | null, value: Expression][] }
  | { type: 'range'; from: Expression; to: Expression; exclusive: boolean }
  | { type: 'splat'; value: Expression }
  /** A name with its sigil. One without is a call, unless a local variable has that name. */
  | { type: 'variable'; name: string }
  | { type: 'constant'; scope: Expression | 'top' | null; name: string }
  /** Several targets are an `array`. `written` is the value's source, kept for constants. */
  | { type: 'assign'; target: Expression; operator: string | null; value: Expression; written: string }
  | Call
  | { type: 'lambda'; block: Block }
  | { type: 'yield'; args: Expression[] }
  /** `args` is null for a bare `super`, which passes on those of its method. */
  | { type: 'super'; args: Expression[] | null; block: Block | Expression | null }
  | { type: 'logic'; operator: 'and' | 'or'; left: Expression; right: Expression }
  | { type: 'defined'; operand: Expression }
  | { type: 'if'; condition: Expression; consequence: Statement[]; alternative: Statement[] }
  /** `goesOnIf` is false for `until`, and `runsFirst` true for `begin … end while`. */
  | { type: 'while'; condition: Expression; goesOnIf: boolean; runsFirst: boolean; body: Statement[] }
  | { type: 'begin'; body: Statement[]; rescues: Statement[][] }
  | { type: 'jump'; kind: 'return' | 'next' | 'break'; value: Expression }
  | {
      type: 'namespace'
      kind: 'class' | 'module'
      name: Of<'constant'>
      superclass: Expression | null
      body: Statement[]
    }
  | { type: 'singleton'; target: Expression; body: Statement[] }
  | Def
  | { type: 'alias'; name: Expression; original: Expression }
  | { type: 'undef'; names: Expression[] }

export type Of<Type extends Expression['type']> = Extract<Expression, { type: Type }>

export interface Call {
  type: 'call'
  receiver: Expression | null
  name: string
  args: Expression[]
  /** An expression is a `&block` argument. */
  block: Block | Expression | null
  /** Set for `&.`. */
  safe?: boolean
  /** The call and its arguments as written, which a YARD macro interpolates. Kept for calls to self. */
  written?: { source: string; args: string[] }
}

export interface Block {
  type: 'block'
  params: Parameter[]
  body: Statement[]
}

export interface Parameter extends Param {
  value?: Expression
  /** The names in `|(a, b)|`. */
  parts?: Parameter[]
}

/** Few methods are called while a gem loads, so a body is kept as text, and read again if it is. */
export interface Def {
  type: 'def'
  receiver: Expression | null
  name: string
  params: Param[]
  yields: string[] | null
  forwards?: Forward
  source: string
  line: number
}

export const UNKNOWN: Expression = { type: 'unknown' }
export const NIL: Expression = { type: 'literal', value: null }
