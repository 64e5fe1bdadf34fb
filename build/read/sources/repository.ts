/** Works out where a release's files can be seen on the web. */
import type { ReleaseId } from '../../../src/model/addresses.ts'
import type { Repository } from '../../../src/model/registry.ts'
import { UNKNOWN_VERSION } from './requirement.ts'

/** What each forge puts between a repository's URL and a revision. */
const FORGES = new Map([
  ['github.com', { blob: 'blob', raw: 'raw' }],
  ['gitlab.com', { blob: '-/blob', raw: '-/raw' }],
  ['codeberg.org', { blob: 'src', raw: 'raw' }],
  ['bitbucket.org', { blob: 'src', raw: 'raw' }],
])

/** A place in a repository. Its parts are percent-encoded. */
export interface Location {
  url: string
  revision: string | null
  folder: string
}

export interface GemspecLinks {
  source: string
  homepage: string | null
  changelog: string
  bugs: string
}

/** Null unless it is an http(s) URL. A password is left out. */
export function webUrl(text: string): string | null {
  if (!/^https?:\/\//i.test(text) || !URL.canParse(text)) return null
  const url = new URL(text)
  url.username = url.password = ''
  return url.href
}

/**
 * A gemspec that names a revision with the version in it has named the tag. Any other gets `vVERSION`, which is the
 * tag that Bundler's `rake release` makes.
 */
export function repositoryOf({ name, version }: ReleaseId, links: GemspecLinks): Repository | null {
  const urls = [links.source, links.homepage, links.changelog, links.bugs]
  const [source, homepage, changelog, bugs] = urls.map((url) => (url ? locate(url) : null))
  const elsewhere = webUrl(links.source)
  if (elsewhere && !source) return { url: elsewhere, blob: null, raw: null }
  const url = (source ?? homepage ?? changelog ?? bugs)?.url
  if (!url) return null

  const [ownSource, ownHomepage, ownChangelog] = [source, homepage, changelog].map((at) =>
    at?.url === url ? at : null,
  )
  const besideChangelog = ownChangelog?.folder.split('/').slice(0, -1) ?? []
  const folder =
    ownSource?.folder || ownHomepage?.folder || (besideChangelog.at(-1) === name ? besideChangelog.join('/') : '')
  const revisions = [ownSource, ownHomepage, ownChangelog].flatMap((at) => at?.revision ?? [])
  const tag = revisions.find((revision) => revision.endsWith(version) || /^[\da-f]{40}$/.test(revision))
  // A gem that shares its repository is seldom tagged by its bare version, so the branch that it names is safer.
  const branch = folder ? revisions[0] : null
  const usual = version === UNKNOWN_VERSION ? 'HEAD' : `v${version}`
  return repositoryAt({ url, revision: tag ?? branch ?? usual, folder })
}

export function repositoryAt({ url, revision, folder }: Location): Repository {
  const forge = FORGES.get(new URL(url).hostname)
  if (!forge || !revision) return { url, blob: null, raw: null }
  const below = folder ? `${revision}/${folder}/` : `${revision}/`
  return { url, blob: `${url}/${forge.blob}/${below}`, raw: `${url}/${forge.raw}/${below}` }
}

/** Reads `https://HOST/OWNER/NAME[/tree/REVISION[/FOLDER]]` and its relatives. Null on a host that is no known forge. */
export function locate(text: string): Location | null {
  if (!webUrl(text)) return null
  const { hostname, pathname } = new URL(text)
  const host = hostname.replace(/^www\./, '')
  const parts = pathname.split('/').filter(Boolean)
  if (!FORGES.has(host) || parts.length < 2) return null

  // GitLab nests groups, and marks where a project's path ends with a dash.
  const end = host === 'gitlab.com' ? parts.findIndex((part, at) => at > 1 && /^(-|tree|blob|issues)$/.test(part)) : 2
  const project = end < 0 ? parts : parts.slice(0, end)
  const url = `https://${host}/${project.join('/').replace(/\.git$/, '')}`
  const [view = '', ...rest] = parts.slice(project.length).filter((part) => part !== '-')
  if (view === 'releases' && rest[0] === 'tag') return { url, revision: rest.slice(1).join('/') || null, folder: '' }
  if (!/^(tree|blob|src)$/.test(view)) return { url, revision: null, folder: '' }

  if (host === 'codeberg.org' && /^(branch|tag|commit)$/.test(rest[0] ?? '')) rest.shift()
  // A tag may hold a slash, as `name/v1.2.3` does.
  const revision = rest.splice(0, /^v\d+\.\d/.test(rest[1] ?? '') ? 2 : 1).join('/')
  const isFile = view === 'blob' && /^readme/i.test(rest.at(-1) ?? '')
  return { url, revision: revision || null, folder: (isFile ? rest.slice(0, -1) : rest).join('/') }
}
