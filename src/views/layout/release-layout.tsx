/** A page of a release, as the whole window and as the fragment that changes one window into another. */
import type { Child } from 'hono/jsx'
import type { ListName } from '../../model/stored.ts'
import { compareVersions } from '../../model/versions.ts'
import type { ReleaseVisit } from '../../visit.ts'
import { diffAddress } from '../diff.tsx'
import type { Row } from '../lists/rows.ts'
import { KeepOffline } from '../offline.tsx'
import { addressElsewhere, type ReleasePage } from '../page.ts'
import { viewsOf } from '../views.ts'
import { Header, Trail, VersionMenu } from './header.tsx'
import { KeysDialog } from './keys-dialog.tsx'
import { ListPane, TocOutline, TocPane } from './panes.tsx'
import { SettingsDialog } from './settings-dialog.tsx'
import { Shell } from './shell.tsx'

export interface LayoutProps {
  visit: ReleaseVisit
  page: ReleasePage
}

function titleOf({ visit, page }: LayoutProps): string {
  const { name, version } = visit.release.record.gem
  return page.title ? `${page.title} · ${name} ${version}` : `${name} ${version}`
}

interface WindowProps extends LayoutProps {
  list: ListName
  /** Null for a list that is to be fetched once its pane is showing. */
  rows: Child
  /** What the TOC's search found, if the page was asked for with one. */
  matches: Row[] | undefined
}

export function ReleaseLayout({ list, rows, matches, ...props }: WindowProps) {
  const { visit, page } = props
  const { links, release } = visit
  const opensearch = !links.exported && links.to('/opensearch.xml')
  const head = (
    <>
      {opensearch && (
        <link rel="search" type="application/opensearchdescription+xml" title={visit.gem.name} href={opensearch} />
      )}
      <script defer src={links.asset('app.js')} />
    </>
  )
  return (
    <Shell visit={withCanonical(props)} page={page} title={titleOf(props)} head={head}>
      <body class="window" data-root={links.to('/')} data-live={visit.live ? '' : undefined}>
        <a class="skip button" href="#main">
          Skip to the page
        </a>
        <Header {...props} />
        <aside id="ui-release" aria-label="This release">
          <ReleaseNotice {...props} />
        </aside>
        <div class="panes">
          <ListPane list={list} rows={rows} counts={release.record.counts} links={links} />
          <TocPane {...props} matches={matches} />
          <main id="main" tabindex={0}>
            <Main {...props} />
          </main>
        </div>
        <SettingsDialog>
          <KeepOffline visit={visit} />
        </SettingsDialog>
        <KeysDialog />
        <div id="ui-preview" class="preview" role="tooltip" hidden />
        <div id="ui-alert" class="toast" role="alert" />
        <div id="ui-status" class="visually-hidden" role="status" />
      </body>
    </Shell>
  )
}

/** Search engines are to know a page by its address in the latest release, unless that would be a 404. */
function withCanonical({ visit, page }: LayoutProps): ReleaseVisit {
  const { name, version } = visit.release.record.gem
  return page.notInLatest
    ? { ...visit, canonical: (address) => visit.canonicalLinks.gem(name, version, address) }
    : visit
}

export function ReleaseFragment(props: LayoutProps) {
  return (
    <>
      <title>{titleOf(props)}</title>
      <Main {...props} />
      <div id="ui-versions" hx-swap-oob="innerHTML">
        <VersionMenu {...props} />
      </div>
      <div id="ui-release" hx-swap-oob="innerHTML">
        <ReleaseNotice {...props} />
      </div>
      <div id="ui-trail" hx-swap-oob="innerHTML">
        <Trail {...props} />
      </div>
      <div id="ui-toc-rows" hx-swap-oob="innerHTML">
        <TocOutline {...props} />
      </div>
    </>
  )
}

/** The script swaps in only a page with the `data-release` that the window has, since LIST would not fit another. */
function Main({ visit, page }: LayoutProps) {
  const { site, links, release } = visit
  const { Footer } = viewsOf(site)
  const { gem, digest } = release.record
  return (
    <div
      class={page.nodoc ? 'page all-nodoc' : 'page'}
      data-release={digest}
      data-gem={`${gem.name} ${gem.version}`}
      data-title={titleOf({ visit, page })}
      data-permalink={page.address && links.gem(gem.name, gem.version, page.address)}
      data-address={page.address && links.to(page.address)}
    >
      {page.main}
      <Footer links={links} />
    </div>
  )
}

/** It stands outside MAIN, so that it shows wherever a link lands. */
function ReleaseNotice({ visit: { gem, release, links }, page }: LayoutProps) {
  const { version } = release.record.gem
  const latest = gem.latest.gem.version
  if (version === latest) return null
  const isOlder = compareVersions(version, latest) < 0
  return (
    <p class="caution release-notice">
      {version} is {isOlder ? 'an older release' : 'a prerelease'}.{' '}
      {page.notInLatest ? (
        <>The latest, {latest}, does not have this page.</>
      ) : (
        <a href={links.gem(gem.name, null, addressElsewhere(page))} data-keeps-anchor>
          Go to the latest, {latest}
        </a>
      )}{' '}
      <a href={links.to(isOlder ? diffAddress(version, latest) : diffAddress(latest, version))}>See what changed</a>
    </p>
  )
}
