import type { Child } from 'hono/jsx'
import type { ContentfulStatusCode } from 'hono/utils/http-status'
import type { Address } from '../model/addresses.ts'
import type { ListName } from '../model/stored.ts'
import type { Row } from './lists/rows.ts'

/** A page of the site itself, such as the catalogue. */
export interface SitePage {
  /** Without the name of the gem or the site, which is added. Empty on a front page. */
  title: string
  /** For search engines, as plain text. */
  description?: string
  /** Its own address. A page with none, such as an error or a search, is kept out of search engines. */
  address?: Address
  /** What follows that address for a later page of the same thing, which search engines are to know by itself. */
  query?: string
  status?: ContentfulStatusCode
  main: Child
}

/** A page of a release: what goes into MAIN, and what the rest of the window must know in order to follow it. */
export interface ReleasePage extends SitePage {
  /** What the header shows after `index`. The last is the page itself, and the default is its title alone. */
  trail?: Crumb[]
  /** On a 404, the address that was asked for, which another release may have. */
  missing?: Address
  /** True on a page of another release that the latest does not have. */
  notInLatest?: boolean
  toc?: Row[]
  /** Answers the TOC's search, on a page where that looks through more than the TOC shows. */
  find?: (query: string) => Row[]
  /** True for a nodoc namespace, whose members are all nodoc and so show whatever the settings. */
  nodoc?: boolean
  /** The list that a whole page opens with. */
  list?: ListName
  /** What that list holds, if the route has it already. */
  rows?: Child
}

/** Where a link to another release leads, so that it stays on the page. */
export const addressElsewhere = ({ address, missing }: ReleasePage): Address => address ?? missing ?? '/'

export interface Crumb {
  text: string
  address: Address | null
}
