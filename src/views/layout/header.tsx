import { buildPath } from '../../model/builds.ts'
import { KeepOfflineButton } from '../offline.tsx'
import { addressElsewhere } from '../page.ts'
import { MaybeLink } from '../stored.tsx'
import { VersionLabel } from '../versions.tsx'
import { Icon } from './icon.tsx'
import type { LayoutProps } from './release-layout.tsx'
import { Logo } from './shell.tsx'

/** The menu holds the newest releases and those around the current one. */
const NEWEST = 6
const AROUND = 3
/** On a phone a longer name leaves no room for the namespace around it. */
const SHORT_NAME = 12

export function Header({ visit, page }: LayoutProps) {
  const { site, links, release } = visit
  const { name, version } = release.record.gem
  return (
    <header class="header">
      <a class="home" href={links.site('/')} aria-label={`${site.name}: all gems`}>
        <Logo visit={visit} />
      </a>
      <div class="release">
        <a class="gem" href={links.to('/')}>
          {name}
        </a>
        <details class="menu">
          <summary aria-label={`Version ${version}`}>
            {version}
            <Icon name="down" />
          </summary>
          <ul id="ui-versions">
            <VersionMenu visit={visit} page={page} />
          </ul>
        </details>
      </div>
      <nav class="trail" aria-label="Nesting">
        <ol id="ui-trail">
          <Trail visit={visit} page={page} />
        </ol>
      </nav>
      <ViewButtons />
      <Tools />
      <nav class="tools without-script" aria-label="Lists">
        <a href={links.to('/list/classes')}>LIST</a>
        <a href={links.to('/search')} aria-label="Search">
          <Icon name="search" />
        </a>
      </nav>
    </header>
  )
}

/** The stylesheet writes each caption under its button's short name. */
function ViewButtons() {
  return (
    <div class="tools views with-script">
      <button
        type="button"
        id="ui-sources"
        data-action="sources"
        data-caption="source"
        title="Show or hide every source listing"
      >
        S+
      </button>
      <button
        type="button"
        data-toggle="list"
        data-caption="browse"
        aria-controls="list"
        title="Show or hide the gem's classes, methods and docs (Ctrl-Alt-L)"
      >
        LIST
      </button>
      <button
        type="button"
        data-toggle="toc"
        data-caption="outline"
        aria-controls="toc"
        title="Show or hide this page's outline (Ctrl-Alt-T)"
      >
        TOC
      </button>
    </div>
  )
}

function Tools() {
  return (
    <div class="tools with-script">
      <button type="button" data-action="search" aria-label="Search" title="Search (/)">
        <Icon name="search" />
      </button>
      <button type="button" data-action="settings" aria-label="Settings" title="Settings">
        <Icon name="settings" />
      </button>
    </div>
  )
}

/** Each link leads to the same page in another release, and the script adds the member. */
export function VersionMenu({ visit: { gem, release, links, requests }, page }: LayoutProps) {
  const current = release.record.gem.version
  const latest = gem.latest.gem.version
  const position = gem.versions.indexOf(current)
  const offered = gem.versions.filter(
    (version, index) => index < NEWEST || version === latest || Math.abs(index - position) <= AROUND,
  )
  return (
    <>
      {offered.map((version) => (
        <li>
          <a
            href={links.gem(gem.name, version, addressElsewhere(page))}
            aria-current={version === current ? 'true' : undefined}
            data-keeps-anchor
          >
            {version} <VersionLabel gem={gem} version={version} />
          </a>
        </li>
      ))}
      <li>
        <a href={links.to('/versions')}>All releases and changes</a>
      </li>
      {!links.exported && (
        <li>
          <KeepOfflineButton links={links} />
        </li>
      )}
      {requests && (
        <li>
          <a href={links.site(`${buildPath(release.record.gem)}#another`)}>Build another version</a>
        </li>
      )}
    </>
  )
}

export function Trail({ visit: { links }, page }: LayoutProps) {
  const crumbs = [{ text: 'index', address: '/index' }, ...(page.trail ?? [{ text: page.title, address: null }])]
  return (
    <>
      {crumbs.map(({ text, address }, index) => (
        <li data-long={text.length > SHORT_NAME ? '' : undefined}>
          {index < crumbs.length - 1 ? (
            <MaybeLink address={address} links={links}>
              {text}
            </MaybeLink>
          ) : (
            <a href={address ? links.to(address) : '#main'} aria-current="page">
              {text}
            </a>
          )}
        </li>
      ))}
    </>
  )
}
