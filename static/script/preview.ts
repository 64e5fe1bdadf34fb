/** A card with the signature and the summary of what a link leads to, while it is hovered over or focused. */
import { element, on, when } from './elements.ts'
import { rootUrl } from './navigation.ts'
import { fetchFragment } from './requests.ts'

const SHOW_MILLISECONDS = 350
/** Long enough to move the pointer from the link to the card. */
const HIDE_MILLISECONDS = 150
const GAP = 8

/** A name in a summary or a detail already stands beside all that a card would say, unless the summary is collapsed. */
const LINKS = `:is(#main, .pane) a[href]:not(
  .permalink, .running-head, [href^="#"]:is(.pane a), html:not([data-collapsed~="summaries"]) .summary > li > div > code > a
)`

/** The last part of a namespace's address is a constant, and so begins with a capital or an escape. */
function previewUrl({ origin, host, pathname, hash }: HTMLAnchorElement): string | null {
  const isFile = /^(file|source|image)\//.test(pathname.replace(rootUrl().pathname, ''))
  const isNamespace = !isFile && /\/[A-Z%][^/.]*(\.html)?$/.test(pathname)
  const isMember = /-(instance_method|class_method|constant)$/.test(hash)
  const isPlaceInPage = pathname === location.pathname && !isMember
  if (!isNamespace || (origin === location.origin && isPlaceInPage)) return null
  const query = `${pathname}?preview=${hash.slice(1)}`
  if (origin === location.origin) return query
  // Every host of the site answers for another gem by path, so no request need leave this origin.
  const [, gem, parent] = /^([^.]+)\.(.+)/.exec(host) ?? []
  return `.${location.host}`.endsWith(`.${parent}`) ? `/gems/${gem}${query}` : null
}

export class Previews {
  readonly #card = element('#ui-preview')
  #link: HTMLAnchorElement | null = null
  #timer = 0

  constructor() {
    on<'pointerover', HTMLAnchorElement>('pointerover', LINKS, (link, { pointerType }) => {
      if (pointerType !== 'touch') this.#showSoon(link)
    })
    on<'focusin', HTMLAnchorElement>('focusin', LINKS, (link) => {
      if (link.matches(':focus-visible')) this.#showSoon(link)
    })
    on('pointerout', `${LINKS}, #ui-preview`, () => this.#later(() => this.hide(), HIDE_MILLISECONDS))
    on('pointerover', '#ui-preview', () => clearTimeout(this.#timer))
    on('focusout', LINKS, () => this.hide())
    on('click', '#main, .label[title]', (target) => (target.title ? this.#explain(target) : this.hide()))
    when('yardarm:place', () => this.hide())
    addEventListener('scroll', () => this.#card.hidden || this.hide(), { capture: true, passive: true })
  }

  /** True if a card was showing. */
  hide(): boolean {
    const wasShowing = !this.#card.hidden
    clearTimeout(this.#timer)
    this.#link?.removeAttribute('aria-describedby')
    this.#link = null
    this.#card.hidden = true
    return wasShowing
  }

  #later(action: () => void, milliseconds: number): void {
    clearTimeout(this.#timer)
    this.#timer = setTimeout(action, milliseconds)
  }

  #showSoon(link: HTMLAnchorElement): void {
    if (link !== this.#link) this.hide()
    this.#link = link
    this.#later(() => this.#show(link), SHOW_MILLISECONDS)
  }

  async #show(link: HTMLAnchorElement): Promise<void> {
    const url = previewUrl(link)
    const fragment = url ? await fetchFragment(url) : null
    if (fragment?.status !== 200 || link !== this.#link) return
    this.#card.innerHTML = fragment.html
    this.#card.hidden = false
    link.setAttribute('aria-describedby', this.#card.id)
    this.#place(link)
  }

  /** A finger cannot hover, so a label's title shows when it is tapped. */
  #explain(label: HTMLElement): void {
    this.hide()
    this.#card.textContent = label.title
    this.#card.hidden = false
    this.#place(label)
  }

  /** Under a link in MAIN, or over it where there is no room; beside a link in a pane, so as to hide no row. */
  #place(link: HTMLElement): void {
    const { offsetWidth: width, offsetHeight: height, style } = this.#card
    const box = link.getBoundingClientRect()
    const pane = link.closest('.pane')?.getBoundingClientRect()
    const beside = pane && (pane.right + width + GAP < innerWidth ? pane.right + GAP : pane.left - width - GAP)
    const below = box.bottom + height + GAP < innerHeight ? box.bottom + GAP : box.top - height - GAP
    style.left = `${Math.max(GAP, Math.min(beside ?? box.left, innerWidth - width - GAP))}px`
    style.top = `${Math.max(GAP, Math.min(pane ? box.top : below, innerHeight - height - GAP))}px`
  }
}
