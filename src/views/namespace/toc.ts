import { headingsOf } from '../../model/html.ts'
import type { Inheritance } from '../../model/inheritance.ts'
import { Landmarks } from '../../model/landmarks.ts'
import { type Detail, inSummaryOrder, type Member, nameWithSigil } from '../../model/members.ts'
import type { Listed } from '../../model/sheets.ts'
import { searchToc } from '../../search/toc.ts'
import { concealmentOfMember } from '../badges.ts'
import { type Row, sigilOf } from '../lists/rows.ts'
import { findInOutline, here, outlineOfHeadings } from '../toc.ts'
import { bodyOf } from './details.tsx'
import { docstringHtml } from './docstring.tsx'
import { hasOverview, type NamespaceProps } from './namespace.tsx'
import { byName, type OwnerSection, type SummarySection } from './sections.ts'

const MAX_MATCHES = 300

export function namespaceToc({ page, summaries, details }: NamespaceProps): Row[] {
  const { path, doc } = page.namespace
  const headings = outlineOfHeadings(headingsOf(doc.html))
  return [
    { text: 'Relationships & Source Files', address: here('Relationships') },
    ...(hasOverview(doc) ? [{ text: 'Overview', address: here('Overview'), children: headings, open: true }] : []),
    ...summaries.map((section) => summaryRow(section, path)),
    ...details.map(({ title, anchor, concealment, details, others }) => ({
      text: title,
      address: details.length > 0 ? here(anchor) : null,
      concealment,
      children: (others.length > 0 ? byName([...details, ...others]) : details).map(detailRow),
      open: true,
    })),
  ]
}

/** Constants have no section of details, so they are listed here. */
function summaryRow({ title, anchor, concealment, native, others, inherited }: SummarySection, page: string): Row {
  const constants = inSummaryOrder([...native, ...others].filter(({ member }) => member.section === 'constant')).map(
    detailRow,
  )
  const owners = inherited.map((owner) => ownerRow(owner, page))
  return { text: title, address: here(anchor), concealment, children: [...constants, ...owners] }
}

/** The page's outermost namespace is left off its ancestors, which in a narrow pane would show little else. */
function ownerRow({ owner: { path }, anchor, concealment }: OwnerSection, page: string): Row {
  const outermost = `${page.split('::', 1)[0]}::`
  return { text: path.startsWith(outermost) ? path.slice(outermost.length) : path, address: here(anchor), concealment }
}

const detailRow = (listed: Listed | Detail): Row =>
  memberRow(listed.member, 'object' in listed ? here(listed.anchors[0] ?? '') : listed.member.address)

function memberRow(member: Member, address: string): Row {
  const { name, section, labels } = member
  return { text: name, sigil: sigilOf(section), labels, address, concealment: concealmentOfMember(member) }
}

/** Members, headings and options. Whatever has just that name comes first, and otherwise members do. */
export function findOnPage(props: NamespaceProps, order: Inheritance[], query: string): Row[] {
  const bare = (text: string): string => text.replace(/^[:#.]|:$/g, '').toLowerCase()
  const isExact = ({ text }: Row): boolean => bare(text) === bare(query)
  const landmarks = findInOutline(landmarkRows(props), query.replace(/^:(?=.)|(?<=.):$/g, ''))
  const found = [...findMembers(order, query), ...landmarks]
  const rows = [...found.filter(isExact), ...found.filter((row) => !isExact(row))].slice(0, MAX_MATCHES)
  const rest = found.length - rows.length
  return rest > 0 ? [...rows, { text: `and ${rest} more`, address: null }] : rows
}

function landmarkRows({ page: { namespace }, details }: NamespaceProps): Row[] {
  const rowsOf = ({ headings, options }: Landmarks, note: string): Row[] =>
    [...options, ...headings].map(({ text, anchor }) => ({ text, address: here(anchor), note }))
  const overview = new Landmarks('Overview')
  docstringHtml({ doc: namespace.doc, landmarks: overview })
  const ofMethod = (detail: Detail): Row[] =>
    detail.object.kind === 'method' ? rowsOf(bodyOf(detail, detail.object).landmarks, nameWithSigil(detail.member)) : []
  return [...rowsOf(overview, 'Overview'), ...details.flatMap((section) => section.details.flatMap(ofMethod))]
}

/** Private and nodoc members are never hidden here, since they are among what Ruby calls. */
function findMembers(order: Inheritance[], query: string): Row[] {
  return searchToc(order, query).map(({ owner, member, marks }) => ({
    ...memberRow(member, member.address),
    marks,
    note: owner.path,
    concealment: '',
  }))
}
