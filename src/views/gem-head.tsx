/** The head of a gem's first page: what it is, how to get it, and where to start reading. */

import type { Child } from 'hono/jsx'
import { namespaceAddress } from '../model/addresses.ts'
import type { Start } from '../model/highlights.ts'
import type { Gem } from '../model/registry.ts'
import { RUBY } from '../model/ruby.ts'
import type { Contents, ReleaseRecord } from '../model/stored.ts'
import type { Links } from '../urls/urls.ts'
import { KeepOfflineButton } from './offline.tsx'

export interface GemHeadProps {
  record: ReleaseRecord
  start: Start['namespaces']
  /** True if it is the gem's latest release, which is installed without naming its version. */
  latest: boolean
  links: Links
}

/** The rest of a longer list is behind a disclosure, since the README is still to come. */
const FEW_DEPENDENCIES = 8
const FEW_OUTERMOST = 3

export function GemHead({ record, start, latest, links }: GemHeadProps) {
  const { gem, built } = record
  const facts = [
    // A gem that is built to be reproducible has no date of its own.
    gem.date ? `Released ${gem.date}` : built && `Added ${new Date(built.at).toISOString().slice(0, 10)}`,
    gem.licenses.length > 0 && `License: ${gem.licenses.join(', ')}`,
    gem.rubyVersion && `Ruby ${gem.rubyVersion}`,
  ]
  return (
    <header id="Gem" class="gem-head">
      <h1>
        {gem.title ?? gem.name} <span class="muted">{gem.version}</span>
      </h1>
      {gem.summary && <p class="lead">{gem.summary}</p>}
      <div class="about">
        {gem.name !== RUBY && <pre>{`gem install ${gem.name}${latest ? '' : ` -v ${gem.version}`}`}</pre>}
        <p class="muted">{facts.filter(Boolean).join(' · ')}</p>
        <Dependencies record={record} links={links} />
        <p class="gem-links">
          <OutsideLinks gem={gem} />
          <a href={links.to('/versions')}>Releases</a>
          <KeepOfflineButton links={links} />
        </p>
      </div>
      {start.length > 0 && (
        <nav class="start" aria-labelledby="Start">
          <h2 id="Start">Start reading</h2>
          <ul class="entries">
            {start.map(({ path, summary }) => (
              <li class="hit">
                <a href={links.to(namespaceAddress(path))}>{path}</a>
                {summary && <p>{summary}</p>}
              </li>
            ))}
          </ul>
        </nav>
      )}
    </header>
  )
}

function OutsideLinks({ gem: { homepage, repository, changelog, issues } }: { gem: Gem }) {
  const places = {
    Homepage: homepage !== repository?.url && homepage,
    Repository: repository?.url,
    Changelog: changelog,
    Issues: issues,
  }
  return (
    <>
      {Object.entries(places).map(
        ([title, url]) =>
          url && (
            <a class="external" href={url}>
              {title}
            </a>
          ),
      )}
    </>
  )
}

/** Only those that the release was built with are known to be on the site. */
function Dependencies({ record: { gem, dependencies }, links }: Pick<GemHeadProps, 'record' | 'links'>) {
  if (gem.dependencies.length === 0) return null
  const names = gem.dependencies.map(({ name, requirement }, index): Child => {
    const used = dependencies.find((release) => release.name === name)
    return (
      <>
        {index > 0 && ' · '}
        <span class="dependency">
          {used && !links.exported ? <a href={links.gem(name, used.version, '/')}>{name}</a> : name} {requirement}
        </span>
      </>
    )
  })
  if (names.length <= FEW_DEPENDENCIES) return <p class="muted">Depends on {names}</p>
  return (
    <details class="disclosure">
      <summary>Depends on {names.length} gems</summary>
      <p class="muted">{names}</p>
    </details>
  )
}

/** A release from Yardarm 0.1 does not say where to start, so its largest outermost namespaces stand in. */
export function outermostOf({ namespaces }: Contents): Start['namespaces'] {
  const sizes = new Map<string, number>()
  for (const { path } of namespaces) {
    const [outermost = path] = path.split('::', 1)
    sizes.set(outermost, (sizes.get(outermost) ?? 0) + 1)
  }
  return namespaces
    .filter(({ path, kind, nodoc }) => sizes.has(path) && kind !== 'exception' && !nodoc)
    .sort((a, b) => (sizes.get(b.path) ?? 0) - (sizes.get(a.path) ?? 0))
    .slice(0, FEW_OUTERMOST)
    .map(({ path }) => ({ path, summary: '' }))
}
