import { parseWanted } from '../model/builds.ts'
import type { SiteHit, SiteResults } from '../search/site.ts'
import { type GemsAsked, withGems } from '../urls/gems-asked.ts'
import type { SiteLinks } from '../urls/urls.ts'
import { BuildForm } from './builds/form.tsx'
import { counted } from './lists/names.ts'
import { Marked } from './marked.tsx'
import { QueryForm } from './query-form.tsx'

interface Props {
  query: string
  results: SiteResults
  offset: number
  /** The gems that the search keeps to. */
  gems: GemsAsked
  links: SiteLinks
  /** True if readers may ask for builds. */
  mayAsk?: boolean
}

export const PAGE_LENGTH = 50

const searchPath = (query: string, gems: GemsAsked, offset = 0): string =>
  withGems(`/search?q=${encodeURIComponent(query)}${offset > 0 ? `&offset=${offset}` : ''}`, gems)

export function SiteSearchView({ query, results, offset, gems, links, mayAsk }: Props) {
  const next = offset + PAGE_LENGTH
  return (
    <>
      <h1>{gems?.size ? `Search ${counted(gems.size, 'gem', 'gems')}` : 'Search all gems'}</h1>
      <SiteSearchForm query={query} gems={gems} links={links} />
      <div id="ui-found">
        {query.trim() !== '' && <Tally query={query} results={results} gems={gems} links={links} />}
        {mayAsk && offset === 0 && !gems?.size && <Offer query={query} results={results} links={links} />}
        <ul class="entries">
          {results.hits.map((hit) => (
            <Entry hit={hit} links={links} />
          ))}
        </ul>
        <div class="pager">
          {offset > 0 && (
            <a class="button" rel="prev" href={links.site(searchPath(query, gems, offset - PAGE_LENGTH))}>
              Previous
            </a>
          )}
          {next < results.total && (
            <a class="button" rel="next" href={links.site(searchPath(query, gems, next))}>
              More results
            </a>
          )}
        </div>
      </div>
    </>
  )
}

/** As the reader types, its script puts the results in place of the page's `#ui-found`. */
export function SiteSearchForm({ query, gems, links }: Pick<Props, 'query' | 'links'> & { gems?: GemsAsked }) {
  return (
    <search>
      <QueryForm
        action={links.site('/search')}
        query={query}
        label="Search all gems"
        placeholder="A gem, class or method"
      >
        {gems && <input type="hidden" name="gems" value={[...gems].join()} />}
      </QueryForm>
      <div id="ui-status" class="visually-hidden" role="status" />
      <script defer src={links.asset('site.js')} />
    </search>
  )
}

function Tally({ query, results: { total, more, corrected }, gems, links }: Omit<Props, 'offset'>) {
  const count = `${more ? 'More than ' : ''}${counted(total, 'match', 'matches')}`
  return (
    <p class="muted">
      {total > 0 ? count : 'Nothing matches'}
      {corrected && [' for ', <code>{corrected}</code>]}
      {gems?.size ? ['. ', <a href={links.site(searchPath(query, new Set()))}>Search all gems</a>] : null}
    </p>
  )
}

/** What has the look of a gem's name, and is none of the site's, may be one of the gem server's. */
function Offer({ query, results: { hits }, links }: Omit<Props, 'offset' | 'gems'>) {
  const wanted = parseWanted(query.trim())
  if (!wanted || (hits.length > 0 && /[A-Z.]/.test(wanted.name))) return null
  if (!wanted.version && hits.some(({ kind, gem }) => kind === 'gem' && gem === wanted.name)) return null
  return (
    <BuildForm wanted={[wanted]} next={links.gem(wanted.name, wanted.version, '/')} links={links}>
      Build the gem {query.trim()}
    </BuildForm>
  )
}

function Entry({ hit, links }: { hit: SiteHit; links: SiteLinks }) {
  const { gem, kind, path, marks, address, signature, summary } = hit
  const marked = <Marked text={path} marks={marks} />
  return (
    <li class="hit">
      <a href={links.gem(gem, null, address)}>{kind === 'gem' ? marked : <code>{marked}</code>}</a>
      {signature && <code class="muted">{signature}</code>}{' '}
      {kind === 'gem' ? (
        <span class="label">gem</span>
      ) : (
        <small class="muted">{`${kind.replace('-', ' ')} in ${gem}`}</small>
      )}
      {summary && <p>{summary}</p>}
    </li>
  )
}
