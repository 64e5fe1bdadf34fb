import type { Place } from '../../src/model/docstring.ts'
import type { Visibility } from '../../src/model/registry.ts'
import type { Comment } from '../languages/comments/comment.ts'
import type { Typing } from '../languages/sorbet/typings.ts'
import type { MethodEntry } from './entries.ts'
import type { Body } from './frame.ts'
import type { RubyModule } from './objects.ts'

/** The statement of the gem that is running. Whatever gets defined meanwhile is documented by it. */
export interface CallSite {
  place: Place
  body: Body
  /** The comment above, and then the one at the end of the line. */
  comments: Comment[]
  /** The same two as they were written, in which inline signatures stand. */
  written?: Comment[]
  typings?: Typing[]
  /** From `:nodoc:` (members), `:nodoc: all` and `:doc:` (none). */
  hides?: 'all' | 'members' | 'none'
  group?: string
  documentedAs?: Visibility
  documentedScope?: Body['documentedScope']
  /** The name of the call that it is making. */
  madeBy: string | null
  /** True if that call goes through a collection. */
  loops?: boolean
  /** True if that call has no argument and no block. It names nothing, so its comment is not about what it makes. */
  bare?: boolean
  /** True while the call that it has come to stands in the code of a dependency. */
  inDependency?: boolean
  /** The call whose block it stands in. */
  outer: CallSite | null
  /** What it has defined so far. */
  made: MethodEntry[]
  opened?: RubyModule
}
