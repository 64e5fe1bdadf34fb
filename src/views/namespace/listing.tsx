/** A page holds only the frame of most source listings. Their code comes in one more request, when one is opened. */
import { sourceAddress } from '../../model/addresses.ts'
import type { Place } from '../../model/docstring.ts'
import { placeKey } from '../../model/highlights.ts'
import { dedent, escapeHtml, type Html, joinHtml, safe, splitHtml } from '../../model/html.ts'
import type { Detail } from '../../model/members.ts'
import type { Method, Repository } from '../../model/registry.ts'
import type { Links } from '../../urls/urls.ts'
import { raw } from '../raw.ts'
import { repositoryUrl } from '../source.tsx'

/** An attribute whose halves are written apart has two listings. */
export function placesOf({ object, writer }: Detail): Place[] {
  if (object.kind === 'constant') return []
  return writer && placeKey(writer.place) !== placeKey(object.place) ? [object.place, writer.place] : [object.place]
}

interface ListingProps {
  place: Place
  /** If it is to show at once. */
  code?: Html
  repository: Repository | null
  links: Links
}

export function SourceListing({ place, code, repository, links }: ListingProps) {
  const { file, line } = place
  const remote = repositoryUrl(repository, file, place)
  const whole = safe`<a href="${escapeHtml(links.to(sourceAddress(file, line)))}"># File '${escapeHtml(file)}', line ${line}</a>`
  const away = remote ? safe` <a class="external" href="${escapeHtml(remote)}">Repository</a>` : ''
  const label = /\.rb[si]$/.test(file) ? safe`Signature` : safe`Source`
  const head = safe`<summary>${label}</summary><div class="listing-head">${whole}${away}</div>`
  const body = code ? safe` open>${head}${codeHtml(place, splitHtml(links.within(code), '\n'))}` : safe`>${head}`
  return raw(safe`<details class="disclosure listing" data-place="${escapeHtml(placeKey(place))}"${body}</details>`)
}

/** Ruby's own methods are read from signatures, which the page shows in full. Their code is in Ruby's repository. */
export function Implementation({ of: { implementation } }: { of: Method }) {
  if (!implementation?.address) return null
  return (
    <a class="external implementation" href={implementation.address} title={implementation.path}>
      Source
    </a>
  )
}

function codeHtml(place: Place, lines: Html[]): Html {
  const numbers = escapeHtml(lines.map((_, at) => place.line + at).join('\n'))
  const content = safe`<div class="line-numbers" aria-hidden="true">${numbers}</div><pre>${joinHtml(lines, '\n')}</pre>`
  return safe`<div class="listing-code" data-place="${escapeHtml(placeKey(place))}">${content}</div>`
}

/** The code for each of a page's listings. `files` holds the highlighted lines of each source file. */
export function listingsHtml(places: Place[], files: Map<string, Html[]>): Html {
  const distinct = new Map(places.map((place) => [placeKey(place), place]))
  const linesAt = ({ file, line, endLine }: Place): Html[] => dedent(files.get(file)?.slice(line - 1, endLine) ?? [])
  return joinHtml(Array.from(distinct.values(), (place) => codeHtml(place, linesAt(place))))
}
