/** The lists of other gems: those that depend on this one, and those that deal with one of its classes. */
import type { Child } from 'hono/jsx'
import { type Address, memberAddress, namespaceAddress } from '../model/addresses.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../model/html.ts'
import { constantPath } from '../model/paths.ts'
import type { Dealing, Dealings } from '../model/site-index.ts'
import type { Neighbour, Neighbours } from '../store/neighbours.ts'
import { type GemsAsked, withGems } from '../urls/gems-asked.ts'
import type { Links } from '../urls/urls.ts'
import { counted } from './lists/names.ts'
import { raw } from './raw.ts'

export interface NeighbourProps extends Neighbours {
  isFirst: boolean
  /** The list's own. */
  address: Address
  asked: GemsAsked
  links: Links
}

type ElsewhereProps = NeighbourProps & { path: string }

export const elsewhereAddress = (path: string): Address => `/elsewhere${namespaceAddress(path)}`

const DEALINGS: [Dealing, title: string][] = [
  ['members', 'Defines'],
  ['mixins', 'Mixes In'],
  ['refined', 'Refined In'],
  ['subclasses', 'Subclasses'],
  ['included', 'Included In'],
  ['prepended', 'Prepended In'],
  ['extended', 'Extended In'],
]

export function Dependents({ name, ...props }: NeighbourProps & { name: string }) {
  const { gems, total, links } = props
  return (
    <>
      <h1>Gems that depend on {name}</h1>
      <Scope {...props}>
        {total === null
          ? 'Many gems need it'
          : total === 0
            ? 'No gem needs it'
            : counted(total, 'gem needs it', 'gems need it')}
      </Scope>
      <ul class="entries">
        {gems.map((one) => (
          <li>
            <a href={links.gem(one.gem, null, '/')}>{one.gem}</a> <code class="muted">{`${name} ${one.text}`}</code>{' '}
            <Count {...one} />
            {one.summary && <p>{one.summary}</p>}
          </li>
        ))}
      </ul>
      <Pager {...props} />
    </>
  )
}

export function Elsewhere(props: ElsewhereProps) {
  return (
    <>
      <h1>{props.path} in other gems</h1>
      <DealingsList {...props} />
    </>
  )
}

/** The script puts this at the end of a namespace's page, and its `data-brief` into the link at the top. */
export function ElsewherePart(props: ElsewhereProps) {
  const { gems, total, next } = props
  if (gems.length === 0 && !next) return <section id="ui-elsewhere" hidden />
  const brief = total === null ? 'In many other gems' : `In ${counted(total, 'other gem', 'other gems')}`
  return (
    <section id="ui-elsewhere" class="part" data-brief={brief}>
      <h2>In Other Gems</h2>
      <DealingsList {...props} />
    </section>
  )
}

function DealingsList({ path, ...props }: ElsewhereProps) {
  const { gems, total, links } = props
  return (
    <>
      <Scope {...props}>
        {total === 0
          ? 'No other gem adds to it or descends from it'
          : 'What other gems add to it, and what descends from it'}
      </Scope>
      {gems.map((one) => (
        <section class="dealings">
          <h2>
            <a href={links.gem(one.gem, null, '/')}>{one.gem}</a> <Count {...one} />
          </h2>
          <dl class="facts">{raw(dealingsHtml(path, one, links))}</dl>
        </section>
      ))}
      <Pager {...props} />
    </>
  )
}

/** A page may have thousands of these names, so they are built as a string. */
function dealingsHtml(path: string, { gem, text }: Neighbour, links: Links): Html {
  const dealings: Dealings = JSON.parse(text)
  const root = links.gem(gem, null, '')
  const item = (label: string, address: Address): Html =>
    safe`<li><a href="${escapeHtml(root + address)}">${escapeHtml(label)}</a></li>`
  const facts = DEALINGS.map(([dealing, title]) => {
    const [names, more] = dealings[dealing] ?? [[], 0]
    if (names.length === 0) return ''
    const items = names.map((name) => item(name, addressOf(dealing, name, path)))
    const isOnPage = dealing === 'members' || dealing === 'mixins'
    if (more > 0) items.push(item(`and ${more} more`, isOnPage ? namespaceAddress(path) : '/index'))
    return safe`<div><dt>${escapeHtml(title)}</dt><dd><ul class="run">${joinHtml(items)}</ul></dd></div>`
  })
  return joinHtml(facts)
}

/** Where a mixin from yet another gem is, only the page of the reopened class knows. */
function addressOf(dealing: Dealing, name: string, path: string): Address {
  if (dealing === 'members') return memberAddress(/^[#.]/.test(name) ? path + name : constantPath(path, name))
  const named = name.slice(name.indexOf(' ') + 1)
  return namespaceAddress(named.startsWith('::') ? path : named)
}

function Count({ dependents }: Neighbour) {
  return dependents ? <small class="muted">· {counted(dependents, 'dependent', 'dependents')}</small> : null
}

function Scope({ address, asked, links, children }: NeighbourProps & { children: Child }) {
  if (!asked?.size) return <p class="muted">{children}, on this site.</p>
  return (
    <p class="muted">
      {children}, among {counted(asked.size, 'gem', 'gems')}.{' '}
      <a href={links.to(withGems(address, new Set()))}>Show all gems</a>
    </p>
  )
}

function Pager({ isFirst, next, address, asked, links }: NeighbourProps) {
  if (isFirst && !next) return null
  const query = next && new URLSearchParams({ ...(next.from && { from: next.from }), offset: `${next.offset}` })
  return (
    <div class="pager">
      {!isFirst && (
        <a class="button" href={links.to(withGems(address, asked))}>
          First page
        </a>
      )}
      {query && (
        <a class="button" rel="next" href={links.to(withGems(`${address}?${query}`, asked))}>
          More gems
        </a>
      )}
    </div>
  )
}
