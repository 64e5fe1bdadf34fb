/** The way between the pages of a class that is too large for one. */
import { type Address, namespaceAddress, withAnchor } from '../../model/addresses.ts'
import { escapeHtml, joinHtml, safe } from '../../model/html.ts'
import { type Cover, type Listed, sheetOf, sheetQuery } from '../../model/sheets.ts'
import type { Links } from '../../urls/urls.ts'
import { raw } from '../raw.ts'

export interface SheetProps {
  cover: Cover
  number: number
  links: Links
}

const SHEETS_ANCHOR = 'ui-sheets'

const addressOf = ({ namespace }: Cover, number: number, anchor = SHEETS_ANCHOR): Address =>
  withAnchor(namespaceAddress(namespace.path) + sheetQuery(number), anchor)

/** The members of the other sheets, each with the address of its own. */
export function othersOf(cover: Cover, shown: number): Listed[] {
  return cover.listed.flatMap(({ member, anchors }) => {
    const number = sheetOf(cover.starts, member.name)
    return number === shown ? [] : { member: { ...member, address: addressOf(cover, number, anchors[0]) }, anchors }
  })
}

/** The script leads an anchor to its page by `data-start`, or by an id that stands in that page's link. */
export function Sheets(props: SheetProps) {
  const { cover, number, links } = props
  const items = cover.starts.map((start, at) => {
    const isShown = at + 1 === number
    const ids = isShown ? [] : (cover.ids[at] ?? []).map((id) => safe`<span id="${escapeHtml(id)}"></span>`)
    const href = escapeHtml(links.to(addressOf(cover, at + 1)))
    const current = isShown ? safe` aria-current="page"` : ''
    return safe`<li><a href="${href}" data-start="${escapeHtml(start)}"${current}>${escapeHtml(start)}${joinHtml(ids)}</a></li>`
  })
  return (
    <nav id={SHEETS_ANCHOR} class="sheets" aria-label="Pages of members">
      <details class="disclosure">
        <summary>
          Page {number} of {cover.starts.length}: names from {cover.starts[number - 1]}
        </summary>
        <ol>{raw(joinHtml(items))}</ol>
        <a href={links.to(`${namespaceAddress(cover.namespace.path)}?page=all`)} rel="nofollow">
          All on one page
        </a>
      </details>
      <Turner {...props} />
    </nav>
  )
}

export function Turner({ cover, number, links }: SheetProps) {
  return (
    <div class="pager">
      {number > 1 && (
        <a class="button" rel="prev" href={links.to(addressOf(cover, number - 1))}>
          Previous page
        </a>
      )}
      {number < cover.starts.length && (
        <a class="button" rel="next" href={links.to(addressOf(cover, number + 1))}>
          Next page
        </a>
      )}
    </div>
  )
}
