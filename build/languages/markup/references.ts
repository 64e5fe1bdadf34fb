/** Links to Ruby's objects, which read the same in every markup: YARD's braces, and the names that RDoc finds in prose. */
import type { Address } from '../../../src/model/addresses.ts'
import { escapeHtml, type Html, joinHtml, safe, unwrapped } from '../../../src/model/html.ts'
import { matchesIn } from '../../../src/model/matches.ts'
import type { Context } from './context.ts'
import { code, INCLUDED, link } from './elements.ts'
import { type Wording, wordingOf } from './wording.ts'

/** Unicode's own classes are slow to compile, so every character from `À` up passes for a letter, but for punctuation. */
const LETTER = 'À-\u1fff\u3040-\ud7ff'
const WORD = `[\\w${LETTER}]`
const CONSTANT = `(?:::)?[A-ZÀ-ÞΑ-ΩЀ-Я]${WORD}*(?:::[A-ZÀ-ÞΑ-ΩЀ-Я]${WORD}*)*`
const NAME = `[a-zA-Z_${LETTER}]${WORD}*[?!=]?`
const OPERATOR = String.raw`\[\]=?|<=>|===?|=~|![=~]?|<<|>>|[<>]=?|\*\*?|[+-]@?|[/%&|^~\x60]`
/** A heading, as in RDoc's `Quay@Low+Water`. */
const LABEL = String.raw`[A-Z](?:[\w+%-]{0,200}\w)?`
const METHOD = `(?:${NAME}|${OPERATOR})`

/** A whole name, as a link may write it. */
const PATH = new RegExp(`^(?:${CONSTANT}|(?:${CONSTANT})?(?:[#.]|::)${METHOD})$`)
const BARE_METHOD = new RegExp(`^${NAME}$`)

/** A name in prose. A method that stands alone needs a `#`, or an underscore, to be told from a word. */
const MENTION = new RegExp(
  String.raw`(?<![\wÀ-ſ:#.@$/-])(?:${CONSTANT}(?:@${LABEL}|#${METHOD}|(?:\.|::)${NAME})?|#${METHOD}|::${NAME}|[a-z][a-z\d]*_\w*[?!]?)(?![\w/@-])`,
  'g',
)

export const isPath = (name: string): boolean => PATH.test(name)

/** `find(id)` names `find`. */
export function withoutArguments(call: string): string {
  return call.endsWith(')') && call.includes('(') ? call.slice(0, call.indexOf('(')) : call
}

/** Plain text, with links from the names in it. */
export function prose(text: string, context: Context): Html {
  const { links } = context
  const pieces: Html[] = []
  let at = 0
  for (const { 0: written, index } of matchesIn(text, MENTION)) {
    // The mark that ends a sentence may look like part of the name.
    const name = /\w[?!=]$/.test(written) && !links.mention(written, 'name') ? written.slice(0, -1) : written
    const [, owner, heading] = (name.includes('@') && /^(.+\w)@(\w.*)/.exec(name)) || []
    const address = owner
      ? links.object(owner, true) && links.url(`rdoc-ref:${name}`)
      : mentionOnce(name, wordingOf(text, name, index), context)
    if (!address) continue
    const label = heading ? `${heading.replace(/(?:\+|[-%][2-7][\dA-F])+/g, ' ').trim()} at ${owner}` : name
    pieces.push(escapeHtml(text.slice(at, index)), link(address, escapeHtml(label)))
    at = index + name.length
  }
  return at === 0 ? escapeHtml(text) : joinHtml([...pieces, escapeHtml(text.slice(at))])
}

/** Code in a line, which is a link if it is all one name. */
export function codeSpan(text: string, context: Context): Html {
  const name = withoutArguments(text)
  return link(isPath(name) ? mentionOnce(name, 'name', context) : null, code(text))
}

function mentionOnce(name: string, wording: Wording, { links, linked }: Context): Address | null {
  const address = linked.has(name) ? null : links.mention(name, wording)
  if (address) linked.add(name)
  return address
}

/** `{target}` or `{target title}`, which may be wrapped over lines. */
export const BRACE_LINK = String.raw`\{(?<target>[^\s{}]{1,500})(?:\s(?<title>[^{}]{1,500}))?\}`

export const isUrl = (target: string): boolean => /^(?:[a-z][a-z\d+]{1,20}:\/\/|mailto:)/i.test(target)

/** Whether braces could be a link at all. Most are hashes, blocks or placeholders. */
export function isBraceLink(target: string, title = ''): boolean {
  if (isUrl(target) || /^(?:file|include|render):\S/.test(target)) return true
  return (isPath(withoutArguments(target)) || BARE_METHOD.test(target)) && !/^\s*(?:=|\|)/.test(title)
}

/** Null where the braces turn out not to be a link. */
export function braceLink(target: string, title: Html | null, context: Context): Html | null {
  const { links } = context
  if (isUrl(target)) return link(links.url(target), title ?? escapeHtml(target))
  if (target.startsWith('file:')) return link(links.url(target), title ?? escapeHtml(titleOfFile(target)))
  if (target.startsWith('include:')) {
    const html = links.include(target.slice('include:'.length))
    if (html === null) return null
    return unwrapped(html) === html && html ? safe`${INCLUDED}${html}</div>` : unwrapped(html)
  }

  const name = target.replace(/^render:/, '')
  // One word may be a placeholder, and several may be a phrase.
  const doubtful = BARE_METHOD.test(name) && (title !== null || !isPath(name))
  const address = links.object(withoutArguments(name), doubtful)
  return address || !doubtful ? link(address, title ?? code(name)) : null
}

function titleOfFile(target: string): string {
  const path = target.slice('file:'.length).split('#')[0] ?? ''
  return path.slice(path.lastIndexOf('/') + 1).replace(/(?<=.)\.\w+$/, '')
}
