import type { CatalogueRow } from '../model/site.ts'
import type { SiteLinks } from '../urls/urls.ts'
import { SiteSearchForm } from './site-search.tsx'

interface Paging {
  links: SiteLinks
  /** From 1. */
  page: number
  pages: number
}

interface Props extends Paging {
  total: number
  recent: CatalogueRow[]
  rows: CatalogueRow[]
}

const RECENT_SHOWN = 6
/** These are all seen at a glance, and the recent releases would only repeat them. */
const FEW_GEMS = 12

export const cataloguePath = (page: number): string => (page === 1 ? '/' : `/?page=${page}`)

export function CataloguePage({ total, recent, rows, ...paging }: Props) {
  const { links } = paging
  if (total === 0) return <NoGems />
  return (
    <>
      <h1>Ruby gems</h1>
      <SiteSearchForm query="" links={links} />
      <div id="ui-found" class="catalogue">
        {total > FEW_GEMS && recent.length > 0 && <Recent links={links} rows={recent.slice(0, RECENT_SHOWN)} />}
        <h2>
          All gems <span class="muted">{total}</span>
        </h2>
        <ul class="entries">
          {rows.map(({ name, version, summary }) => (
            <li class="hit">
              <a href={links.gem(name, null, '/')}>{name}</a> <span class="muted">{version}</span>
              {summary && <p>{summary}</p>}
            </li>
          ))}
        </ul>
        {paging.pages > 1 && <Pager {...paging} />}
      </div>
    </>
  )
}

function NoGems() {
  return (
    <>
      <h1>No gems yet</h1>
      <p class="lead">
        Add one with <code>yardarm build</code> on this computer, or with <code>yardarm publish</code> on a public site.
      </p>
    </>
  )
}

function Recent({ links, rows }: { links: SiteLinks; rows: CatalogueRow[] }) {
  return (
    <>
      <h2>Recent releases</h2>
      <ul class="recent-releases">
        {rows.map(({ name, version, published }) => (
          <li>
            <a href={links.gem(name, null, '/')}>
              {name} <span class="muted">{version}</span>
            </a>
            <time class="muted">{new Date(published).toISOString().slice(0, 10)}</time>
          </li>
        ))}
      </ul>
    </>
  )
}

/** Steps of 1, 10, 100 and 1,000 pages put any of 2,000 pages a few clicks away. */
function Pager({ links, page, pages }: Paging) {
  const steps = [1, 2, 10, 100, 1000].flatMap((step) => [page - step, page + step])
  const shown = [...new Set([1, page, pages, ...steps])].filter((number) => number >= 1 && number <= pages)
  const relation = (number: number) => (number === page - 1 ? 'prev' : number === page + 1 ? 'next' : undefined)
  return (
    <nav class="pager" aria-label="Pages of the catalogue">
      {shown
        .sort((a, b) => a - b)
        .map((number) => (
          <a
            class="button"
            href={links.site(cataloguePath(number))}
            rel={relation(number)}
            aria-current={number === page ? 'page' : undefined}
          >
            {number}
          </a>
        ))}
    </nav>
  )
}
