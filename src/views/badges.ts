/** These are on every row of pages that have thousands, so they make strings, which cost a tenth of what JSX does. */
import { escapeHtml, type Html, joinHtml, safe } from '../model/html.ts'
import type { Badge, Member } from '../model/members.ts'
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

/** A label says this when it is hovered over or tapped. Those that are plain words need nothing. */
const MEANINGS = new Map<Badge, string>([
  ['private', 'Can be called only on self'],
  ['protected', 'Can be called only from its own class and subclasses'],
  ['doc', 'Private, but its author documents it'],
  ['nodoc', 'Its author left it out of the docs'],
  ['mod_func', 'Module function: call it on the module, or include the module'],
  ['rw', 'An attribute to read and write'],
  ['readonly', 'An attribute to read'],
  ['writeonly', 'An attribute to write'],
])

const BRIEF_LABELS = ['private', 'deprecated', 'nodoc'] as const

function labelHtml(label: Badge): Html {
  const meaning = MEANINGS.get(label)
  const name = escapeHtml(label)
  return safe` <span class="label ${name}"${meaning ? safe` title="${escapeHtml(meaning)}"` : ''}>${name}</span>`
}

export function labelsHtml(labels: Badge[]): Html {
  return labels.length === 0 ? '' : joinHtml(labels.map(labelHtml))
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

/** Anything with labels. A member also tells whether it has text. */
type Listed = Pick<Member, 'labels'> & Partial<Pick<Member, 'name' | 'summary' | 'aliasOf'>>

/** Macros name their plumbing so: `__callbacks?`, `_run_save_callbacks`. Ruby's own `__send__` is another matter. */
const INTERNAL_NAME = /^_+[^_].*(?<!__)$/

/** True for a member with no text of its own that is private, or is named as if it were. */
export function isBare({ labels, name = '', summary, aliasOf }: Listed): boolean {
  return (summary === '' || aliasOf !== undefined) && (hidesAsPrivate(labels) || INTERNAL_NAME.test(name))
}

/** The classes by which the reader's settings hide an object. */
export function concealmentOf(labels: Badge[], bare = false): string {
  const privacy = bare ? 'is-private is-bare' : hidesAsPrivate(labels) ? 'is-private' : ''
  return labels.includes('nodoc') ? `${privacy} is-nodoc`.trimStart() : privacy
}

export const concealmentOfMember = (member: Member): string => concealmentOf(member.labels, isBare(member))

const isNodoc = ({ labels }: Listed): boolean => labels.includes('nodoc')
const isPrivate = (object: Listed): boolean => hidesAsPrivate(object.labels) || isBare(object)

/** Each class that hides a group, and what all in the group must be. The last two take both settings. */
const GROUP_CONCEALMENTS: [string, (object: Listed) => boolean][] = [
  ['is-private', isPrivate],
  ['is-bare', isBare],
  ['is-nodoc', isNodoc],
  ['is-nodoc-or-private', (object) => isNodoc(object) || isPrivate(object)],
  ['is-nodoc-or-bare', (object) => isNodoc(object) || isBare(object)],
]

/** The same for what holds these objects, which goes with the last of them. */
export function concealment(objects: Listed[]): string {
  if (objects.length === 0) return ''
  return GROUP_CONCEALMENTS.flatMap(([name, holds]) => (objects.every(holds) ? name : [])).join(' ')
}
