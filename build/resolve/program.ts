/** What resolving yields: the registry's objects, with their comments still unread and their references bare paths. */
import type { Ancestor, Constant, Method, Mixin, Namespace } from '../../src/model/registry.ts'
import type { Comment } from '../languages/comments/comment.ts'
import type { TypeSignature } from '../languages/declaration.ts'
import type { Forward } from '../languages/ruby/forwarding.ts'

interface Commented {
  /**
   * With macros expanded and every `Directive` taken out. A namespace has one for each place that comments on it, the
   * main place first. A comment at the end of the opening line comes last.
   */
  comments: Comment[]
}

export interface DraftMethod extends Commented, Omit<Method, 'doc' | 'signatures' | 'aliasOf' | 'delegation'> {
  aliasOf: string | null
  delegation: { receiver: string; name: string; target: string | null } | null
  /** The call that is its whole body, if that is given the method's own arguments. */
  forwards: Forward | null
  /** The arguments of its first `yield` as written; null if it has none. */
  yields: string[] | null
  types: TypeSignature[]
}

export interface DraftConstant extends Commented, Omit<Constant, 'doc' | 'valueHtml' | 'typeHtml' | 'aliasOf'> {
  aliasOf: string | null
  types: TypeSignature[]
}

type Described =
  'doc' | 'superclass' | 'instanceChain' | 'classChain' | 'mixins' | 'gives' | 'groups' | 'methods' | 'constants'

export interface DraftNamespace extends Commented, Omit<Namespace, Described> {
  superclass: string | null
  instanceChain: Omit<Ancestor, 'address'>[]
  classChain: Omit<Ancestor, 'address'>[]
  mixins: Omit<Mixin, 'address'>[]
  gives: Omit<Mixin, 'address'>[]
  groups: ({ name: string } & Commented)[]
  methods: DraftMethod[]
  constants: DraftConstant[]
}

export interface Program {
  /** By path. */
  namespaces: DraftNamespace[]
}
