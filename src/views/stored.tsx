import type { Child } from 'hono/jsx'
import type { Address } from '../model/addresses.ts'
import type { Html } from '../model/html.ts'
import type { Links } from '../urls/urls.ts'
import { raw } from './raw.ts'

/** HTML from the store, which the build has made safe. */
export function Stored({ html, links }: { html: Html; links: Links }) {
  return raw(links.within(html))
}

/** A link where there is a page to lead to, and otherwise the same text without one. */
export function MaybeLink({ address, links, children }: { address: Address | null; links: Links; children: Child }) {
  return address ? <a href={links.to(address)}>{children}</a> : <span>{children}</span>
}
