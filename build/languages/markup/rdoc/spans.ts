/**
 * The forms of RDoc's markup within a line, and the few of Markdown and HTML that can mean nothing else there.
 * Every repetition is bounded, which keeps a scan of any text linear.
 */
import { BRACE_LINK } from '../references.ts'

export type SpanKind =
  'literal' | 'code' | 'backticks' | 'strong' | 'em' | 'element' | 'break' | 'image' | 'link' | 'url' | 'braces'

const SCHEME = /(?:https?:\/\/|ftp:\/\/|irc:\/\/|mailto:|www\.|link:|rdoc-(?:ref|label|image):)/.source
/** Brackets count only in pairs, and the marks that end a sentence are left to it. */
const URL_REST = /(?:[^\s<>"()[\]`]|\([^\s<>()]{0,100}\)|\[\]){1,2000}(?<![.,;:!?'*+}])/.source

/** Each with the character that it starts with; `a` stands for any letter. `À-￿` is any letter beyond ASCII, roughly. */
const SPANS: [start: string, kind: SpanKind, pattern: RegExp | string][] = [
  // A backslash keeps a mark from being read, or a name from being linked.
  ['\\', 'literal', /\\(?<text>[*_+<{[`\\]|[#:]{0,2}[A-Z][\w:#.]*|[#:]{1,2}\w+|[a-z]+_\w+|\w+(?=\[))/],
  ['\\', 'literal', `\\\\(?<text>${SCHEME}\\S*)`],
  ['!', 'literal', /!(?<text>\{[^\s{}][^{}]{0,200}\})/],

  ['<', 'code', /<(?<tag>tt|code)>(?<text>(?:(?!<\k<tag>>).){0,2000}?)<\/\k<tag>>/i],
  ['<', 'element', /<(?<tag>b|i|em|strong|s|del)>(?<text>(?:(?!<\k<tag>>).){0,2000}?)<\/\k<tag>>/i],
  ['<', 'link', /<a href=["'](?<url>[^\s"'<>]{1,1000})["']>(?<label>[^<]{1,300})<\/a>/],
  ['<', 'image', /<img(?<text>[^<>]{0,300}\ssrc=["'](?<url>[^\s"'<>]{1,1000})["'][^<>]{0,300})>/],
  ['<', 'break', /<br ?\/?>/],

  // RDoc marks single words. YARD lets `+` hold several, and authors expect the same of `*` and `_`.
  ['+', 'code', /(?<![a-zA-Z\d+])\+(?<text>[^\s+](?:[^+]{0,200}[^\s+])?|\+|[#\w:]{1,50}\+)\+(?![a-zA-Z\d+])/],
  ['+', 'code', /(?<![\w+])\+(?<text>[a-zA-Z]\w{1,50})\+(?=[a-z]{1,5}\b)/],
  ['*', 'strong', /(?<![a-zA-Z\d*])\*\*(?<text>[^\s*](?:[^*]{0,200}[^\s*/])?)\*\*(?![a-zA-Z\d*])/],
  ['*', 'strong', /(?<![a-zA-Z\d*/])\*(?<text>[\wÀ-￿+#:[-](?:[^*]{0,200}[^\s*(,])?)\*(?![a-zA-Z\d*])/],
  ['_', 'em', /(?<!\w)_(?!_)(?<text>[\wÀ-￿+*#:./[\]-]{1,100}?[^\s_]?)(?<!_)_(?!\w)/],
  ['_', 'em', /(?<!\w)_(?<text>[a-zA-Z][a-zA-ZÀ-￿ ,'-]{1,100}[a-zÀ-￿.!])_(?!\w)/],
  // Not the old way to quote, `like this'.
  ['`', 'backticks', /(?<!`)(?<ticks>`{1,2})(?![^'`]{1,80}\w'[\s.,;:)])(?<text>[^`]{1,300})\k<ticks>/],
  ['`', 'backticks', /(?<!`)`(?<text>[^`']{0,80}(?:'[^`']{0,80}'[^`']{0,80}){1,3})`/],

  ['{', 'link', /\{(?<label>(?:[^{}]|\{[^{}]{0,100}\}){1,300})\}\[(?<url>(?:[^\s[\]]|\[\]){1,1000})\]/],
  ['{', 'braces', `(?<![#$%{\\w])${BRACE_LINK}`],
  ['[', 'link', /(?<![\w\]])\[(?<label>[^[\]]{1,300})\]\((?<url>[\w.:-]{0,100}[/#][^\s()]{1,1000})\)/],
  ['a', 'url', `(?<url>${SCHEME}${URL_REST})`],
  ['a', 'link', `(?<label>[^\\s{}[\\]]{1,100})\\[(?<url>${SCHEME}[^\\s\\]]{1,1000})\\]`],
  ['a', 'link', /(?<label>[^\s{}[\]]{1,100})\[(?<url>[\w./-]{1,200}\.html(?:#[^\s\]]{1,200})?)\]/],
]

const BY_START = new Map<string, { kind: SpanKind; pattern: RegExp }[]>()
for (const [start, kind, pattern] of SPANS) {
  BY_START.set(start, [
    ...(BY_START.get(start) ?? []),
    { kind, pattern: new RegExp(pattern, typeof pattern === 'string' ? 'y' : `${pattern.flags}y`) },
  ])
}

/** Finds each place where a span could start. */
export const SPAN_START = new RegExp(`[\\\\!<+\`*_{[]|\\b(?=${SCHEME})|(?<![^\\s(])(?=\\w[^\\s{}[\\]]{0,99}\\[)`, 'g')

export interface Span {
  kind: SpanKind
  length: number
  parts: Record<string, string | undefined>
}

export function spanAt(text: string, index: number): Span | null {
  for (const { kind, pattern } of BY_START.get(text.charAt(index)) ?? BY_START.get('a') ?? []) {
    pattern.lastIndex = index
    const match = pattern.exec(text)
    if (match) return { kind, length: match[0].length, parts: match.groups ?? {} }
  }
  return null
}
