import type * as Prism from '@ruby/prism'
import { FailureAt } from '../../../base/problems.ts'
import { MAX_DEPTH } from '../../syntax/copy.ts'
import type { SyntaxNode } from '../../syntax/parser.ts'
import type { Judged } from './load.ts'

type Classes = typeof Prism
type Kind = Extract<keyof Classes, `${string}Node`>
export type NodeOf<Name extends Kind> = InstanceType<Classes[Name]>

/** How each kind of Prism's nodes is written in the grammar's terms. A list stands in its parent's place. */
export type Shapes = { [Name in Kind]?: (node: NodeOf<Name>, shaper: Shaper) => Part }

export type Part = Prism.Node | SyntaxNode | null | undefined | Part[]
export type Span = Pick<SyntaxNode, 'start' | 'end'>

const KEYWORD_FIELD = /(?:[kK]eyword|^operator|^opening|^closing)Loc$/
const KEYWORD = /^(?:[a-z]+\??|BEGIN|END)$/

export const is = <Name extends Kind>(node: Prism.Node | null | undefined, kind: Name): node is NodeOf<Name> =>
  node?.constructor.name === kind

/** The state of giving one of Prism's trees the shape that tree-sitter's grammar would have given it. */
export class Shaper {
  readonly #judged: Judged
  readonly #shapes: Shapes
  #depth = 0

  constructor(judged: Judged, shapes: Shapes) {
    this.#judged = judged
    this.#shapes = shapes
  }

  get text(): string {
    return this.#judged.text
  }

  spanOf({ startOffset, length }: Prism.Location): Span {
    return { start: this.#judged.offsetOf(startOffset), end: this.#judged.offsetOf(startOffset + length) }
  }

  textOf(location: Prism.Location | null): string {
    const span = location && this.spanOf(location)
    return span ? this.text.slice(span.start, span.end) : ''
  }

  /** Stands for one of Prism's nodes, with its keywords. The parts are given by field; those under `rest` have none. */
  node(type: string, source: Prism.Node, parts: Record<string, Part> = {}): SyntaxNode {
    const keywords = Object.entries(source)
      .filter(([field, location]) => KEYWORD_FIELD.test(field) && KEYWORD.test(this.textOf(location)))
      .map(([, location]) => this.token(location))
    return this.at(type, this.spanOf(source.location), { ...parts, rest: [keywords, parts.rest] })
  }

  at(type: string, { start, end }: Span, parts: Record<string, Part> = {}): SyntaxNode {
    const children = Object.entries(parts).flatMap(([field, part]) =>
      this.shape(part).map((inner) => (field === 'rest' ? inner : { ...inner, field })),
    )
    return { type, named: true, field: null, start, end, children: children.sort((a, b) => a.start - b.start) }
  }

  /** A node that reaches as far as its parts do. There is none without parts. */
  group(type: string, parts: Record<string, Part>): SyntaxNode | null {
    const node = this.at(type, { start: 0, end: 0 }, parts)
    const [first] = node.children
    const end = node.children.reduce((last, inner) => Math.max(last, inner.end), 0)
    return first ? { ...node, start: first.start, end } : null
  }

  leaf(type: string, location: Prism.Location | null): SyntaxNode | null {
    return location && this.at(type, this.spanOf(location))
  }

  /** A keyword or a mark. */
  token(location: Prism.Location | null): SyntaxNode | null {
    return location && { ...this.at(this.textOf(location), this.spanOf(location)), named: false }
  }

  shape(part: Part): SyntaxNode[] {
    if (!part) return []
    if (Array.isArray(part)) return part.flatMap((inner) => this.shape(inner))
    if ('named' in part) return [part]
    if (++this.#depth > MAX_DEPTH / 2) {
      const message = `nests or chains more than ${MAX_DEPTH / 2} expressions, the limit for a file with unusual syntax`
      throw new FailureAt(message, this.text, this.spanOf(part.location).start)
    }
    const rule = this.#shapes[part.constructor.name as Kind] as ((node: Prism.Node, shaper: Shaper) => Part) | undefined
    const shaped = this.shape(rule ? rule(part, this) : this.node('other', part, { rest: part.childNodes() }))
    this.#depth--
    return shaped
  }
}
