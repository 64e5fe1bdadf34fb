/** What the resolver records of each definition. */
import type { Place } from '../../src/model/docstring.ts'
import type { MixinKind, Param, Visibility } from '../../src/model/registry.ts'
import type { Comment } from '../languages/comments/comment.ts'
import type { TypeSignature } from '../languages/declaration.ts'
import type { Forward } from '../languages/ruby/forwarding.ts'
import type { Effect } from './call.ts'
import type { Branch } from './frame.ts'
import type { Loadable } from './loader.ts'
import type { RubyModule } from './objects.ts'
import type { Value } from './values.ts'

/** What the statement that made a definition says about it. */
export interface Notes {
  place: Place
  comments: Comment[]
  nodoc?: boolean
  /** From `:doc:`. */
  shown?: boolean
  group?: string | null
  synthetic?: boolean
  documentedAs?: Visibility
}

export interface Opening extends Notes {
  /** A `wrapper` only holds other classes and modules. A `mention` adds to it from outside, or just names it. */
  role: 'body' | 'wrapper' | 'mention'
  /** True if `nodoc` comes from a `:stopdoc:` or from an outer namespace, and not from a mark of its own. */
  swept?: boolean
}

export interface ConstantEntry {
  value: Value
  /** Null unless the gem that is being documented defines it. */
  notes: Notes | null
  visibility: Visibility
  written: string
  /** The file that was loading when it was set. */
  file?: Loadable | null
  /** Set where only the table of Ruby's core has told of it. */
  core?: true
  types?: TypeSignature[]
}

/** What a definition may say of a method. */
export interface MethodTraits {
  params?: Param[]
  visibility?: Visibility
  attribute?: boolean
  moduleFunction?: boolean
  yields?: string[] | null
  /** `holder` is where the target method is looked up, if that is known. */
  delegation?: { receiver: string; name: string; holder: RubyModule | null }
  forwards?: Forward
  aliasOf?: { owner: RubyModule; name: string; entry?: MethodEntry }
  types?: TypeSignature[]
  /** What a call to it does while the gem loads. */
  handler?: Effect
}

export interface MethodEntry extends MethodTraits {
  visibility: Visibility
  /** Null unless the gem that is being documented defines it. */
  notes: Notes | null
  via: RubyModule | null
  madeBy: string | null
  branch: Branch | null
}

export interface MixinEntry {
  kind: MixinKind
  module: RubyModule
  /** The module whose hook mixed it in. */
  via: RubyModule | null
}

export const ANY_ARGUMENTS: Param[] = [
  { kind: 'rest', name: 'args' },
  { kind: 'block', name: 'block' },
]

export const ONE_VALUE: Param[] = [{ kind: 'req', name: 'value' }]
