import type { Address } from '../model/addresses.ts'
import type { Gem } from '../model/registry.ts'
import { compareVersions } from '../model/versions.ts'
import type { Hit } from '../search/results.ts'
import type { Links } from '../urls/urls.ts'
import { diffAddress } from './diff.tsx'
import { NearNames, SearchForm } from './search.tsx'

export interface NotFoundProps {
  /** The path or the file that was asked for. */
  name: string
  near: Hit[]
  /** Another release of the gem that has the page at `address`, and the other gems that have the name. */
  elsewhere: { address: Address; version: string | null; gems: { gem: string; address: Address }[] }
  gem: Gem
  links: Links
}

export function NotFoundView(props: NotFoundProps) {
  const { name, near, elsewhere, gem, links } = props
  const isElsewhere = elsewhere.version !== null || elsewhere.gems.length > 0
  return (
    <>
      <h1>{isElsewhere ? 'Not in this release' : 'Not found'}</h1>
      <p class="lead">
        {gem.name} {gem.version} has no <code>{name}</code>.
      </p>
      <InOtherRelease {...props} />
      {elsewhere.gems.map((other) => (
        <p class="notice">
          <a href={links.gem(other.gem, null, other.address)} data-keeps-anchor>
            The gem {other.gem} has it
          </a>
          .
        </p>
      ))}
      <p>
        Search for it here, or see the <a href={links.to('/index')}>index</a>.
      </p>
      <SearchForm query={name} list={null} links={links} />
      {!isElsewhere && <NearNames hits={near} links={links} />}
    </>
  )
}

function InOtherRelease({ elsewhere: { address, version }, gem, links }: NotFoundProps) {
  if (version === null) return null
  const [from, to] = compareVersions(version, gem.version) < 0 ? [version, gem.version] : [gem.version, version]
  return (
    <p class="notice">
      <a href={links.gem(gem.name, version, address)} data-keeps-anchor>
        {gem.name} {version} has it
      </a>
      . See{' '}
      <a href={links.to(diffAddress(from, to))}>
        what changed from {from} to {to}
      </a>
      .
    </p>
  )
}
