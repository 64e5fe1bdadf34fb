/** Source listings. Those that did not come with the page all come in one request, when the first is opened. */
import { landedMember } from './anchors.ts'
import { equipCode } from './code.ts'
import { create, element, elements, keepingInPlace, on, onAction, when } from './elements.ts'
import { warnOfFailure, withProgress } from './feedback.ts'
import { fetchFragment } from './requests.ts'

const listings = (): HTMLDetailsElement[] => elements<HTMLDetailsElement>('#main .listing')
const WITHOUT_CODE = '.listing:not(:has(> .listing-code))'
const areAllOpen = (): boolean => listings().length > 0 && !document.querySelector('#main .listing:not([open])')

export function startListings(): void {
  onAction('sources', () => {
    const open = !areAllOpen()
    keepingInPlace(memberInView(), () => {
      for (const listing of listings()) listing.open = open
    })
  })
  when('yardarm:page', updateButton)
  // Someone who asked for a method with no text has only its source to read.
  when('yardarm:place', () => {
    landedMember()?.querySelector('.member:not(:has(> .docstring, > .remarks)) > .listing')?.setAttribute('open', '')
  })
  // Its button is on the signature's line, and the listing may be screens further down.
  on('click', '.listing:not([open]) > summary', async ({ parentElement: listing }) => {
    await new Promise(requestAnimationFrame)
    await loadListings()
    listing?.scrollIntoView({ block: 'nearest' })
  })

  // The event does not bubble, and comes once for each listing when all are opened together.
  let timer = 0
  const toggled = (): void => {
    updateButton()
    loadListings()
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
  if (!page.querySelector(`${WITHOUT_CODE}[open]`)) return
  const sheet = new URLSearchParams(location.search).get('page')
  const fragment = await withProgress(
    fetchFragment(`${page.dataset.address}?listings${sheet ? `&page=${encodeURIComponent(sheet)}` : ''}`),
  )
  if (!page.isConnected || !page.querySelector(WITHOUT_CODE)) return
  if (!fragment) return warnOfFailure(loadListings)

  const { content } = create('template', { innerHTML: fragment.html })
  const code = new Map(elements('.listing-code', content).map((block) => [block.dataset.place, block]))
  keepingInPlace(memberInView(), () => {
    for (const listing of elements(WITHOUT_CODE, page))
      listing.append(code.get(listing.dataset.place)?.cloneNode(true) ?? '')
    equipCode()
  })
}

function memberInView(): HTMLElement | undefined {
  const { top } = element('#main').getBoundingClientRect()
  return elements('#main .member').find((member) => member.getBoundingClientRect().bottom > top)
}
