/** These are on every row of pages that have thousands, so they make strings, which cost a tenth of what JSX does. */
import { escapeHtml, type Html, joinHtml, safe } from '../model/html.ts'
import type { Badge } from '../model/members.ts'
import type { Brief } from '../model/stored.ts'

/** What each small symbol means. The stylesheet draws them. */
export const SYMBOLS = new Map<Badge, string>([
  ['protected', 'protected'],
  ['private', 'private'],
  ['nodoc', 'nodoc'],
  ['mod_func', 'module function'],
  ['rw', 'read/write'],
  ['readonly', 'read-only'],
  ['writeonly', 'write-only'],
])

const BRIEF_LABELS = ['private', 'deprecated', 'nodoc'] as const

export function labelsHtml(labels: Badge[]): Html {
  return joinHtml(labels.map(escapeHtml).map((label) => safe` <span class="label ${label}">${label}</span>`))
}

export function symbolsHtml(labels: Badge[]): Html {
  let html: Html = ''
  for (const label of labels) {
    const meaning = SYMBOLS.get(label)
    if (meaning)
      html = safe`${html}<span class="symbol ${escapeHtml(label)}" role="img" title="${escapeHtml(meaning)}"></span>`
  }
  return html
}

export function labelsOfBrief(brief: Brief): Badge[] {
  return BRIEF_LABELS.filter((label) => brief[label])
}

export const hidesAsPrivate = (labels: Badge[]): boolean => labels.includes('private') && !labels.includes('doc')

/** The classes by which the reader's settings hide an object. */
export function concealmentOf(labels: Badge[]): string {
  if (hidesAsPrivate(labels)) return labels.includes('nodoc') ? 'is-private is-nodoc' : 'is-private'
  return labels.includes('nodoc') ? 'is-nodoc' : ''
}

/** The same for what holds these objects. It goes with the last of them, which for a mix takes both settings. */
export function concealment(objects: { labels: Badge[] }[]): string {
  if (objects.length === 0 || objects.some(({ labels }) => concealmentOf(labels) === '')) return ''
  const shared = (['private', 'nodoc'] as const).filter((label) =>
    objects.every(({ labels }) => labels.includes(label)),
  )
  return concealmentOf(shared) || 'is-internal'
}
