/** The app over copies of releases: in a service worker, in the command that exports a site, and in that site's pages. */
import { createApp } from './app.ts'
import type { Address } from './model/addresses.ts'
import type { Copy } from './model/copy.ts'
import { kvOfCopies, type ValueReader } from './store/copies.ts'
import { labelOf } from './urls/labels.ts'
import { locate } from './urls/location.ts'
import { fileLinks, pathLinks } from './urls/urls.ts'
import type { Views } from './views/views.ts'

/** Null if the request is for none of these releases. */
export async function answerFromCopies(
  request: Request,
  copies: Copy[],
  readValue: ValueReader,
): Promise<Response | null> {
  const url = new URL(request.url)
  const ofGem = copies.filter(({ release, domain }) => locate(url, domain).gem?.label === labelOf(release.gem.name))
  const asked = ofGem.find(({ release, domain }) => [null, release.gem.version].includes(versionIn(url, domain)))
  if (!asked) return null
  return createApp({ kv: kvOfCopies(ofGem, readValue), site: asked.look, domain: asked.domain }).fetch(request)
}

const versionIn = (url: URL, domain: string | null): string | null => locate(url, domain).gem?.version ?? null

export interface Exported {
  copy: Copy
  readValue: ValueReader
  /** The link to the export's root from the page that is asked for, up to and with its last slash. */
  root: string
  /** The file of an address that has no anchor, as a link from the root. */
  fileOf(address: Address): string | undefined
  views?: Partial<Views>
}

/** Answers as the site would, but with links to an export's files. */
export function answerExported(address: Address, exported: Exported, headers: HeadersInit = {}): Promise<Response> {
  const { copy, readValue, root, fileOf, views } = exported
  const { name, logo, stylesheet } = copy.look
  const fromRoot = (url: string | null): string | null => url && root + url.slice(1)
  const site = { name, logo: fromRoot(logo), stylesheet: fromRoot(stylesheet), views }
  const app = createApp({ kv: kvOfCopies([copy], readValue), site, links: () => fileLinks(root, fileOf) })
  const url = new URL(pathLinks('').gem(copy.release.gem.name, null, address), 'http://localhost')
  return app.fetch(new Request(url, { headers }))
}
