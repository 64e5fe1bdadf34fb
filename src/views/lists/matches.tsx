/** The results of LIST's search box. */

import type { ListName } from '../../model/stored.ts'
import type { Elsewhere, Hit, Results } from '../../search/results.ts'
import type { Links } from '../../urls/urls.ts'
import { hidesAsPrivate } from '../badges.ts'
import { raw } from '../raw.ts'
import { counted, LIST_TITLES, searchAddress } from './names.ts'
import { rowOfResult, rowsHtml } from './rows.ts'

interface MatchesProps {
  query: string
  list: ListName
  results: Results
  links: Links
}

export function Matches(props: MatchesProps) {
  const { query, list, results, links } = props
  const { total, elsewhere, near } = results
  // Enter opens the first row, so whichever list has the best match stands first.
  const leads = (other: Elsewhere): boolean => other.leads || (total === 0 && near.length === 0)
  const others = (found: Elsewhere[]) => found.map((other) => <OtherList query={query} found={other} links={links} />)
  return (
    <>
      {others(elsewhere.filter(leads))}
      {(total > 0 || !elsewhere.some(leads)) && <Tally total={total} list={list} />}
      <MoreMatches {...props} />
      {near.length > 0 && <p class="tally">Did you mean</p>}
      <HitRows hits={near} links={links} />
      {others(elsewhere.filter((other) => !leads(other)))}
      <div class="further">
        <a class="elsewhere" href={links.to(searchAddress('/search', query, 'text'))}>
          Search the full text
        </a>
        {!links.exported && (
          <a class="elsewhere" href={links.site(searchAddress('/search', query, null))}>
            Search all gems
          </a>
        )}
      </div>
    </>
  )
}

function Tally({ total, list }: Pick<Elsewhere, 'total' | 'list'>) {
  return <p class="tally">{`${total > 0 ? counted(total, 'match', 'matches') : 'Nothing'} in ${LIST_TITLES[list]}`}</p>
}

/** Its best matches show at once, so that nobody has to choose a list before typing. */
function OtherList({ query, found: { list, total, hits }, links }: { query: string; found: Elsewhere; links: Links }) {
  return (
    <>
      <Tally total={total} list={list} />
      <HitRows hits={hits} links={links} />
      {total > hits.length && (
        <a
          class="elsewhere"
          href={links.to(searchAddress('/search', query, list))}
          data-list={list === 'text' ? undefined : list}
        >
          Show all {counted(total, 'match', 'matches')}
        </a>
      )}
    </>
  )
}

/** A run of results, and a stand-in that fetches the next run on coming into view. */
export function MoreMatches({ query, list, results, links }: MatchesProps) {
  const next = results.offset + results.hits.length
  const url = links.to(searchAddress('/list/search', query, list, next))
  return (
    <>
      <HitRows hits={results.hits} links={links} />
      {next < results.total && <div class="more" hx-get={url} hx-trigger="intersect once" hx-swap="outerHTML" />}
    </>
  )
}

/** A search shows nodoc objects whatever the settings; it has ranked them last. */
function HitRows({ hits, links }: { hits: Hit[]; links: Links }) {
  if (hits.length === 0) return null
  const rows = hits.map((hit) => ({
    ...rowOfResult(hit),
    concealment: hidesAsPrivate(hit.labels) ? 'is-private' : '',
  }))
  return <ul class="rows matches">{raw(rowsHtml(rows, links))}</ul>
}
