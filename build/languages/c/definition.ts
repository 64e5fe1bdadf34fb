import type { Scope } from '../../../src/model/paths.ts'
import type { MixinKind, Visibility } from '../../../src/model/registry.ts'
import type { CFunction } from './unit.ts'
import type { CallSite } from './values.ts'

interface Member {
  owner: string
  scope: Scope
  name: string
}

/** What one call of Ruby's C API defines, before any comment is found for it. */
export type Definition = { site: CallSite } & (
  | { kind: 'class' | 'module'; path: string; superclass?: string; reopened?: boolean }
  | (Member & {
      kind: 'method'
      visibility: Visibility
      moduleFunction: boolean
      /** The function's name as written, which a macro may turn into another. */
      written: string
      implementation: CFunction | undefined
      arity: number
    })
  | (Member & { kind: 'attribute'; ofRecord?: boolean })
  | (Member & { kind: 'alias'; original: string })
  | (Member & { kind: 'undef' })
  | { kind: 'call'; owner: string; scope: Scope; message: string; names: string[] }
  | { kind: 'constant'; owner: string; name: string; value: string }
  | { kind: 'mixin'; owner: string; how: MixinKind; module: string }
)

export type DefinitionOf<Kind> = Definition & { kind: Kind }
