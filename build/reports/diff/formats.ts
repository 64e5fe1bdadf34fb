/** Writes comparisons as text or Markdown. */
import { type Change, phraseOf, sectionsOf, summaryOf } from '../../../src/model/changes.ts'
import { counted } from '../../base/terminal.ts'
import type { Comparison } from './compare.ts'

export interface Style {
  heading(level: number, text: string): string
  item(text: string): string
  code(text: string): string
  plain(text: string): string
}

export const STYLES = {
  text: {
    heading: (level, text) => (level < 3 ? `${text}\n${(level === 1 ? '=' : '-').repeat(text.length)}` : `${text}:`),
    item: (text) => `  ${text}`,
    code: (text) => text,
    plain: (text) => text,
  },
  markdown: {
    heading: (level, text) => `${'#'.repeat(level)} ${text}`,
    item: (text) => `- ${text}`,
    code: codeSpan,
    plain: (text) => text.replace(/[\\`*_[\]<>&]/g, '\\$&'),
  },
} satisfies Record<string, Style>

/** A method may be named with a backtick, so the fence must be longer than any run inside. */
function codeSpan(text: string): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0)
  const fence = '`'.repeat(longest + 1)
  return longest > 0 ? `${fence} ${text} ${fence}` : fence + text + fence
}

export function writeComparison(comparison: Comparison, style: Style, level = 1): string {
  const line = (change: Change): string => `${style.code(change.path)}: ${phraseOf(change, style.code).join('')}`
  const sections = sectionsOf(comparison.changes).flatMap(({ title, changes }) => [
    style.heading(level + 1, title),
    changes.map((change) => style.item(line(change).replaceAll('\n', ' '))).join('\n'),
  ])
  return [style.heading(level, style.plain(headline(comparison))), ...sections].join('\n\n')
}

/** One line for each gem, and then the details of those whose API changed. */
export function writeUpgrade(gems: Comparison[], style: Style): string {
  if (gems.length === 0) return 'The two lockfiles lock the same releases.'
  return [
    style.heading(1, `${counted(gems.length, 'gem')} changed`),
    gems.map((gem) => style.item(style.plain(headline(gem)))).join('\n'),
    ...gems.filter(({ changes }) => changes.length > 0).map((gem) => writeComparison(gem, style, 2)),
  ].join('\n\n')
}

function headline({ name, from, to, changes, error }: Comparison): string {
  if (from === null) return `${name} ${to}: new`
  if (to === null) return `${name} ${from}: dropped`
  return `${name} ${from} to ${to}: ${error === null ? summaryOf(changes) : `not compared (${error})`}`
}
