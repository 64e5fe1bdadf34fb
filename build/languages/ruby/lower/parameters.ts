import type { Param } from '../../../../src/model/registry.ts'
import { child, namedChildren, type SyntaxNode } from '../../syntax/parser.ts'
import type { Parameter } from '../code.ts'
import type { Lowering } from './lowering.ts'

const KINDS = new Map<string, Param['kind']>([
  ['optional_parameter', 'opt'],
  ['splat_parameter', 'rest'],
  ['hash_splat_parameter', 'keyrest'],
  ['hash_splat_nil', 'nokey'],
  ['block_parameter', 'block'],
])

/** What `Method#parameters` says of `(...)`. */
const FORWARDED: Parameter[] = [
  { kind: 'rest', name: null },
  { kind: 'keyrest', name: null },
  { kind: 'block', name: null },
]

export function parametersOf(list: SyntaxNode | undefined, lowering: Lowering): Parameter[] {
  return namedChildren(list).flatMap((node): Parameter[] => {
    if (node.field === 'locals' || node.type === 'ERROR') return []
    if (node.type === 'forward_parameter') return FORWARDED
    if (node.type === 'identifier') return [{ kind: 'req', name: lowering.textOf(node) }]
    if (node.type === 'destructured_parameter')
      return [{ kind: 'req', name: null, parts: parametersOf(node, lowering) }]

    const value = child(node, 'value')
    const name = lowering.textOf(child(node, 'name')) || null
    const kind = KINDS.get(node.type) ?? (value ? 'key' : 'keyreq')
    if (!value) return [{ kind, name }]
    const written = lowering.textOf(value).split('\n')
    return [{ kind, name, default: written.map((line) => line.trim()).join(' '), value: lowering.expression(value) }]
  })
}

/** A block that names none has `_1`, `_2` and so on, up to the highest that it uses itself. */
export function numberedParameters(block: SyntaxNode, lowering: Lowering): Parameter[] {
  if (!/_[1-9]/.test(lowering.textOf(block))) return []
  const highest = (node: SyntaxNode): number => {
    if (node.type === 'identifier') return Number(/^_([1-9])$/.exec(lowering.textOf(node))?.[1] ?? 0)
    const own = node.children.filter(({ type }) => type !== 'block' && type !== 'do_block')
    return own.reduce((most, inner) => Math.max(most, highest(inner)), 0)
  }
  return Array.from({ length: highest(block) }, (_, at) => ({ kind: 'req', name: `_${at + 1}` }))
}

/** A parameter without what only the evaluator needs. */
export function paramOf({ kind, name, default: written }: Parameter): Param {
  return written === undefined ? { kind, name } : { kind, name, default: written }
}
