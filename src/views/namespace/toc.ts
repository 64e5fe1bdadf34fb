import { headingsOf } from '../../model/html.ts'
import type { Inheritance } from '../../model/inheritance.ts'
import type { Detail, Member } from '../../model/members.ts'
import { searchToc } from '../../search/toc.ts'
import { type Row, sigilOf } from '../lists/rows.ts'
import { here, outlineOfHeadings } from '../toc.ts'
import { hasOverview, type NamespaceProps } from './namespace.tsx'
import type { OwnerSection, SummarySection } from './sections.ts'

const MAX_MATCHES = 300

export function namespaceToc({ page, summaries, details }: NamespaceProps): Row[] {
  const { path, doc } = page.namespace
  const headings = outlineOfHeadings(headingsOf(doc.html))
  return [
    { text: 'Relationships & Source Files', address: here('Relationships') },
    ...(hasOverview(doc) ? [{ text: 'Overview', address: here('Overview'), children: headings, open: true }] : []),
    ...summaries.map((section) => summaryRow(section, path)),
    ...details.map(({ title, anchor, concealment, details }) => ({
      text: title,
      address: here(anchor),
      concealment,
      children: details.map(detailRow),
      open: true,
    })),
  ]
}

/** Constants have no section of details, so they are listed here. */
function summaryRow({ title, anchor, concealment, native, inherited }: SummarySection, page: string): Row {
  const constants = native.filter(({ member }) => member.section === 'constant').map(detailRow)
  const owners = inherited.map((owner) => ownerRow(owner, page))
  return { text: title, address: here(anchor), concealment, children: [...constants, ...owners] }
}

/** The page's outermost namespace is left off its ancestors, which in a narrow pane would show little else. */
function ownerRow({ owner: { path }, anchor, concealment }: OwnerSection, page: string): Row {
  const outermost = `${page.split('::', 1)[0]}::`
  return { text: path.startsWith(outermost) ? path.slice(outermost.length) : path, address: here(anchor), concealment }
}

const detailRow = ({ member, anchors }: Detail): Row => memberRow(member, here(anchors[0] ?? ''))

function memberRow({ name, section, labels }: Member, address: string): Row {
  return { text: name, sigil: sigilOf(section), labels, address }
}

/** Private and nodoc members are never hidden here, since they are among what Ruby calls. */
export function findMembers(order: Inheritance[], query: string): Row[] {
  const matches = searchToc(order, query)
  const rows: Row[] = matches.slice(0, MAX_MATCHES).map(({ owner, member, marks }) => ({
    ...memberRow(member, member.address),
    marks,
    note: owner.path,
    concealment: '',
  }))
  const rest = matches.length - rows.length
  return rest > 0 ? [...rows, { text: `and ${rest} more`, address: null }] : rows
}
