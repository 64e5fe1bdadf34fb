/** What C, Rust and RBS files declare. Unlike Ruby's statements, these need no evaluating: each names its owner in full. */
import type { Place } from '../../src/model/docstring.ts'
import type { Html } from '../../src/model/html.ts'
import type { Scope } from '../../src/model/paths.ts'
import type { MixinKind, Param, Visibility } from '../../src/model/registry.ts'
import type { Comment } from './comments/comment.ts'

/** Text in which the type names are set apart, so that they can be linked. */
export type TypeText = (string | { type: string })[]

/** One overload from a signature file or an inline signature. */
export interface TypeSignature {
  /** All that follows the method's name; for a constant, its type. */
  text: TypeText
  takes: string[]
  returns: string[]
  /** From a list that ends in `| ...`, which adds to the overloads that are declared elsewhere. */
  added?: boolean
}

interface Declared {
  place: Place
  /** Directives in it are followed, as in a Ruby comment. */
  comment: Comment | null
  /** True if Ruby would not know of it from this declaration alone. It then yields to any real definition. */
  synthetic?: boolean
  group?: string
}

/** `owner` and `path` are full paths. `superclass` and `module` are looked up from there, unless they start with `::`. */
export type Declaration = Declared &
  (
    | { kind: 'class' | 'module'; path: string; superclass?: string }
    | {
        kind: 'method'
        owner: string
        scope: Scope
        name: string
        visibility: Visibility
        params: Param[]
        attribute?: boolean
        moduleFunction?: boolean
        types?: TypeSignature[]
      }
    | { kind: 'constant'; owner: string; name: string; value: string; types?: TypeSignature[] }
    | { kind: 'alias'; owner: string; scope: Scope; name: string; original: string }
    | { kind: 'undef'; owner: string; scope: Scope; name: string }
    /** A call such as `private :name`. */
    | { kind: 'call'; owner: string; scope: Scope; message: string; names: string[] }
    | { kind: 'mixin'; owner: string; how: MixinKind; module: string }
  )

export interface NativeFile {
  file: string
  text: string
}

/** The files of an extension share their variables and functions, so they are read together. */
export interface CollectedNative {
  declarations: Declaration[]
  /** The files that the declarations point into, highlighted. */
  sources: { file: string; html: Html }[]
}
