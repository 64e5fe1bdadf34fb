/**
 * Copies a tree out of Wasm. web-tree-sitter's `TreeCursor` moves its state into Wasm's memory before each call and out
 * again after it, which takes longer than the calls do. This walk leaves the state where it is, and makes the same calls.
 */
import type { Language, Tree } from 'web-tree-sitter'
import { FailureAt } from '../../base/problems.ts'
import { counted } from '../../base/terminal.ts'
import { flattened } from './chains.ts'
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

/** Most nodes are leaves, and share this. */
const NO_CHILDREN: SyntaxNode[] = []

export function copier(runtime: Runtime, language: Language): (tree: Tree, text: string) => SyntaxNode {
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

  function nodeAt(tree: number): SyntaxNode {
    const id = typeId(tree)
    return {
      type: types[id] ?? 'ERROR',
      named: named[id] ?? true,
      field: fields[fieldId(tree)] ?? null,
      start: startIndex(tree),
      end: endIndex(tree),
      children: NO_CHILDREN,
    }
  }

  /** With no recursion, since a tree may be as deep as its text is long. */
  function copy(tree: number): { root: SyntaxNode; depth: number } {
    const root = nodeAt(tree)
    // The nodes that wait for their parents to end, and where each parent's begin.
    const waiting = [root]
    const starts: number[] = []
    for (let depth = 0; ; waiting.push(nodeAt(tree))) {
      if (toFirstChild(tree)) depth = Math.max(depth, starts.push(waiting.length))
      else {
        while (starts.length > 0 && !toNextSibling(tree)) {
          toParent(tree)
          const children = waiting.splice(starts.pop() ?? 0)
          ;(waiting[waiting.length - 1] ?? root).children = children
        }
        if (starts.length === 0) return { root, depth }
      }
    }
  }

  return (tree, text) => {
    const address: number = Reflect.get(tree, 0)
    runtime._ts_tree_root_node_wasm(address)
    runtime._ts_tree_cursor_new_wasm(address)
    try {
      const { root, depth } = copy(address)
      return depth > MAX_DEPTH ? shallowed(root, text, 0) : root
    } finally {
      runtime._ts_tree_cursor_delete_wasm(address)
    }
  }
}

function shallowed(deep: SyntaxNode, text: string, depth: number): SyntaxNode {
  if (depth > MAX_DEPTH)
    throw new FailureAt(`is nested more than ${counted(MAX_DEPTH, 'level')} deep`, text, deep.start)
  const node = flattened(deep)
  node.children = node.children.map((inner) => shallowed(inner, text, depth + 1))
  return node
}
