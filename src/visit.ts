import type { Requests } from './builds/requests.ts'
import type { Address } from './model/addresses.ts'
import type { GemRecord } from './model/stored.ts'
import type { Kv } from './store/kv.ts'
import type { Release } from './store/release.ts'
import type { Links, SiteLinks } from './urls/urls.ts'
import type { Site } from './views/site.ts'

/** What every route is given. */
export interface SiteVisit {
  kv: Kv
  site: Site
  links: SiteLinks
  /** True if htmx asks for panes to swap in; false for a whole page. */
  fragment: boolean
  /** An address below the root as search engines are to know it: absolute, on the site's domain, in the latest release. */
  canonical: (address: Address) => string
  /** Absolute links in that same form. */
  canonicalLinks: SiteLinks
  /** True if an open page is to follow its release as it is rebuilt. */
  live: boolean
  /** Set if readers may ask for builds. */
  requests?: Requests
}

/** What a route below a release's root is given. The path of its request has the root and the version taken off. */
export interface ReleaseVisit extends SiteVisit {
  gem: GemRecord
  release: Release
  links: Links
}

export type SiteEnv = { Bindings: SiteVisit }
export type ReleaseEnv = { Bindings: ReleaseVisit }
