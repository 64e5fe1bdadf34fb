/**
 * Copies a tree out of Wasm. web-tree-sitter's `TreeCursor` moves its state into Wasm's memory before each call and out
 * again after it, which takes longer than the calls do. This walk leaves the state where it is, and makes the same calls.
 */
import type { Language, Tree } from 'web-tree-sitter'
import { Failure } from '../../base/problems.ts'
import type { SyntaxNode } from './parser.ts'

type CursorCall =
  | 'new'
  | 'delete'
  | 'current_node_type_id'
  | 'current_field_id'
  | 'start_index'
  | 'end_index'
  | 'goto_first_child'
  | 'goto_next_sibling'
  | 'goto_parent'

/** The runtime's own functions. Each takes a tree's address, and works on the node or cursor that the last one left. */
export type Runtime = Record<`_ts_tree_${'root_node' | `cursor_${CursorCall}`}_wasm`, (tree: number) => number>

export const MAX_DEPTH = 1000

export function copier(runtime: Runtime, language: Language): (tree: Tree) => SyntaxNode {
  const { types, fields } = language
  const named = types.map((_, id) => language.nodeTypeIsNamed(id))
  const {
    _ts_tree_cursor_current_node_type_id_wasm: typeId,
    _ts_tree_cursor_current_field_id_wasm: fieldId,
    _ts_tree_cursor_start_index_wasm: startIndex,
    _ts_tree_cursor_end_index_wasm: endIndex,
    _ts_tree_cursor_goto_first_child_wasm: toFirstChild,
    _ts_tree_cursor_goto_next_sibling_wasm: toNextSibling,
    _ts_tree_cursor_goto_parent_wasm: toParent,
  } = runtime

  function copy(tree: number, depth: number): SyntaxNode {
    if (depth > MAX_DEPTH) throw new Failure(`is nested more than ${MAX_DEPTH} levels deep`)
    const id = typeId(tree)
    const node: SyntaxNode = {
      type: types[id] ?? 'ERROR',
      named: named[id] ?? true,
      field: fields[fieldId(tree)] ?? null,
      start: startIndex(tree),
      end: endIndex(tree),
      children: [],
    }
    if (toFirstChild(tree)) {
      do node.children.push(copy(tree, depth + 1))
      while (toNextSibling(tree))
      toParent(tree)
    }
    return node
  }

  return (tree) => {
    const address: number = Reflect.get(tree, 0)
    runtime._ts_tree_root_node_wasm(address)
    runtime._ts_tree_cursor_new_wasm(address)
    try {
      return copy(address, 0)
    } finally {
      runtime._ts_tree_cursor_delete_wasm(address)
    }
  }
}
