import type { Comment } from '../comments/comment.ts'
import type { Lines } from '../syntax/lines.ts'
import type { SyntaxNode } from '../syntax/parser.ts'

export interface CommentBlock {
  comment: Comment
  start: number
  endLine: number
}

/** The comments of one file, handed out in order as its statements are read. */
export class Comments {
  readonly #blocks: CommentBlock[] = []
  readonly #trailing = new Map<number, Comment>()
  #next = 0

  /** `firstLine` is the number of the text's first line in its file. */
  constructor(nodes: SyntaxNode[], text: string, lines: Lines, file: string, firstLine: number) {
    let open: CommentBlock | null = null
    for (const { start, end } of nodes) {
      const row = lines.lineAt(start)
      const line = row + firstLine - 1
      const written = text.slice(start, end)
      if (written.startsWith('=begin')) {
        const inside = written.trimEnd().split('\n').slice(1, -1)
        const comment = { text: inside.join('\n'), file, line: line + 1 }
        this.#blocks.push({ comment, start, endLine: line + inside.length + 1 })
        open = null
      } else if (/\S/.test(text.slice(lines.startOf(row), start))) {
        this.#trailing.set(line, { text: written.slice(1), file, line })
      } else if (open?.endLine === line - 1) {
        open.comment.text += `\n${written.slice(1)}`
        open.endLine = line
      } else {
        open = { comment: { text: written.slice(1), file, line }, start, endLine: line }
        this.#blocks.push(open)
      }
    }
  }

  /** The runs of whole-line comments that start before an offset and have not been taken yet. */
  takeBefore(offset: number): CommentBlock[] {
    const first = this.#next
    while ((this.#blocks[this.#next]?.start ?? offset) < offset) this.#next++
    return this.#blocks.slice(first, this.#next)
  }

  /** The comment that follows code on a line. */
  takeTrailing(line: number): Comment | undefined {
    const comment = this.#trailing.get(line)
    this.#trailing.delete(line)
    return comment
  }
}
