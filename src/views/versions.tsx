import { buildPath } from '../model/builds.ts'
import type { GemRecord } from '../model/stored.ts'
import { isPrerelease } from '../model/versions.ts'
import type { Links } from '../urls/urls.ts'
import { diffAddress } from './diff.tsx'

export interface VersionsProps {
  gem: GemRecord
  /** The version that is being read. */
  current: string
  links: Links
}

export function VersionsView({ gem, current, links }: VersionsProps) {
  return (
    <>
      <h1>Releases of {gem.name}</h1>
      <ul class="entries releases">
        {gem.versions.map((version, index) => {
          const previous = gem.versions[index + 1]
          return (
            <li>
              <a href={links.gem(gem.name, version, '/')} aria-current={version === current ? 'true' : undefined}>
                {version}
              </a>
              <VersionLabel gem={gem} version={version} />
              {previous && <a href={links.to(diffAddress(previous, version))}>Changes since {previous}</a>}
            </li>
          )
        })}
      </ul>
      {!links.exported && (
        <p>
          <a href={links.site(buildPath({ name: gem.name, version: current }))}>The build of {current}</a> has its
          warnings, how much is documented, and a badge.
        </p>
      )}
    </>
  )
}

export function VersionLabel({ gem, version }: { gem: GemRecord; version: string }) {
  if (version === gem.latest.gem.version) return <span class="label good">latest</span>
  return isPrerelease(version) ? <span class="label caution">prerelease</span> : null
}
