import type { Document, Gem } from '../model/registry.ts'
import type { Links } from '../urls/urls.ts'
import { repositoryUrl } from './source.tsx'
import { Stored } from './stored.tsx'

export interface DocumentProps {
  document: Document
  gem: Gem
  links: Links
}

export function DocumentView({ document, gem, links }: DocumentProps) {
  const remote = repositoryUrl(gem.repository, document.file)
  return (
    <article class="document">
      <p class="kind">
        {document.file}{' '}
        {remote && (
          <a class="external" href={remote}>
            Repository
          </a>
        )}
      </p>
      {!document.html.includes('<h1') && <h1>{document.title}</h1>}
      <div class="prose">
        <Stored html={document.html} links={links} />
      </div>
    </article>
  )
}
