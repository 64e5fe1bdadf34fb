import { LISTS, type ListName } from '../model/stored.ts'
import type { Hit, Results, SearchList } from '../search/results.ts'
import type { Links } from '../urls/urls.ts'
import { hidesAsPrivate, labelsHtml } from './badges.ts'
import { aboutHit, addressOfHit } from './hits.ts'
import { counted, LIST_TITLES, searchAddress } from './lists/names.ts'
import { sigilOf } from './lists/rows.ts'
import { Marked } from './marked.tsx'
import { QueryForm } from './query-form.tsx'
import { raw } from './raw.ts'

export interface SearchProps {
  query: string
  list: SearchList | null
  results: Results
  counts: Record<ListName, number>
  links: Links
}

export function SearchView({ query, list, results, counts, links }: SearchProps) {
  const { total, offset, hits, elsewhere, near } = results
  const scopes = [null, ...LISTS.filter((name) => counts[name] > 0), 'text' as const]
  const next = offset + hits.length
  const more = links.to(searchAddress('/search', query, list, next))
  return (
    <>
      <h1>Search</h1>
      {links.exported && (
        <p class="notice without-script">These pages are plain files, so searching them needs JavaScript.</p>
      )}
      <SearchForm query={query} list={list} links={links} />
      <nav class="tabs" aria-label="Where to search">
        {scopes.map((scope) => (
          <a href={links.to(searchAddress('/search', query, scope))} aria-current={scope === list ? 'true' : undefined}>
            {scope ? LIST_TITLES[scope] : 'All names'}
          </a>
        ))}
      </nav>
      <p class="muted">
        {total > 0 ? counted(total, 'match', 'matches') : 'Nothing matches'}
        {elsewhere.map((other) => (
          <>
            {' · '}
            <a href={links.to(searchAddress('/search', query, other.list))}>
              {other.total} in {LIST_TITLES[other.list]}
            </a>
          </>
        ))}
      </p>
      <div class="hits">
        <Hits hits={hits} links={links} />
        {next < total && (
          <div class="pager" hx-get={more} hx-trigger="intersect once" hx-select=".hits > *" hx-swap="outerHTML">
            <a class="button" href={more}>
              More results
            </a>
          </div>
        )}
      </div>
      <NearNames hits={near} links={links} />
      {elsewhere.map((other) => (
        <>
          <h2>In {LIST_TITLES[other.list]}</h2>
          <Hits hits={other.hits} links={links} />
        </>
      ))}
    </>
  )
}

export function SearchForm({ query, list, links }: Pick<SearchProps, 'query' | 'list' | 'links'>) {
  return (
    <QueryForm
      action={links.to('/search')}
      query={query}
      label="Search this release"
      placeholder={list === 'text' ? 'Any words, or "a phrase"' : 'A name, or a line of Ruby'}
    >
      {list && <input type="hidden" name="list" value={list} />}
    </QueryForm>
  )
}

export function NearNames({ hits, links }: { hits: Hit[]; links: Links }) {
  if (hits.length === 0) return null
  return (
    <>
      <h2>Did you mean</h2>
      <Hits hits={hits} links={links} />
    </>
  )
}

function Hits({ hits, links }: { hits: Hit[]; links: Links }) {
  if (hits.length === 0) return null
  return (
    <ul class="entries">
      {hits.map((hit) => (
        <Result hit={hit} links={links} />
      ))}
    </ul>
  )
}

function Result({ hit, links }: { hit: Hit; links: Links }) {
  const { kind, name, marks, labels, signature, heading } = hit
  const marked = <Marked text={name} marks={marks} />
  const about = aboutHit(hit)
  return (
    <li class={hidesAsPrivate(labels) ? 'hit is-private' : 'hit'}>
      <a href={links.to(addressOfHit(hit))}>
        {kind === 'document' ? (
          marked
        ) : (
          <code>
            {sigilOf(kind)}
            {marked}
          </code>
        )}
        {heading && ` › ${heading}`}
      </a>
      {signature && <code class="takes">{signature}</code>}
      {raw(labelsHtml(labels))} <small class="muted">{whereIs(hit)}</small>
      {about && (
        <p>
          <Marked {...about} />
        </p>
      )}
    </li>
  )
}

function whereIs({ kind, owner, through }: Hit): string {
  if (kind === 'document') return owner
  return kind.replace('-', ' ') + (owner && ` in ${owner}`) + (through ? `, inherited by ${through}` : '')
}
