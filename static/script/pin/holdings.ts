/** The list of a bundle's gems, with what the site has of each. */
import { MOST_WANTED } from '../../../src/model/builds.ts'
import { HOLDINGS_AT_ONCE, type Holding, type Pin } from '../../../src/model/pin.ts'
import { RUBY } from '../../../src/model/ruby.ts'
import { create, element } from '../elements.ts'

interface Listed extends Holding {
  name: string
  version: string
}

export async function listGems(pin: Pin): Promise<void> {
  const entries = [...pin]
  const batches = Array.from({ length: Math.ceil(pin.size / HOLDINGS_AT_ONCE) }, () =>
    entries.splice(0, HOLDINGS_AT_ONCE),
  )
  const gems = (await Promise.all(batches.map(ask))).flat()
  const missing = gems.filter(({ url }) => !url)
  const outdated = gems.filter(({ latest }) => latest?.isNewer)
  element('#ui-bundle .entries').replaceChildren(...gems.map(rowOf))
  element('#ui-tally').textContent =
    `This site has ${gems.length - missing.length} of the ${gems.length} locked releases, and a newer one for ${outdated.length}.`
  offerBuilds(missing.filter(({ name }) => name !== RUBY))
}

async function ask(batch: [string, string][]): Promise<Listed[]> {
  // What was missing a moment ago may have been built since.
  const response = await fetch(`/bundle.json?gems=${batch.map((entry) => entry.join('@')).join()}`, {
    cache: 'no-cache',
  })
  const holdings: Holding[] = await response.json()
  return batch.map(([name, version], at) => ({ name, version, ...holdings[at] }))
}

function linkTo(href: string, textContent: string): HTMLElement {
  const link = create('a', { href, textContent })
  link.dataset.unpinned = ''
  return link
}

function rowOf({ name, version, url, latest }: Listed): HTMLElement {
  const row = create('li', {})
  row.append(url ? linkTo(url, name) : name, ' ', create('span', { className: 'muted', textContent: version }), ' ')
  if (!url) row.append(create('span', { className: 'label caution', textContent: 'not on this site' }), ' ')
  if (latest?.changes) row.append(linkTo(latest.changes, `API changes up to ${latest.version}`))
  else if (latest && !url) row.append(linkTo(latest.url, `Read ${latest.version}`))
  return row
}

/** The page has the form only if the site builds on request. */
function offerBuilds(missing: Listed[]): void {
  const offer = document.querySelector<HTMLElement>('#ui-offer')
  if (!offer || missing.length === 0) return
  const asked = missing.slice(0, MOST_WANTED)
  const fields = asked.map(({ name, version }) =>
    create('input', { type: 'hidden', name: 'gem', value: `${name}@${version}` }),
  )
  element('form', offer).append(...fields)
  const which = asked.length < missing.length ? `${asked.length} of the ` : 'the '
  element('button', offer).textContent =
    missing.length === 1 ? 'Build the missing gem' : `Build ${which}${missing.length} missing gems`
  offer.hidden = false
}
