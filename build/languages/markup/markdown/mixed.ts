/** In a comment, Markdown is what RDoc makes of it, and its authors slip into RDoc's markup or kramdown's. A document has none of this. */
import type { TokenizerExtension } from 'marked'
import { dedent, joinLines, splitLines } from '../../comments/lines.ts'
import { isIndentedList } from '../indented-list.ts'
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

/** A term on one line, and its description after a `:` below. kramdown ends the list with a `^`. */
const definition: TokenizerExtension = {
  name: 'definition',
  level: 'block',
  tokenizer(source) {
    const [raw, term = '', mark = '', text = ''] =
      /^(\S.*(?:\n[^\s:].*)?)\n\n?(: {1,3})(\S.*(?:\n+ {2}.*|\n+: .*)*)\n*/.exec(source) ?? []
    if (!raw || /^(?:[*#-]+ |```)/.test(term)) return undefined
    const body = text.replace(new RegExp(`^ {2,${mark.length}}`, 'gm'), '').replace(/^: /gm, '\n')
    return { type: 'definition', raw, term: this.lexer.inline(term), tokens: this.lexer.blockTokens(body, []) }
  },
}

/** kramdown's mark for the end of a list. */
const endOfBlock: TokenizerExtension = {
  name: 'endOfBlock',
  level: 'block',
  tokenizer(source) {
    const [raw] = /^\^(?:\n|$)/.exec(source) ?? []
    return raw ? { type: 'space', raw } : undefined
  },
}

/** kramdown reads Markdown inside an element that asks for it. */
const aside: TokenizerExtension = {
  name: 'aside',
  level: 'block',
  tokenizer(source) {
    const [opening, name] = /^ {0,3}<([a-z]+) markdown="1">\s*/.exec(source) ?? []
    const end = opening ? source.indexOf(`</${name}>`) : -1
    if (!opening || end < 0) return undefined
    const tokens = this.lexer.blockTokens(source.slice(opening.length, end).trimEnd(), [])
    return { type: 'aside', raw: source.slice(0, source.indexOf('>', end) + 1), name, tokens }
  },
}

const indentedList: TokenizerExtension = {
  name: 'indentedList',
  level: 'block',
  tokenizer(source) {
    const [raw] = /^ {4,}(?:[*-]|\d+\.) .*(?:\n+ {4}.*)*/.exec(source) ?? []
    const lines = raw ? splitLines(raw, 1) : []
    if (!raw || !isIndentedList(lines)) return undefined
    return { type: 'aside', raw, name: '', tokens: this.lexer.blockTokens(joinLines(dedent(lines)), []) }
  },
}

export const RDOC_EXTENSIONS = [unlinked, typewriter, heading, definition, endOfBlock, aside, indentedList]
