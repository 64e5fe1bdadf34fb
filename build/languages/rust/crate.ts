/** The functions, statics and types of a gem's Rust files, found by the paths that the code calls them by. */
import type { Place } from '../../../src/model/docstring.ts'
import type { Comment } from '../comments/comment.ts'
import type { Lines } from '../syntax/lines.ts'
import { child, type SyntaxNode } from '../syntax/parser.ts'

export interface RustFile {
  file: string
  text: string
  lines: Lines
  root: SyntaxNode
}

/** A node with the comment and the attributes that stand above it. */
export interface Item {
  source: RustFile
  node: SyntaxNode
  comment: Comment | null
  attributes: string
  /** The type of the `impl` that holds it, or else its module. */
  holder: string
}

export const textOf = ({ text }: RustFile, node: SyntaxNode | undefined): string =>
  node ? text.slice(node.start, node.end) : ''

export function placeOf({ source: { file, lines }, node }: Item): Place {
  return { file, line: lines.lineAt(node.start), endLine: lines.lineAt(node.end - 1) }
}

/** The names in `a::B::<T>::c` or `&'a mut B<T>`. */
export function segmentsOf(path: string): string[] {
  return path.replace(/<.*>|&(?:'\w+ )?(?:mut )?/gs, '').match(/\w+/g) ?? []
}

/** The items or statements of a body. Only `///` and its block form make a comment for readers. */
export function itemsIn(body: SyntaxNode | undefined, source: RustFile, holder: string): Item[] {
  const items: Item[] = []
  let above: SyntaxNode[] = []
  for (const node of body?.children.filter(({ named }) => named) ?? []) {
    if (node.type.endsWith('_comment') || node.type === 'attribute_item') {
      above.push(node)
      continue
    }
    const attributes = above.filter(({ type }) => type === 'attribute_item').map((each) => textOf(source, each))
    const comments = above.filter((each) => child(each, 'outer'))
    items.push({ source, node, holder, comment: commentOf(comments, source), attributes: attributes.join('\n') })
    above = []
  }
  return items
}

function commentOf(nodes: SyntaxNode[], source: RustFile): Comment | null {
  const [first] = nodes
  if (!first) return null
  const lines = nodes.map((node) => {
    const text = textOf(source, child(node, 'doc')).trimEnd()
    return node.type === 'block_comment' ? text.replace(/^[ \t]*\*/gm, '') : text
  })
  return { text: lines.join('\n'), file: source.file, line: source.lines.lineAt(first.start) }
}

export class Crate {
  readonly functions: Item[] = []
  readonly types: Item[] = []
  readonly #named = new Map<string, Item[]>()

  constructor(sources: RustFile[]) {
    for (const source of sources) this.#add(source.root, source, /(\w+)(?:\/mod)?\.rs$/.exec(source.file)?.[1] ?? '')
  }

  /** `use` is not followed: a bare name is taken from the same file if it is there, and else from any. */
  find(path: string, from: Item): Item | undefined {
    const [name = '', written] = segmentsOf(path).reverse()
    const holder = written === 'Self' ? from.holder : written
    const all = this.#named.get(name) ?? []
    const isFree = (item: Item): boolean => !/^[A-Z]/.test(item.holder)
    const isRelative = holder === undefined || /^(?:crate|super|self)$/.test(holder)
    const fitting = all.filter((item) => (isRelative ? isFree(item) : item.holder === holder))
    return fitting.find(({ source }) => source === from.source) ?? fitting[0]
  }

  #add(body: SyntaxNode | undefined, source: RustFile, holder: string): void {
    for (const item of itemsIn(body, source, holder)) {
      const { node, attributes } = item
      const name = textOf(source, child(node, 'name'))
      if (attributes.includes('cfg(test)')) continue
      if (node.type === 'mod_item') this.#add(child(node, 'body'), source, name)
      if (node.type === 'impl_item')
        this.#add(child(node, 'body'), source, segmentsOf(textOf(source, child(node, 'type'))).at(-1) ?? '')
      if (node.type === 'struct_item' || node.type === 'enum_item') this.types.push(item)
      if (node.type === 'function_item') this.functions.push(item)
      if (!/^(?:function|static|const)_item$/.test(node.type)) continue
      this.#named.set(name, this.#named.get(name) ?? [])
      this.#named.get(name)?.push(item)
    }
  }
}
