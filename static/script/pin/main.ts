/** The script of a reader who has pinned a bundle. Pages are the same for everyone, so it leads to others, and relinks. */
import type { Pin } from '../../../src/model/pin.ts'
import { create, elements } from '../elements.ts'
import { recall, remember } from '../storage.ts'
import { showBar } from './bar.ts'
import { recallPin } from './cookies.ts'
import { atVersion, gemsOf, type Place, placeOf, withinBundle } from './urls.ts'

function start(pin: Pin, here: URL, place: Place): void {
  const locked = place.gem && pin.get(place.gem)
  // Whoever comes from another release of the gem has chosen the latest.
  const isChosen = document.referrer !== '' && placeOf(new URL(document.referrer))?.gem === place.gem
  const wanted = withinBundle(locked && !place.version && !isChosen ? atVersion(here, place, locked) : here, place, pin)
  if (wanted !== here) {
    // Or the page would show meanwhile, and might ask for a build of the wrong release.
    stop()
    location.replace(wanted)
  } else {
    // This comes before the page's own scripts start.
    document.addEventListener('readystatechange', () => settle(pin, here, place), { once: true })
  }
}

function settle(pin: Pin, here: URL, place: Place): void {
  const locked = (place.gem && pin.get(place.gem)) || null
  const lacks = `lacks ${place.gem}`
  if (locked && place.version === locked) {
    // Where the site neither has the release nor builds it, the latest is better than none.
    const isLacking = document.querySelector('[data-latest]') !== null && !document.querySelector('.build-form')
    remember('sessionStorage', lacks, isLacking ? locked : '')
    if (isLacking) {
      location.replace(atVersion(here, place, null))
      return
    }
  }
  showBar(pin, remarkOn(place, locked, recall('sessionStorage', lacks) === locked))

  const form = document.querySelector<HTMLFormElement>('.site .search-form')
  if (form && !form.gems) form.append(create('input', { type: 'hidden', name: 'gems', value: gemsOf(pin) }))
  relink(document.body, pin, place)
  new MutationObserver((changes) => {
    for (const { addedNodes } of changes) {
      for (const node of addedNodes) if (node instanceof Element) relink(node, pin, place)
    }
  }).observe(document.body, { childList: true, subtree: true })
}

function remarkOn(place: Place, locked: string | null, isLacking: boolean): string | Node {
  if (!place.gem) return ''
  if (!locked) return `${place.gem} is not pinned`
  if (place.version === locked) return `${place.gem} ${locked}, as locked`
  if (isLacking) return `This site lacks the locked ${locked}`
  const link = create('a', { href: `${place.root}/${locked}/`, textContent: `Go to the locked ${locked}` })
  // The reader may have moved on by then.
  link.onpointerdown = link.onfocus = () => {
    const now = new URL(location.href)
    link.href = atVersion(now, placeOf(now) ?? place, locked).href
  }
  return link
}

/** A link to another gem names the release that this one was built against. One on a page of the site names it on purpose. */
function relink(within: Element, pin: Pin, here: Place): void {
  const links = within instanceof HTMLAnchorElement ? [within] : elements<HTMLAnchorElement>('a[href]', within)
  for (const link of links) {
    if (link.hasAttribute('data-unpinned') || !URL.canParse(link.href)) continue
    const url = new URL(link.href)
    const place = placeOf(url)
    if (!place) continue
    const locked = place.gem !== here.gem && (here.gem || !place.version) && pin.get(place.gem ?? '')
    const pinned = withinBundle(locked ? atVersion(url, place, locked) : url, place, pin)
    if (pinned !== url) link.href = pinned.href
  }
}

const pin = recallPin()
const here = new URL(location.href)
const place = placeOf(here)
if (pin && place) start(pin, here, place)
