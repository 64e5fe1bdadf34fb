import type { Scope } from '../../../src/model/paths.ts'
import type { Visibility } from '../../../src/model/registry.ts'

/**
 * A comment with only its markers taken off: `#`, `=begin` and `=end`, or `/*` and its column of stars. So `# Hi` is
 * ` Hi`, `##` is `#`, `#--` is `--` and `#: () -> void` is `: () -> void`. Line `n` of the text is on line `line + n`.
 */
export interface Comment {
  text: string
  file: string
  line: number
}

/** What a comment says about the structure of the code, in YARD's words or RDoc's. The resolver acts on these. */
export type Directive =
  /** `:nodoc:`, `:nodoc: all` */
  | { kind: 'nodoc'; all: boolean }
  | { kind: 'doc' | 'stopdoc' | 'startdoc' | 'enddoc' }
  /** `@!group` and `:section:`, which last; the name is null for `@!endgroup` and an empty `:section:`. */
  | { kind: 'group'; name: string | null; comment: Comment | null }
  /** `:category:`, for one object only. */
  | { kind: 'category'; name: string }
  | { kind: 'scope'; scope: Scope | 'module' }
  | { kind: 'visibility'; visibility: Visibility }
  /** `@!method`, `:method:`, `:singleton-method:`. With no name, the call below gives it. `params` has no parentheses. */
  | { kind: 'method'; name: string | null; params: string | null; scope: Scope | null; comment: Comment }
  /** `@!attribute`, `@attr*`, `:attr*:` */
  | { kind: 'attribute'; name: string | null; access: 'r' | 'w' | 'rw'; scope: Scope | null; comment: Comment }
  | { kind: 'parse'; code: string; line: number }
  /** With a body it defines a macro. Without, it uses one. */
  | { kind: 'macro'; name: string | null; attach: boolean; body: Comment | null }

export interface Directed {
  directives: Directive[]
  /** What is left to describe the object below; null if that is nothing, as for a magic or linter comment. */
  rest: Comment | null
}
