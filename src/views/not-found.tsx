import type { Gem } from '../model/registry.ts'
import type { Hit } from '../search/results.ts'
import type { Links } from '../urls/urls.ts'
import { NearNames, SearchForm } from './search.tsx'

export interface NotFoundProps {
  /** The path or the file that was asked for. */
  name: string
  near: Hit[]
  gem: Gem
  links: Links
}

export function NotFoundView({ name, near, gem, links }: NotFoundProps) {
  return (
    <>
      <h1>Not found</h1>
      <p class="lead">
        {gem.name} {gem.version} has no <code>{name}</code>. Search for it, or see the{' '}
        <a href={links.to('/index')}>index</a>.
      </p>
      <SearchForm query={name} list={null} links={links} />
      <NearNames hits={near} links={links} />
    </>
  )
}
