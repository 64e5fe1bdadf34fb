/** A page holds only the frame of each source listing. Their code comes in one more request, when one is opened. */

import { sourceAddress } from '../../model/addresses.ts'
import type { Place } from '../../model/docstring.ts'
import { dedent, escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import type { Detail } from '../../model/members.ts'
import type { Repository } from '../../model/registry.ts'
import type { Links } from '../../urls/urls.ts'
import { raw } from '../raw.ts'
import { repositoryUrl } from '../source.tsx'

const keyOf = ({ file, line, endLine }: Place): string => `${file}:${line}-${endLine}`

/** An attribute whose halves are written apart has two listings. */
export function placesOf({ object, writer }: Detail): Place[] {
  if (object.kind === 'constant') return []
  return writer && keyOf(writer.place) !== keyOf(object.place) ? [object.place, writer.place] : [object.place]
}

interface ListingProps {
  place: Place
  repository: Repository | null
  links: Links
}

export function SourceListing({ place, repository, links }: ListingProps) {
  const { file, line } = place
  const remote = repositoryUrl(repository, file, place)
  const whole = safe`<a href="${escapeHtml(links.to(sourceAddress(file, line)))}"># File '${escapeHtml(file)}', line ${line}</a>`
  const away = remote ? safe` <a class="external" href="${escapeHtml(remote)}">Repository</a>` : ''
  const head = safe`<summary>Source</summary><div class="listing-head">${whole}${away}</div>`
  return raw(safe`<details class="disclosure listing" data-place="${escapeHtml(keyOf(place))}">${head}</details>`)
}

/** The code for each of a page's listings. `files` holds the highlighted lines of each source file. */
export function Listings({ places, files }: { places: Place[]; files: Map<string, Html[]> }) {
  const distinct = new Map(places.map((place) => [keyOf(place), place]))
  return (
    <>
      {Array.from(distinct, ([key, { file, line, endLine }]) => {
        const lines = dedent(files.get(file)?.slice(line - 1, endLine) ?? [])
        return (
          <div class="listing-code" data-place={key}>
            <div class="line-numbers" aria-hidden="true">
              {lines.map((_, at) => line + at).join('\n')}
            </div>
            <pre>{raw(joinHtml(lines, '\n'))}</pre>
          </div>
        )
      })}
    </>
  )
}
