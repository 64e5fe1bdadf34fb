import { takeTypings } from '../../sorbet/typings.ts'
import { Lines } from '../../syntax/lines.ts'
import { child, type SyntaxNode } from '../../syntax/parser.ts'
import { type Expression, type Statement, UNKNOWN } from '../code.ts'
import { Comments } from '../comments.ts'

/** Turns one kind of syntax node into an expression. */
export type Rule = (node: SyntaxNode, lowering: Lowering) => Expression

export interface Origin {
  file: string
  /** The line of that file on which the text starts. */
  line: number
  /** Of an abridged text: the whole of each method that it has emptied, by its first line. */
  methods?: ReadonlyMap<number, string>
}

const NOT_STATEMENTS = new Set(['comment', 'heredoc_body', 'empty_statement', 'uninterpreted'])
const MODIFIERS = new Set(['if_modifier', 'unless_modifier'])

/** The state of turning one syntax tree into statements. */
export class Lowering {
  readonly text: string
  readonly origin: Origin
  readonly #rules: ReadonlyMap<string, Rule>
  readonly #lines: Lines
  readonly #comments: Comments
  readonly #heredocs = new Map<SyntaxNode, SyntaxNode | undefined>()

  constructor(text: string, root: SyntaxNode, origin: Origin, rules: ReadonlyMap<string, Rule>) {
    const { comment, heredoc_beginning: openers, heredoc_body: bodies } = gather(root)
    this.text = text
    this.#rules = rules
    this.#lines = new Lines(text)
    this.origin = origin
    this.#comments = new Comments(comment, text, this.#lines, origin.file, origin.line)
    for (const [index, opener] of openers.entries()) this.#heredocs.set(opener, bodies[index])
  }

  textOf(node: Pick<SyntaxNode, 'start' | 'end'> | undefined): string {
    return node ? this.text.slice(node.start, node.end) : ''
  }

  lineOf(offset: number): number {
    return this.#lines.lineAt(offset) + this.origin.line - 1
  }

  heredocBody(opener: SyntaxNode): SyntaxNode | undefined {
    return this.#heredocs.get(opener)
  }

  /** Where a node ends, with any heredoc that opens on its last line. */
  endOf(node: SyntaxNode): number {
    if (this.#heredocs.size === 0 || node.type === 'method') return node.end
    const own = this.#heredocs.get(node)?.end ?? node.end
    const lastLine = this.#lines.startOf(this.#lines.lineAt(node.end - 1))
    return node.children.reduce((end, inner) => (inner.end > lastLine ? Math.max(end, this.endOf(inner)) : end), own)
  }

  expression(node: SyntaxNode | undefined): Expression {
    return (node && this.#rules.get(node.type)?.(node, this)) ?? UNKNOWN
  }

  /** A body, with the comments that stand in it before the offset `end`. */
  statements(nodes: SyntaxNode[], end: number): Statement[] {
    const statements: Statement[] = []
    for (const node of nodes) {
      if (!node.named || NOT_STATEMENTS.has(node.type)) continue
      const above = this.#takeComments(node.start)
      const statement = this.#statement(node)
      const nearest = above.at(-1)
      if (nearest && statement.line - nearest.endLine <= 2) {
        above.pop()
        describe(statement, node, { comment: nearest.comment, detached: statement.line - nearest.endLine === 2 })
      }
      const typed = takeTypings(statement, statements)
      if (typed) describe(statement, node, typed)
      for (const alone of above) statements.push(alone)
      statements.push(statement)
    }
    return statements.concat(this.#takeComments(end))
  }

  /** An expression as a body of its own, where no comment can stand. */
  alone(node: SyntaxNode | undefined): Statement[] {
    return node ? [{ expression: this.expression(node), ...this.#linesOf(node) }] : []
  }

  #statement(node: SyntaxNode): Statement {
    const { line, endLine } = this.#linesOf(node)
    // The comment after `class << self; attr :a; end` is about all of it; after `module A; module B`, about B.
    const early = line === endLine ? this.#comments.takeTrailing(line) : undefined
    const statement: Statement = { expression: this.expression(node), line, endLine }
    const trailing = early ?? this.#comments.takeTrailing(line) ?? this.#comments.takeTrailing(this.#headEnd(node))
    if (trailing) describe(statement, node, { trailing })
    this.#comments.takeBefore(node.end)
    return statement
  }

  #linesOf(node: SyntaxNode): Pick<Statement, 'line' | 'endLine'> {
    return { line: this.lineOf(node.start), endLine: this.lineOf(Math.min(this.endOf(node), this.text.length) - 1) }
  }

  /** The line on which a long list of parameters, or of arguments, ends. */
  #headEnd(node: SyntaxNode): number {
    const head = child(node, 'parameters') ?? child(node, 'arguments') ?? child(node, 'right')
    return this.lineOf(head ? head.end - 1 : node.start)
  }

  #takeComments(offset: number): Statement[] {
    const blocks = this.#comments.takeBefore(offset)
    return blocks.map(({ comment, endLine }) => ({ expression: null, line: comment.line, endLine, comment }))
  }
}

/** The comments of `def a; end if b` are the method's. */
function describe(statement: Statement, node: SyntaxNode, comments: Partial<Statement>): void {
  const { expression } = statement
  const modified = MODIFIERS.has(node.type) && expression?.type === 'if'
  Object.assign((modified && (expression.consequence[0] ?? expression.alternative[0])) || statement, comments)
}

/** Comments and heredoc bodies can turn up anywhere in the tree. */
function gather(root: SyntaxNode): Record<'comment' | 'heredoc_beginning' | 'heredoc_body', SyntaxNode[]> {
  const found: ReturnType<typeof gather> = { comment: [], heredoc_beginning: [], heredoc_body: [] }
  const visit = (node: SyntaxNode): void => {
    const { type } = node
    if (type === 'comment' || type === 'heredoc_beginning' || type === 'heredoc_body') found[type].push(node)
    for (const inner of node.children) visit(inner)
  }
  visit(root)
  return found
}
