/** Remembers for each entry of the history how MAIN was left. The browser does that only for the window itself. */
import { element, elements } from './elements.ts'
import { loadListings } from './listings.ts'
import { recall, remember } from './storage.ts'

export interface Position {
  top: number
  /** Which of the page's `details` were open. */
  open: number[]
}

const REST_MILLISECONDS = 200

const disclosures = (): HTMLDetailsElement[] => elements<HTMLDetailsElement>('#main details')

export function currentPosition(): Position {
  return { top: element('#main').scrollTop, open: disclosures().flatMap(({ open }, index) => (open ? index : [])) }
}

export async function restorePosition({ top, open }: Position): Promise<void> {
  const main = element('#main')
  const page = main.firstElementChild
  for (const [index, disclosure] of disclosures().entries()) disclosure.open = open.includes(index)
  main.scrollTop = top
  await loadListings()
  if (main.firstElementChild === page) main.scrollTop = top
}

/** The name of the history's current entry, which is given one if it has none. */
export function currentEntry(): string {
  if (!history.state?.entry) history.replaceState({ entry: Math.random().toString(36).slice(2) }, '')
  return history.state.entry
}

export function savePosition(): void {
  remember('sessionStorage', `position:${element('#main').dataset.entry}`, JSON.stringify(currentPosition()))
}

/** For a reload, or a link to another site. Safari on a phone gives no `beforeunload`, so it is not enough. */
export function savePositionOnScroll(): void {
  let timer = 0
  const saveSoon = (): void => {
    clearTimeout(timer)
    timer = setTimeout(savePosition, REST_MILLISECONDS)
  }
  element('#main').addEventListener('scroll', saveSoon, { passive: true })
  addEventListener('beforeunload', savePosition)
}

export function savedPosition(): Position | null {
  return JSON.parse(recall('sessionStorage', `position:${currentEntry()}`) ?? 'null')
}
