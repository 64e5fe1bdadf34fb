/** Adds to a namespace's page, once it shows, what other gems do to it. */
import { element, when } from './elements.ts'
import { fetchFragment, swap } from './requests.ts'

export function startElsewhere(): void {
  when('yardarm:page', () => setTimeout(load))
}

/** If this fails, the link still leads to the list's own page. */
async function load(): Promise<void> {
  const link = document.querySelector<HTMLAnchorElement>('a[data-elsewhere]')
  if (!link) return
  // With a pin, the link already has the bundle's gems.
  const fragment = await fetchFragment(`${link.href}${link.search ? '&' : '?'}part`)
  if (fragment?.status !== 200 || !link.isConnected) return
  swap(element('#ui-elsewhere'), fragment.html, 'outerHTML')
  const { hidden, dataset } = element('#ui-elsewhere')
  Object.assign(link, { hidden, textContent: dataset.brief, href: '#ui-elsewhere' })
}
