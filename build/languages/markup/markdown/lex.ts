/** GitHub's Markdown as marked reads it, with footnotes and YARD's links added. */
import { Marked, type MarkedToken, type TokenizerExtension } from 'marked'
import { BRACE_LINK, isBraceLink } from '../references.ts'
import { RDOC_EXTENSIONS } from './mixed.ts'
import { startOf } from './start.ts'

export interface BraceToken {
  type: 'brace'
  raw: string
  target: string
  /** Those of its title. */
  tokens: Token[]
}

export interface FootnoteToken {
  type: 'footnote' | 'footnoteMark'
  raw: string
  label: string
  tokens: Token[]
}

export interface DefinitionToken {
  type: 'definition'
  raw: string
  term: Token[]
  tokens: Token[]
}

/** Blocks that were set apart, in an element of this name. */
export interface AsideToken {
  type: 'aside'
  raw: string
  name: string
  tokens: Token[]
}

export type Token = MarkedToken | BraceToken | FootnoteToken | DefinitionToken | AsideToken

const BRACES = new RegExp(`^(?<escaped>!)?${BRACE_LINK}(?<rdoc>\\[[^\\s\\]]{1,1000}\\])?`)

const brace: TokenizerExtension = {
  name: 'brace',
  level: 'inline',
  start: (source) => startOf(source, /!?\{/),
  tokenizer(source, before) {
    const match = BRACES.exec(source)
    const { escaped, target = '', title = '', rdoc } = match?.groups ?? {}
    if (!match || /[#$%{\w]/.test(before.at(-1)?.raw.at(-1) ?? '')) return undefined
    const [raw] = match
    if (rdoc && /[:/]/.test(rdoc)) {
      const text = `${target} ${title}`.trim()
      return { type: 'link', raw, href: rdoc.slice(1, -1), text, tokens: this.lexer.inlineTokens(text) }
    }
    if (rdoc || !isBraceLink(target, title)) return undefined
    if (escaped) return { type: 'escape', raw, text: raw.slice(1) }
    return { type: 'brace', raw, target, tokens: this.lexer.inlineTokens(title.trim()) }
  },
}

const footnoteMark: TokenizerExtension = {
  name: 'footnoteMark',
  level: 'inline',
  tokenizer(source) {
    const [raw, label] = /^\[\^([^\s\]]{1,100})\](?!\()/.exec(source) ?? []
    return raw ? { type: 'footnoteMark', raw, label: label?.toLowerCase(), tokens: [] } : undefined
  },
}

const footnote: TokenizerExtension = {
  name: 'footnote',
  level: 'block',
  tokenizer(source) {
    const [raw, label, text = ''] =
      /^\[\^([^\s\]]{1,100})\]:(.*(?:\n(?!\[\^)\S.*|\n+(?: {2}|\t).*)*)/.exec(source) ?? []
    if (!raw) return undefined
    const tokens = this.lexer.blockTokens(text.trim().replace(/^(?: {1,4}|\t)/gm, ''), [])
    return { type: 'footnote', raw, label: label?.toLowerCase(), tokens }
  },
}

const extensions = [brace, footnoteMark, footnote]
const forDocuments = new Marked({ gfm: true, extensions })
const forComments = new Marked({ gfm: true, extensions: [...extensions, ...RDOC_EXTENSIONS] })

export function lex(text: string, inComment: boolean): Token[] {
  return (inComment ? forComments : forDocuments).lexer(text) as Token[]
}
