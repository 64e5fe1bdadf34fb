/** Source listings: all of a page's come in one request, when the first is opened. */
import { equipCode } from './code.ts'
import { create, element, elements, keepingInPlace, on, onAction, when } from './elements.ts'
import { warnOfFailure, withProgress } from './feedback.ts'
import { fetchFragment } from './requests.ts'

const listings = (): HTMLDetailsElement[] => elements<HTMLDetailsElement>('#main .listing')
const areAllOpen = (): boolean => listings().length > 0 && !document.querySelector('#main .listing:not([open])')

export function startListings(): void {
  onAction('sources', () => {
    const open = !areAllOpen()
    keepingInPlace(memberInView(), () => {
      for (const listing of listings()) listing.open = open
    })
  })
  when('yardarm:page', updateButton)
  // Its button is on the signature's line, and the listing may be screens further down.
  on('click', '.listing:not([open]) > summary', async ({ parentElement: listing }) => {
    await loadListings()
    requestAnimationFrame(() => listing?.scrollIntoView({ block: 'nearest' }))
  })

  // The event does not bubble, and comes once for each listing when all are opened together.
  let timer = 0
  const toggled = (): void => {
    updateButton()
    if (document.querySelector('#main .listing[open]')) loadListings()
  }
  const later = (): void => {
    clearTimeout(timer)
    timer = setTimeout(toggled)
  }
  element('#main').addEventListener('toggle', later, { capture: true })
}

function updateButton(): void {
  const button = element<HTMLButtonElement>('#ui-sources')
  button.disabled = listings().length === 0
  button.textContent = areAllOpen() ? 'S-' : 'S+'
}

export async function loadListings(): Promise<void> {
  const page = element('#main > .page')
  if (page.querySelector('.listing-code')) return
  const fragment = await withProgress(fetchFragment(`${page.dataset.address}?listings`))
  if (!page.isConnected || page.querySelector('.listing-code')) return
  if (!fragment) return warnOfFailure(loadListings)

  const { content } = create('template', { innerHTML: fragment.html })
  const code = new Map(elements('.listing-code', content).map((block) => [block.dataset.place, block]))
  keepingInPlace(memberInView(), () => {
    for (const listing of listings()) listing.append(code.get(listing.dataset.place)?.cloneNode(true) ?? '')
    equipCode()
  })
}

function memberInView(): HTMLElement | undefined {
  const { top } = element('#main').getBoundingClientRect()
  return elements('#main .member').find((member) => member.getBoundingClientRect().bottom > top)
}
