/** Reads RBS a token at a time, as the parser asks: what `?`, `:` or `end` is depends on where it stands. */
import type { Token, TokenClass } from '../syntax/highlight.ts'

export class SignatureError extends Error {
  readonly offset: number

  constructor(message: string, offset: number) {
    super(message)
    this.offset = offset
  }
}

const BLANK = /\s*/y
const COMMENT = /#[^\n]*/y
const NEXT_WORD = /\S{1,20}/y
const MAX_DEPTH = 100

export class Scanner {
  readonly text: string
  /** All that was read and has a colour, in order. */
  readonly painted: Token[] = []
  /** The offset of the next token. */
  at = 0
  /** The end of the last token. */
  end = 0
  /** The comments between the last token and the next. */
  comments: Token[] = []
  #depth = 0

  constructor(text: string) {
    this.text = text
    this.moveTo(0)
  }

  get done(): boolean {
    return this.at >= this.text.length
  }

  /** A pattern must be sticky. */
  peek(wanted: string | RegExp): string | null {
    if (typeof wanted === 'string') return this.text.startsWith(wanted, this.at) ? wanted : null
    wanted.lastIndex = this.at
    return wanted.test(this.text) ? this.text.slice(this.at, wanted.lastIndex) : null
  }

  accept(wanted: string | RegExp, style?: TokenClass): string | null {
    const found = this.peek(wanted)
    if (found === null) return null
    if (style) this.painted.push({ start: this.at, end: this.at + found.length, style })
    this.moveTo(this.at + found.length)
    return found
  }

  expect(wanted: string | RegExp, name = `"${wanted}"`, style?: TokenClass): string {
    return this.accept(wanted, style) ?? this.fail(name)
  }

  fail(expected: string): never {
    const found = this.done ? 'the end' : `"${this.peek(NEXT_WORD)}"`
    throw new SignatureError(`expected ${expected}, found ${found}`, this.done ? this.end : this.at)
  }

  /** Items with commas between them, up to and including the closing bracket. */
  list<Item>(close: string, item: () => Item): Item[] {
    const items: Item[] = []
    while (!this.accept(close)) {
      items.push(item())
      if (!this.peek(close)) this.expect(',', `"," or "${close}"`)
    }
    return items
  }

  nested<Result>(read: () => Result): Result {
    if (this.#depth >= MAX_DEPTH) throw new SignatureError(`nested more than ${MAX_DEPTH} levels deep`, this.at)
    this.#depth++
    try {
      return read()
    } finally {
      this.#depth--
    }
  }

  /** Goes on from an offset, past blanks and comments. */
  moveTo(offset: number): void {
    this.at = this.end = offset
    if (this.comments.length > 0) this.comments = []
    for (;;) {
      BLANK.lastIndex = this.at
      if (BLANK.test(this.text)) this.at = BLANK.lastIndex
      const comment = this.text[this.at] === '#' ? this.peek(COMMENT) : null
      if (comment === null) return
      const token: Token = { start: this.at, end: this.at + comment.length, style: 'c' }
      this.comments.push(token)
      this.painted.push(token)
      this.at = token.end
    }
  }
}
