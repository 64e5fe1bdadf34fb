/** In a comment, Markdown is what RDoc makes of it, and its authors slip into RDoc's markup. A document has none of this. */
import type { TokenizerExtension } from 'marked'
import { spanAt } from '../rdoc/spans.ts'
import { startOf } from './start.ts'

/** `\Rails` is not to be linked. */
const unlinked: TokenizerExtension = {
  name: 'unlinked',
  level: 'inline',
  tokenizer(source) {
    const [raw, text] = /^\\([A-Z]\w[\w:]*)/.exec(source) ?? []
    return raw ? { type: 'escape', raw, text } : undefined
  },
}

const typewriter: TokenizerExtension = {
  name: 'typewriter',
  level: 'inline',
  start: (source) => startOf(source, /\+/),
  tokenizer(source, before) {
    const span = source.startsWith('+') && !/[\w+]/.test(before.at(-1)?.raw.at(-1) ?? '') ? spanAt(source, 0) : null
    const text = span?.parts.text
    return span && text && !/[\s`]/.test(text)
      ? { type: 'codespan', raw: source.slice(0, span.length), text }
      : undefined
  },
}

const heading: TokenizerExtension = {
  name: 'rdocHeading',
  level: 'block',
  tokenizer(source) {
    const [raw, marks = '', text = ''] = /^(={1,6}) +([^\s=].*)(?:\n|$)/.exec(source) ?? []
    return raw ? { type: 'heading', raw, depth: marks.length, text, tokens: this.lexer.inline(text) } : undefined
  },
}

/** A term on one line, and its description after a `:` on the next. */
const definition: TokenizerExtension = {
  name: 'definition',
  level: 'block',
  tokenizer(source) {
    const [raw, term = '', text = ''] = /^(\S.*)\n: {1,3}(\S.*(?:\n+ {2}.*)*)\n*/.exec(source) ?? []
    if (!raw) return undefined
    const tokens = this.lexer.blockTokens(text.replace(/^ {2,4}/gm, ''), [])
    return { type: 'definition', raw, term: this.lexer.inline(term), tokens }
  },
}

export const RDOC_EXTENSIONS = [unlinked, typewriter, heading, definition]
