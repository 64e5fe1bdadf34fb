import { type Address, memberAddress, namespaceAddress } from '../model/addresses.ts'
import type { Api } from '../model/api.ts'
import { type Change, type ChangeSection, phraseOf } from '../model/changes.ts'
import { splitConstantPath, splitMethodPath } from '../model/paths.ts'
import type { GemRecord } from '../model/stored.ts'
import type { Links } from '../urls/urls.ts'

interface Comparison {
  gem: GemRecord
  from: string
  to: string
  links: Links
}

interface DiffProps extends Comparison {
  apis: { before: Api; after: Api }
  summary: string
  /** Those of this page. */
  sections: ChangeSection[]
  page: number
  pages: number
}

const NOTES: Partial<Record<ChangeSection['title'], string>> = {
  Breaking: 'Code that uses these may fail after the upgrade.',
  Internal: 'Their authors mark these as no part of the public API, or leave them out of the docs.',
}

export const diffAddress = (from: string, to: string): Address =>
  `/diff/${encodeURIComponent(from)}...${encodeURIComponent(to)}`

export function Diff(props: DiffProps) {
  const { from, to, summary, sections, page, pages, links } = props
  const pageLink = (number: number): string => links.to(`${diffAddress(from, to)}?page=${number}`)
  return (
    <>
      <h1>API changes</h1>
      <p class="lead">{`From ${from} to ${to}: ${summary}.`}</p>
      <Chooser {...props} />
      {sections.map(({ title, changes }) => (
        <section class={`changes changes-${title.toLowerCase()}`}>
          <h2 id={title.toLowerCase()}>{title}</h2>
          {NOTES[title] && <p class="muted">{NOTES[title]}</p>}
          <ul>{changes.map((change) => row(change, props))}</ul>
        </section>
      ))}
      {pages > 1 && (
        <nav class="pager" aria-label="Pages">
          {page > 1 ? <a href={pageLink(page - 1)}>Previous</a> : <span />}
          <span class="muted">{`Page ${page} of ${pages}`}</span>
          {page < pages ? <a href={pageLink(page + 1)}>Next</a> : <span />}
        </nav>
      )}
    </>
  )
}

export function NoDiff({ gem, missing, links }: Pick<Comparison, 'gem' | 'links'> & { missing: string | null }) {
  const [to = '', from = to] = gem.versions
  return (
    <>
      <h1>API changes</h1>
      <p class="notice caution">
        {missing ? `This site has no release ${missing} of ${gem.name}.` : 'Name two releases, as in /diff/1.0...2.0.'}
      </p>
      <Chooser gem={gem} from={from} to={to} links={links} />
    </>
  )
}

function Chooser({ gem, from, to, links }: Comparison) {
  const choice = (label: string, chosen: string) => (
    <label>
      {label}
      <select class="field" name={label.toLowerCase()}>
        {gem.versions.map((version) => (
          <option selected={version === chosen}>{version}</option>
        ))}
      </select>
    </label>
  )
  return (
    <form class="diff-chooser" action={links.to('/diff')}>
      {choice('From', from)}
      {choice('To', to)}
      <button class="button" type="submit">
        Compare
      </button>
    </form>
  )
}

function row(change: Change, { gem, from, to, apis, links }: DiffProps) {
  // What the newer release does not define itself is found in the older.
  const current = addressIn(apis.after, change)
  const address = current ?? addressIn(apis.before, change)
  const name = <code>{change.path}</code>
  const phrase = phraseOf(change, (text) => <code>{text}</code>)
  return (
    <li>
      {address ? <a href={links.gem(gem.name, current ? to : from, address)}>{name}</a> : name}{' '}
      {change.members.length === 0 ? (
        <span>{phrase}</span>
      ) : (
        <details class="disclosure">
          <summary>{phrase}</summary>
          <code>{change.members.map((path) => path.slice(change.path.length)).join(' ')}</code>
        </details>
      )}
    </li>
  )
}

function addressIn(api: Api, { path }: Change): Address | null {
  if (api.namespace(path)) return api.namespace(path)?.unlisted ? null : namespaceAddress(path)
  const method = splitMethodPath(path)
  const constant = splitConstantPath(path)
  const owner = method?.owner ?? constant.owner ?? 'Object'
  const key = method ? path.slice(owner.length) : `::${constant.name}`
  const found = api.namespace(owner) && api.find(owner, key)
  return found && found.owner === owner && !found.member.lent && !found.member.unlisted ? memberAddress(path) : null
}
