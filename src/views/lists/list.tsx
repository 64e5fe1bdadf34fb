import type { Html } from '../../model/html.ts'
import { LISTS, type ListName } from '../../model/stored.ts'
import type { Window } from '../../search/results.ts'
import type { Links } from '../../urls/urls.ts'
import { raw } from '../raw.ts'
import { LIST_TITLES } from './names.ts'
import { type Row, rowOfHit, rowsHtml } from './rows.ts'

/** A long list comes in chunks of this many rows. The stylesheet keeps room for as many: see `.pending`. */
export const CHUNK_ROWS = 200

interface TabsProps {
  list: ListName
  counts: Record<ListName, number>
  links: Links
}

export function ListTabs({ list, counts, links }: TabsProps) {
  return (
    <div class="tabs">
      {LISTS.filter((name) => counts[name] > 0).map((name) => (
        <a href={links.to(`/list/${name}`)} data-list={name} aria-current={name === list ? 'true' : undefined}>
          {LIST_TITLES[name]}
        </a>
      ))}
    </div>
  )
}

export function Tree({ rows, nodoc, links }: { rows: Row[]; nodoc?: boolean; links: Links }) {
  return <TreeOfHtml html={rowsHtml(rows, links)} nodoc={nodoc} />
}

export function TreeOfHtml({ html, nodoc }: { html: Html; nodoc?: boolean }) {
  const branching = html.includes('<ul>')
  return <ul class={`rows tree${branching ? ' branching' : ''}${nodoc ? ' all-nodoc' : ''}`}>{raw(html)}</ul>
}

export function Chunk({ window, links }: { window: Window; links: Links }) {
  return (
    <ul class="rows chunk" data-first={window.hits[0]?.name}>
      {raw(rowsHtml(window.hits.map(rowOfHit), links))}
    </ul>
  )
}

interface ChunksProps {
  list: ListName
  window: Window
  /** The first name of each chunk. */
  starts: string[]
  links: Links
}

/** One chunk, and a stand-in for each of the others that fetches it on coming into view. */
export function Chunks({ list, window, starts, links }: ChunksProps) {
  return (
    <div class="chunks" hx-swap="outerHTML">
      {starts.map((first, index) => {
        if (index * CHUNK_ROWS === window.offset) return <Chunk window={window} links={links} />
        const url = links.to(`/list/${list}?from=${index * CHUNK_ROWS}`)
        return (
          <div class="chunk pending" data-first={first} hx-get={url} hx-trigger="intersect once">
            <a href={url}>{first} …</a>
          </div>
        )
      })}
    </div>
  )
}

/** Where a list is a page of its own, as it is without JavaScript, its chunks are that page's pages. */
export function ChunkPage({ list, window, starts, links }: ChunksProps) {
  return (
    <>
      <Chunk window={window} links={links} />
      {starts.length > 1 && (
        <nav class="pages" aria-label="Pages of the list">
          {starts.map((first, index) => (
            <a
              class="button"
              href={links.to(`/list/${list}?from=${index * CHUNK_ROWS}`)}
              aria-current={index * CHUNK_ROWS === window.offset ? 'page' : undefined}
            >
              {first}
            </a>
          ))}
        </nav>
      )}
    </>
  )
}
