/** Adds to a namespace's page what other gems do to it. That takes a request, so it waits for a reader to near the end. */
import { element, when } from './elements.ts'
import { fetchFragment, swap } from './requests.ts'

export function startElsewhere(): void {
  const ends = new IntersectionObserver(
    (entries) => {
      if (!entries.some(({ isIntersecting }) => isIntersecting)) return
      ends.disconnect()
      load()
    },
    { root: element('#main'), rootMargin: '0px 0px 25%' },
  )
  when('yardarm:page', () => {
    ends.disconnect()
    const end = document.querySelector('#ui-elsewhere')
    if (end) ends.observe(end)
  })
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
