/** Follows links inside a release by swapping MAIN and TOC, and keeps the history. */
import { markAnchor } from './anchors.ts'
import { announce, element, elements, focusMain, isPlainClick, on } from './elements.ts'
import { dismiss, say } from './feedback.ts'
import { abandon, fetchFor, fetchFragment, forgetFragments, swap } from './requests.ts'
import {
  currentEntry,
  currentPosition,
  restorePosition,
  savedPosition,
  savePosition,
  savePositionOnScroll,
} from './scroll-memory.ts'
import { onItsSheet } from './sheets.ts'

/** A pointer that only crosses a link stays on it for less than this. */
const HOVER_MILLISECONDS = 65

const pageOf = ({ pathname, search }: URL | Location): string => pathname + search
const isOpen = (url: URL | Location): boolean => pageOf(url) === element('#main').dataset.page
const releaseIn = (html: string): string | undefined => /data-release="([^"]*)"/.exec(html)?.[1]

export const rootUrl = (): URL => new URL(document.body.dataset.root ?? '/', location.href)

/** Below the root there are also other versions, which begin with a digit, and files that are not pages. */
function isPageOfRelease(url: URL): boolean {
  const root = rootUrl()
  if (url.origin !== root.origin || !url.pathname.startsWith(root.pathname)) return false
  return !/^(\d|list\/|image\/|(?!file\/|source\/).*\.(md|json|txt|xml)$)/.test(
    url.pathname.slice(root.pathname.length),
  )
}

export function startNavigation(): void {
  history.scrollRestoration = 'manual'
  element('#main').dataset.page = pageOf(location)
  announce('yardarm:page')
  arrive()
  focusMain()
  // Offline, the service worker may have lent this page the window of another.
  if (element('#main').hasAttribute('data-borrowed')) refreshPage()

  on<'click', HTMLAnchorElement>('click', 'a[href]:not([data-list], .skip)', follow)
  on('click', '.skip', (_, event) => {
    event.preventDefault()
    element('#main').focus()
  })
  on<'submit', HTMLFormElement>('submit', '#main form', (form, event) => {
    const fields = Array.from(new FormData(form), ([name, value]) => [name, String(value)])
    event.preventDefault()
    visit(new URL(`?${new URLSearchParams(fields)}`, form.action))
  })
  addEventListener('popstate', travel)
  savePositionOnScroll()
  fetchAheadOfClicks()
}

function follow(link: HTMLAnchorElement, event: MouseEvent): void {
  const url = new URL(link.href)
  if (!isPlainClick(event) || event.defaultPrevented || link.target || link.hasAttribute('download')) return
  if (link.matches('.trail [aria-current]')) {
    event.preventDefault()
    visit(new URL(pageOf(location), location.href))
  } else if (url.origin === location.origin && (isOpen(url) || isPageOfRelease(url))) {
    event.preventDefault()
    visit(url)
  }
}

function fetchAheadOfClicks(): void {
  on<'pointerover', HTMLAnchorElement>('pointerover', 'a[href]', (link, { pointerType }) => {
    const url = onItsSheet(new URL(link.href))
    if (isOpen(url) || !isPageOfRelease(url)) return
    const timer = setTimeout(() => fetchFragment(url.href), pointerType === 'mouse' ? HOVER_MILLISECONDS : 0)
    link.addEventListener('pointerleave', () => pointerType === 'mouse' && clearTimeout(timer), { once: true })
  })
}

/** With `instead`, it takes the place of the history's current entry. */
export async function visit(wanted: URL, instead = false): Promise<void> {
  const main = element('#main')
  const url = onItsSheet(wanted)
  abandon(main)
  const fragment = isOpen(url) ? undefined : await fetchFor(main, url.href, () => visit(url, instead))
  if (fragment === null) return
  if (fragment && !fitsWindow(fragment.html)) return location[instead ? 'replace' : 'assign'](url)

  const destination = fragment ? new URL(url.hash, fragment.url) : url
  savePosition()
  history[instead || destination.href === location.href ? 'replaceState' : 'pushState'](null, '', destination)
  if (fragment && !destination.hash) paintTopFirst(main)
  if (fragment) show(fragment.html)
  arrive()
}

/** Laying out a thousand members takes long enough to feel, so for one frame the stylesheet skips those out of sight. */
function paintTopFirst(main: HTMLElement): void {
  main.classList.add('first-frame')
  requestAnimationFrame(() => setTimeout(() => main.classList.remove('first-frame')))
}

/** Back and Forward. */
async function travel(): Promise<void> {
  const main = element('#main')
  savePosition()
  abandon(main)
  if (!isOpen(location)) {
    const fragment = await fetchFor(main, location.href, travel)
    if (!fragment) return
    if (!fitsWindow(fragment.html)) return location.reload()
    show(fragment.html)
  }
  arrive()
}

/** Shows the open page as the server now has it, with the reader's place kept. */
export async function refreshPage(): Promise<void> {
  forgetFragments()
  const fragment = await fetchFor(element('#main'), location.href, refreshPage)
  if (!fragment || !releaseIn(fragment.html)) return
  const position = currentPosition()
  show(fragment.html)
  markAnchor()
  await restorePosition(position)
  announce('yardarm:place')
}

function fitsWindow(html: string): boolean {
  return releaseIn(html) === element('#main > .page').dataset.release
}

function show(html: string): void {
  const main = element('#main')
  main.dataset.page = pageOf(location)
  element('#ui-toc-rows').replaceChildren()
  swap(main, html)
  say(document.title)
  announce('yardarm:page')
}

function arrive(): void {
  const main = element('#main')
  const sheet = onItsSheet(new URL(location.href))
  if (!isOpen(sheet)) return void visit(sheet, true)
  dismiss()
  main.dataset.entry = currentEntry()
  const target = markAnchor()
  const position = savedPosition()
  if (position) restorePosition(position)
  else if (target) target.scrollIntoView()
  else main.scrollTop = 0

  for (const link of elements<HTMLAnchorElement>('[data-keeps-anchor]')) link.hash = location.hash
  announce('yardarm:place')
  const inherited = target?.querySelector<HTMLAnchorElement>('.owner li:scope a')
  if (inherited) leadTo(new URL(inherited.href))

  // Someone who is going through LIST with the arrow keys stays in it.
  if (document.querySelector('#list .rows a:focus-visible')?.checkVisibility()) return
  if (target) target.tabIndex = -1
  const focused = target ?? main
  focused.focus({ preventScroll: true })
}

/** An inherited member is described on its owner's page, which may be in another gem. */
function leadTo(url: URL): void {
  if (isPageOfRelease(url)) visit(url, true)
  else location.replace(url)
}
