import { splitMethodPath } from '../model/paths.ts'
import { RUBY } from '../model/ruby.ts'
import type { Catalogue, CatalogueRow } from '../model/site.ts'
import type { SiteLinks } from '../urls/urls.ts'
import { counted, withCommas } from './lists/names.ts'
import { SiteSearchForm } from './site-search.tsx'

interface Paging {
  links: SiteLinks
  /** From 1. */
  page: number
  pages: number
}

interface Props extends Paging {
  total: number
  catalogue: Catalogue
  rows: CatalogueRow[]
}

const POPULAR_SHOWN = 12
const RECENT_SHOWN = 6
/** These are all seen at a glance, and a selection would only repeat them. */
const FEW_GEMS = 12

export const cataloguePath = (page: number): string => (page === 1 ? '/' : `/?page=${page}`)

export function CataloguePage({ total, catalogue, rows, ...paging }: Props) {
  const { links } = paging
  if (total === 0) return <NoGems />
  return (
    <>
      <h1>Ruby documentation</h1>
      <p class="lead">
        The classes, methods, guides and source of {catalogue.ruby && 'Ruby and of '}
        {counted(total - (catalogue.ruby ? 1 : 0), 'gem', 'gems')}.
      </p>
      <SiteSearchForm query="" links={links} />
      <div id="ui-found" class="catalogue">
        {paging.page === 1 && <Selection catalogue={catalogue} total={total} links={links} />}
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

function Selection({ catalogue, total, links }: Pick<Props, 'catalogue' | 'total' | 'links'>) {
  const { ruby, recent } = catalogue
  const popular = catalogue.popular?.filter(({ name }) => name !== ruby?.name).slice(0, POPULAR_SHOWN) ?? []
  return (
    <>
      <p class="examples">
        Try
        {examplesOf([...(ruby ? [ruby] : []), ...popular, ...recent]).map((query) => (
          <a class="chip" href={links.site(`/search?q=${encodeURIComponent(query)}`)}>
            {query}
          </a>
        ))}
      </p>
      {ruby && (
        <ul class="cards">
          <Card row={ruby} note="The language itself: its core classes and standard library" links={links} />
        </ul>
      )}
      {total > FEW_GEMS && popular.length > 0 && (
        <>
          <h2>Most depended on</h2>
          <ul class="cards">
            {popular.map((row) => (
              <Card row={row} note={`used by ${withCommas(row.dependents)}`} links={links} />
            ))}
          </ul>
        </>
      )}
      {total > FEW_GEMS && recent.length > 0 && (
        <>
          <h2>Recent releases</h2>
          <ul class="cards recent-releases">
            {recent.slice(0, RECENT_SHOWN).map((row) => (
              <Card row={row} note={new Date(row.published).toISOString().slice(0, 10)} links={links} />
            ))}
          </ul>
        </>
      )}
    </>
  )
}

/** One of each form that the box takes. They come from the site's own gems, and so always find something. */
function examplesOf(rows: CatalogueRow[]): string[] {
  const [first, second = first, third = second] = new Set(rows.flatMap(({ example }) => example ?? []))
  const [path, other] = [first, second, third].flatMap((one) => one ?? []).sort((a, b) => a.length - b.length)
  const method = splitMethodPath(other ?? '')
  const gem = rows.find(({ name }) => name !== RUBY)
  return [path, method?.name, gem?.name].flatMap((query) => query || [])
}

function Card({ row: { name, version }, note, links }: { row: CatalogueRow; note: string; links: SiteLinks }) {
  return (
    <li>
      <a href={links.gem(name, null, '/')}>{name}</a>
      <span class="muted">
        {version} · {note}
      </span>
    </li>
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
