import type { Place } from '../model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe, splitHtml } from '../model/html.ts'
import { splitConstantPath, splitMethodPath } from '../model/paths.ts'
import type { Gem, Repository, SourceFile } from '../model/registry.ts'
import type { Links } from '../urls/urls.ts'
import type { Row } from './lists/rows.ts'
import { raw } from './raw.ts'

export interface SourceProps {
  source: SourceFile
  gem: Gem
  links: Links
}

/** Null where the gem names no repository whose files can be linked to. */
export function repositoryUrl(repository: Repository | null, file: string, place?: Place): string | null {
  if (!repository?.blob) return null
  return repository.blob + file.split('/').map(encodeURIComponent).join('/') + (place ? `#L${place.line}` : '')
}

export function SourceView({ source, gem, links }: SourceProps) {
  const lines = splitHtml(links.within(source.html), '\n')
  if (lines.length > 1 && lines.at(-1) === '') lines.pop()
  const remote = repositoryUrl(gem.repository, source.file)
  const definitions = new Map<number, Html>()
  for (const { line, path, address } of source.definitions) {
    const link = safe`<a class="defines" href="${escapeHtml(links.to(address))}">${escapeHtml(shortName(path))}</a>`
    definitions.set(line, safe`${definitions.get(line) ?? ''}${link}`)
  }
  return (
    <div class="source">
      <header class="title">
        <p class="kind">source file</p>
        <h1>{source.file}</h1>
        <span class="muted">{lines.length === 1 ? '1 line' : `${lines.length} lines`}</span>{' '}
        {remote && (
          <a class="external" href={remote}>
            Repository
          </a>
        )}
      </header>
      <pre>{raw(joinHtml(lines.map((code, at) => lineHtml(at + 1, code, definitions.get(at + 1)))))}</pre>
    </div>
  )
}

/** The stylesheet writes the number, so that it is neither copied nor read aloud with the code. */
function lineHtml(number: number, code: Html, defines: Html = ''): Html {
  return safe`<span id="L${number}"><a href="#L${number}" tabindex="-1" aria-hidden="true"></a>${code}${defines}\n</span>`
}

function shortName(path: string): string {
  const method = splitMethodPath(path)
  return method ? path.slice(method.owner.length) : splitConstantPath(path).name
}

export function sourceToc({ definitions }: SourceFile): Row[] {
  return definitions.map(({ line, path }) => {
    const name = shortName(path)
    const sigil = /^[#.]/.exec(name)?.[0] ?? ''
    return { text: name.slice(sigil.length), sigil, address: `#L${line}`, note: String(line) }
  })
}
