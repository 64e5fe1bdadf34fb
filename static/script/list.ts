/** LIST: its tabs, its search, and the mark on the current object. */
import { landedMember, nameOf, reveal } from './anchors.ts'
import { nameIn, seek } from './chunks.ts'
import { element, elements, isPlainClick, isShowing, on, when } from './elements.ts'
import { isShown } from './layout.ts'
import { fetchFor, fetchFragment, swap } from './requests.ts'
import { markRow, openTo, scrollToRow } from './rows.ts'
import { SearchBox } from './search-box.ts'

export class List {
  readonly box = new SearchBox('list', (query) => this.#searchUrl(query))
  readonly #name = element<HTMLInputElement>('#list input[name="list"]')

  constructor() {
    on('click', '#list [data-list]', (tab, event) => {
      if (!isPlainClick(event)) return
      event.preventDefault()
      this.open(tab.dataset.list ?? '')
    })
    on<'pointerover', HTMLAnchorElement>('pointerover', '#list .tabs a:not([aria-current])', (tab) => {
      fetchFragment(tab.href)
    })
    when('yardarm:place', () => this.#follow())
    // A large tree arrives after the page.
    this.box.rows.addEventListener('htmx:load', ({ target }) => {
      if (target instanceof Element && target.matches('.tree')) this.#follow()
    })
    this.#followOnceShown()
  }

  /** Does nothing for a list that is empty, and so has no tab. */
  async open(name: string): Promise<void> {
    const tab = document.querySelector<HTMLAnchorElement>(`#list .tabs [data-list="${name}"]`)
    if (!tab || name === this.#name.value) return
    const fragment = await fetchFor(this.box.rows, tab.href, () => this.open(name))
    if (!fragment) return
    for (const other of elements('#list .tabs a')) other.ariaCurrent = other === tab ? 'true' : null
    this.#name.value = name
    swap(this.box.rows, fragment.html)
    this.box.rows.scrollTop = 0
    await Promise.all([this.box.search(), this.#follow()])
  }

  /** Loads the list again, with its nodes and its scroll position as they are. */
  async refresh(): Promise<void> {
    const { rows } = this.box
    const fragment = await fetchFragment(element<HTMLAnchorElement>('#list .tabs [aria-current]').href)
    if (!fragment) return
    const addressOf = (twisty: Element): string | null | undefined => twisty.nextElementSibling?.getAttribute('href')
    const open = new Set(elements('.twisty[aria-expanded="true"]', rows).map(addressOf))
    const { scrollTop } = rows
    swap(rows, fragment.html)
    for (const twisty of elements('.twisty', rows)) twisty.ariaExpanded = String(open.has(addressOf(twisty)))
    rows.scrollTop = scrollTop
    await Promise.all([this.box.search(), this.#follow()])
  }

  get showsMethods(): boolean {
    return this.#name.value === 'methods' && isShown('list') && !this.box.rows.hidden
  }

  async jumpTo(initial: string): Promise<void> {
    const { rows } = this.box
    const wanted = initial.toLowerCase()
    const link = await seek(rows, wanted, (row) => nameIn(row).toLowerCase().startsWith(wanted) && isShowing(row))
    if (!link) return
    rows.scrollTop += link.getBoundingClientRect().top - rows.getBoundingClientRect().top
    link.focus({ preventScroll: true })
  }

  #searchUrl(query: string): string {
    return `${this.box.matches.dataset.url}?${new URLSearchParams({ q: query, list: this.#name.value })}`
  }

  /** A hidden pane cannot be scrolled, so one that missed a move catches up when it is shown. */
  #followOnceShown(): void {
    when('yardarm:settings', () => {
      if (isShown('list') && 'behind' in this.box.rows.dataset) this.#follow()
    })
  }

  async #follow(): Promise<void> {
    const { rows, matches } = this.box
    const place = location.href
    const { address = '' } = element('#main > .page').dataset
    const member = landedMember()
    const hrefs = member?.id ? [`${address}#${encodeURIComponent(member.id)}`, address] : [address]
    const linkIn = (scroller: Element): HTMLElement | null =>
      hrefs.map((href) => scroller.querySelector<HTMLElement>(`a[href="${CSS.escape(href)}"]`)).find(Boolean) ?? null

    markRow(linkIn(matches), matches, 'page')
    rows.toggleAttribute('data-behind', !isShown('list'))
    const name = nameOf(member).replace(/^[#.]/, '')
    const belongs = this.#name.value === (member?.matches('.constant') ? 'constants' : 'methods')
    if (name && belongs && !linkIn(rows)) await seek(rows, name, (row) => row.getAttribute('href') === hrefs[0])
    if (location.href !== place) return

    const link = linkIn(rows)
    markRow(link, rows, 'page')
    reveal(link, rows)
    if (!link) return
    openTo(link)
    scrollToRow(link)
  }
}
