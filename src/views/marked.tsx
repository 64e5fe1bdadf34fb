import { escapeHtml, type Html, joinHtml, safe } from '../model/html.ts'
import { splitMarked } from '../search/marks.ts'
import type { Mark } from '../search/results.ts'
import { raw } from './raw.ts'

export function markedHtml(text: string, marks: Mark[] = []): Html {
  if (marks.length === 0) return escapeHtml(text)
  const parts = splitMarked(text, marks)
  return joinHtml(
    parts.map((part) => (part.marked ? safe`<mark>${escapeHtml(part.text)}</mark>` : escapeHtml(part.text))),
  )
}

/** Text with the parts that match a query marked. */
export function Marked({ text, marks }: { text: string; marks: Mark[] }) {
  return raw(markedHtml(text, marks))
}
