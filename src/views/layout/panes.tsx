import type { Child } from 'hono/jsx'
import type { ListName } from '../../model/stored.ts'
import type { Links } from '../../urls/urls.ts'
import { ListTabs, Tree } from '../lists/list.tsx'
import { counted } from '../lists/names.ts'
import { type Row, rowsHtml } from '../lists/rows.ts'
import { QueryField } from '../query-field.tsx'
import { raw } from '../raw.ts'
import { Icon } from './icon.tsx'
import type { LayoutProps } from './release-layout.tsx'

interface ListPaneProps {
  list: ListName
  rows: Child
  counts: Record<ListName, number>
  links: Links
}

export function ListPane({ list, rows, counts, links }: ListPaneProps) {
  const url = links.to(`/list/${list}`)
  return (
    <nav id="list" class="pane" aria-label="List">
      <ListTabs list={list} counts={counts} links={links} />
      <SearchBox pane="list" name="q" action={links.to('/search')} label="Search">
        <input type="hidden" name="list" value={list} />
      </SearchBox>
      <div id="ui-list-rows" class="scroller">
        {rows ?? (
          <div hx-get={url} hx-trigger="intersect once" hx-swap="outerHTML">
            <a class="elsewhere without-script" href={url}>
              Show the {counted(counts[list], 'entry', 'entries')}
            </a>
          </div>
        )}
      </div>
      <div id="ui-list-matches" class="scroller" data-url={links.to('/list/search')} hidden />
      <Handle pane="list" />
    </nav>
  )
}

export function TocPane({ matches, ...props }: LayoutProps & { matches?: Row[] }) {
  return (
    <nav id="toc" class="pane" aria-label="Table of contents">
      <p class="pane-title">On this page</p>
      <SearchBox pane="toc" name="toc" label="Find on page" />
      <div id="ui-toc-rows" class="scroller" hidden={matches !== undefined}>
        <TocOutline {...props} />
      </div>
      <div id="ui-toc-matches" class="scroller" hidden={matches === undefined}>
        {matches && <TocMatches rows={matches} links={props.visit.links} />}
      </div>
      <Handle pane="toc" />
    </nav>
  )
}

export function TocOutline({ visit: { links }, page: { toc = [], nodoc } }: LayoutProps) {
  return toc.length > 0 ? (
    <Tree rows={toc} nodoc={nodoc} links={links} />
  ) : (
    <p class="tally">This page has no sections</p>
  )
}

export function TocMatches({ rows, links }: { rows: Row[]; links: Links }) {
  if (rows.length === 0) return <p class="tally">Nothing on this page</p>
  return <ul class="rows matches">{raw(rowsHtml(rows, links))}</ul>
}

interface SearchBoxProps {
  pane: string
  name: string
  label: string
  /** Where it leads without JavaScript, if not to the page itself. */
  action?: string
  children?: Child
}

function SearchBox({ pane, name, label, action, children }: SearchBoxProps) {
  return (
    <form class="search-box" action={action}>
      <Icon name="search" />
      <QueryField id={`ui-${pane}-query`} name={name} label={label} placeholder={label} />
      {children}
      <button type="button" data-action="open-all" aria-label="Open all nodes" title="Open all nodes">
        <Icon name="expand" />
      </button>
      <button type="button" data-action="close-all" aria-label="Close all nodes" title="Close all nodes">
        <Icon name="collapse" />
      </button>
    </form>
  )
}

/** The script gives it its true range and value. */
function Handle({ pane }: { pane: string }) {
  const label = `Width of ${pane.toUpperCase()}`
  return <hr class="handle with-script" tabindex={0} aria-orientation="vertical" aria-label={label} aria-valuenow={0} />
}
