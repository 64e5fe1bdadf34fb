/** Joins definitions with the functions and structs behind them, which have the comments, the names and the types. */
import { splitConstantPath } from '../../../src/model/paths.ts'
import type { Param } from '../../../src/model/registry.ts'
import type { Comment } from '../comments/comment.ts'
import type { Declaration, TypeSignature } from '../declaration.ts'
import { methodSignature } from '../rbs/signature.ts'
import { child, namedChildren, type SyntaxNode } from '../syntax/parser.ts'
import { type Crate, type Item, placeOf, textOf } from './crate.ts'
import type { Binding, Definition } from './magnus.ts'
import { classOf, rubyType, UNTYPED } from './types.ts'

/** What the author wrote of the types is finer than what Rust's show. */
const STATES_TYPES = /^ *@(?:(?:return|param(?: \w+)?) \[|def |overload )/m

export function declare({ fact, statement, binding }: Definition, crate: Crate): Declaration {
  const behind = 'path' in fact ? structOf(fact.path, crate) : binding?.implementation
  const comment = behind?.comment ?? statement.comment
  const about = { place: placeOf(binding?.implementation ?? statement), comment: comment && forYard(comment) }
  if (fact.kind !== 'method' || !binding) return { ...fact, ...about }
  const signature = STATES_TYPES.test(comment?.text ?? '') ? undefined : signatureOf(binding, crate)
  return { ...fact, ...about, params: paramsOf(binding), types: signature && [signature] }
}

/** A struct that wraps nothing may still be there to hold a module's comment. */
function structOf(path: string, crate: Crate): Item | undefined {
  const holdsComment = (item: Item): boolean =>
    !classOf(item) &&
    textOf(item.source, child(item.node, 'name')) === splitConstantPath(path).name &&
    /^ *@yard/.test(item.comment?.text ?? '')
  return crate.types.find((item) => classOf(item) === path && item.comment) ?? crate.types.find(holdsComment)
}

/** yard-rustdoc's marks are no prose, and its `@def` is an overload. Lines stay where they are. */
function forYard(comment: Comment): Comment {
  const text = comment.text.replace(/^ *@(?:yard|module|rename .*)$/gm, '').replace(/^( *)@def /gm, '$1@overload ')
  return { ...comment, text }
}

/** Those of a function's parameters that Ruby passes. The handle and `self` come before them. */
function argumentsOf({ implementation, arity }: Binding): SyntaxNode[] {
  const params = namedChildren(implementation && child(implementation.node, 'parameters'))
  return arity > 0 ? params.filter(({ type }) => type === 'parameter').slice(-arity) : []
}

function paramsOf(binding: Binding): Param[] {
  const { implementation, arity } = binding
  if (arity < 0) return [{ kind: 'rest', name: 'args' }]
  const nodes = argumentsOf(binding)
  return Array.from({ length: Math.min(arity, 16) }, (_, at) => {
    const pattern = implementation && textOf(implementation.source, nodes[at] && child(nodes[at], 'pattern'))
    return { kind: 'req', name: /^_?(?:r#|rb_)?([a-z]\w*)$/.exec(pattern ?? '')?.[1] ?? null }
  })
}

function signatureOf(binding: Binding, crate: Crate): TypeSignature | undefined {
  const { implementation } = binding
  if (!implementation) return undefined
  const types = argumentsOf(binding).map((node) => rubyType(child(node, 'type'), crate, implementation))
  const returns = rubyType(child(implementation.node, 'return_type'), crate, implementation)
  if ([...types, returns].every((type) => type === UNTYPED)) return undefined
  const params = paramsOf(binding).map(({ kind, name }, at) => ({
    kind: kind === 'rest' ? kind : ('req' as const),
    name,
    type: types[at] ?? UNTYPED,
  }))
  return methodSignature({ generics: [], params, block: [], returns })
}
