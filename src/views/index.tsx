import { documentAddress, namespaceAddress, sourceAddress } from '../model/addresses.ts'
import { compareNames, splitConstantPath } from '../model/paths.ts'
import type { Brief, Contents } from '../model/stored.ts'
import { concealment, labelsOfBrief } from './badges.ts'
import { GemHead, type GemHeadProps } from './gem-head.tsx'
import { type Row, rowsHtml } from './lists/rows.ts'
import { raw } from './raw.ts'
import { here } from './toc.ts'

export interface IndexProps extends GemHeadProps {
  sections: IndexSection[]
}

export interface IndexSection {
  title: string
  anchor: string
  rows: Row[]
  /** For the classes and modules, one for each initial. */
  parts: (IndexSection & { concealment: string })[]
}

/** An index with more names than this is too long to read, and too slow to make. */
const MOST_NAMES = 1000

export function indexSections({ documents, namespaces, sources }: Contents): IndexSection[] {
  const outer = outermost(namespaces)
  const title = outer.length < namespaces.length ? 'Outer Classes and Modules' : 'Classes and Modules'
  const documentRows = documents.map(({ file, title }) => ({ text: title, address: documentAddress(file) }))
  const sourceRows = sources.map((file) => ({ text: file, address: sourceAddress(file) }))
  return [
    { title: 'Documents', anchor: 'Documents', rows: documentRows, parts: [] },
    { title, anchor: 'Namespaces', rows: [], parts: byInitial(outer) },
    { title: 'Source Files', anchor: 'Sources', rows: sourceRows, parts: [] },
  ].filter(({ rows, parts }) => rows.length + parts.length > 0)
}

/** As many levels of nesting as fit. The rest are in LIST, and on the pages of these. */
function outermost(briefs: Brief[]): Brief[] {
  if (briefs.length <= MOST_NAMES) return briefs
  const depths = briefs.map(({ path }) => path.split('::').length)
  const tooDeep = Math.max(2, Uint16Array.from(depths).sort()[MOST_NAMES] ?? 0)
  return briefs.filter((_, index) => (depths[index] ?? 0) < tooDeep)
}

function byInitial(briefs: Brief[]): IndexSection['parts'] {
  const rows = briefs.map((brief) => {
    const { owner, name } = splitConstantPath(brief.path)
    return { text: name, note: owner ?? '', address: namespaceAddress(brief.path), labels: labelsOfBrief(brief) }
  })
  const initials = new Map<string, typeof rows>()
  for (const row of rows.sort((a, b) => compareNames(a.text, b.text))) {
    const [initial = ''] = row.text
    const group = initials.get(initial) ?? []
    initials.set(initial, group)
    group.push(row)
  }
  return Array.from(initials, ([title, group]) => {
    return { title, anchor: `Namespaces-${title}`, rows: group, parts: [], concealment: concealment(group) }
  })
}

export function indexToc(sections: (IndexSection & { concealment?: string })[]): Row[] {
  return sections.map(({ title, anchor, parts, concealment }) => {
    return { text: title, address: here(anchor), concealment, children: indexToc(parts), open: true }
  })
}

export function IndexView({ sections, ...head }: IndexProps) {
  const { record, links } = head
  const { summary, description, authors } = record.gem
  return (
    <>
      <GemHead {...head} />
      {description !== summary && <p class="prose">{description}</p>}
      {authors.length > 0 && <p class="muted">By {authors.join(', ')}</p>}
      {sections.map(({ title, anchor, rows, parts }) => (
        <section id={anchor} class="part">
          <h2>{title}</h2>
          {rows.length > 0 && <ul class="rows columns">{raw(rowsHtml(rows, links))}</ul>}
          {parts.map((part) => (
            <div id={part.anchor} class={`initial ${part.concealment}`}>
              <h3>{part.title}</h3>
              <ul class="rows columns">{raw(rowsHtml(part.rows, links))}</ul>
            </div>
          ))}
        </section>
      ))}
    </>
  )
}
