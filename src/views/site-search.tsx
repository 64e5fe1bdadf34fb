import { parseWanted } from '../model/builds.ts'
import type { SiteHit, SiteResults } from '../search/site.ts'
import type { SiteLinks } from '../urls/urls.ts'
import { BuildForm } from './builds/form.tsx'
import { counted } from './lists/names.ts'
import { Marked } from './marked.tsx'
import { QueryForm } from './query-form.tsx'

interface Props {
  query: string
  results: SiteResults
  offset: number
  links: SiteLinks
  /** True if readers may ask for builds. */
  mayAsk?: boolean
}

const PAGE_LENGTH = 50

const searchPath = (query: string, offset = 0): string =>
  `/search?q=${encodeURIComponent(query)}${offset > 0 ? `&offset=${offset}` : ''}`

export function SiteSearchView({ query, results, offset, links, mayAsk }: Props) {
  const next = offset + PAGE_LENGTH
  return (
    <>
      <h1>Search all gems</h1>
      <SiteSearchForm query={query} links={links} />
      <div id="ui-found">
        {query.trim() !== '' && <Tally query={query} results={results} links={links} />}
        {mayAsk && offset === 0 && <Offer query={query} results={results} links={links} />}
        <ul class="entries">
          {results.hits.slice(offset, next).map((hit) => (
            <Entry hit={hit} links={links} />
          ))}
        </ul>
        <div class="pager">
          {offset > 0 && (
            <a class="button" rel="prev" href={links.site(searchPath(query, offset - PAGE_LENGTH))}>
              Previous
            </a>
          )}
          {next < results.hits.length && (
            <a class="button" rel="next" href={links.site(searchPath(query, next))}>
              More results
            </a>
          )}
        </div>
      </div>
    </>
  )
}

/** As the reader types, its script puts the results in place of the page's `#ui-found`. */
export function SiteSearchForm({ query, links }: Pick<Props, 'query' | 'links'>) {
  return (
    <search>
      <QueryForm
        action={links.site('/search')}
        query={query}
        label="Search all gems"
        placeholder="A gem, class or method"
      />
      <div id="ui-status" class="visually-hidden" role="status" />
      <script defer src={links.asset('site.js')} />
    </search>
  )
}

function Tally({ query, results: { hits, more }, links }: Omit<Props, 'offset'>) {
  if (hits.length > 0) {
    return <p class="muted">{`${more ? 'More than ' : ''}${counted(hits.length, 'match', 'matches')}`}</p>
  }
  // Only a gem's own search knows what a class inherits, so the name alone may still be found.
  const name = query
    .split(/::|#|\./)
    .at(-1)
    ?.trim()
  return (
    <p class="muted">
      Nothing matches.{' '}
      {name && name !== query.trim() && <a href={links.site(searchPath(name))}>Search for {name} alone</a>}
    </p>
  )
}

/** What has the look of a gem's name, and is none of the site's, may be one of the gem server's. */
function Offer({ query, results: { hits }, links }: Omit<Props, 'offset'>) {
  const wanted = parseWanted(query.trim())
  if (!wanted || (hits.length > 0 && /[A-Z.]/.test(wanted.name))) return null
  if (!wanted.version && hits.some(({ kind, gem }) => kind === 'gem' && gem === wanted.name)) return null
  return (
    <BuildForm wanted={[wanted]} next={links.gem(wanted.name, wanted.version, '/')} links={links}>
      Build the gem {query.trim()}
    </BuildForm>
  )
}

function Entry({ hit: { gem, kind, path, marks, address, summary }, links }: { hit: SiteHit; links: SiteLinks }) {
  const marked = <Marked text={path} marks={marks} />
  return (
    <li class="hit">
      <a href={links.gem(gem, null, address)}>{kind === 'gem' ? marked : <code>{marked}</code>}</a>{' '}
      {kind === 'gem' ? (
        <span class="label">gem</span>
      ) : (
        <small class="muted">{`${kind.replace('-', ' ')} in ${gem}`}</small>
      )}
      {summary && <p>{summary}</p>}
    </li>
  )
}
