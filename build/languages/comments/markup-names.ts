import type { Markup } from '../../../src/model/docstring.ts'

/** Names of markups and extensions of files. What we have no parser for is shown as it was written. */
const MARKUPS = new Map<string, Markup>(
  Object.entries({
    markdown: ['markdown', 'md', 'mdown', 'mkd', 'mkdn', 'gfm', 'commonmark'],
    rdoc: ['rdoc', 'tomdoc'],
    html: ['html', 'htm'],
    asciidoc: ['asciidoc', 'adoc'],
    textile: ['textile', 'textile_strict'],
    text: ['text', 'txt', 'pre', 'none', 'ruby', 'org', 'rst', 'rd'],
  }).flatMap(([markup, names]) => names.map((name) => [name, markup as Markup])),
)

export function markupNamed(name: string): Markup | null {
  return MARKUPS.get(name.toLowerCase()) ?? null
}

/** Also for a translation such as `README.md.ja`. */
export function markupOfFile(file: string): Markup | null {
  const [, ...extensions] = file.slice(file.lastIndexOf('/') + 1).split('.')
  const last = extensions.at(-1) ?? ''
  return markupNamed(last) ?? (/^(?!rb)[a-z]{2}$/.test(last) ? markupNamed(extensions.at(-2) ?? '') : null)
}
