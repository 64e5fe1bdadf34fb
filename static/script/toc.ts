/** TOC: its search, and the mark on the reading position. */
import { landed } from './anchors.ts'
import { create, element, elements, isShowing, when } from './elements.ts'
import { markRow, scrollToRow } from './rows.ts'
import { SearchBox } from './search-box.ts'

/** What begins above this many pixels from the top of MAIN is being read. */
const READING_LINE = 72

interface Place {
  link: HTMLElement
  target: HTMLElement
}

export class Toc {
  readonly box = new SearchBox('toc', searchUrl)
  #places: Place[] = []
  /** The place that is being read, and those inside it. */
  #unfolded: Place[] = []
  #frame = 0

  constructor() {
    when('yardarm:page', () => this.#read())
    when('yardarm:place', () => this.#markSoon())
    when('yardarm:settings', () => this.#markSoon())
    element('#main').addEventListener('scroll', () => this.#markSoon(), { passive: true })
  }

  #read(): void {
    this.box.clear()
    this.box.rows.scrollTop = 0
    this.#places = elements<HTMLAnchorElement>('a[href^="#"]', this.box.rows).flatMap((link) => {
      const target = document.getElementById(decodeURIComponent(link.hash.slice(1)))
      return target ? [{ link, target }] : []
    })
  }

  #markSoon(): void {
    cancelAnimationFrame(this.#frame)
    this.#frame = requestAnimationFrame(() => this.#mark())
  }

  #mark(): void {
    if (!isShowing(this.box.rows)) return
    const outer = placeBeingRead(this.#places.filter(({ link, target }) => isShowing(link) && isShowing(target)))
    if (!outer) return
    if (outer !== this.#unfolded[0]) {
      this.box.rows.querySelector('.landmarks')?.remove()
      this.#unfolded = [outer, ...unfold(outer)]
    }
    const { link } = placeBeingRead(this.#unfolded) ?? outer
    if (link.ariaCurrent) return
    markRow(link, this.box.rows, 'location')
    // So that what the method holds is in view too, as far as there is room.
    if (link === outer.link) scrollToRow(this.#unfolded.at(-1)?.link ?? link)
    scrollToRow(link)
  }
}

function placeBeingRead(places: Place[]): Place | undefined {
  const main = element('#main')
  const { top } = main.getBoundingClientRect()
  const passed = places.findLast(({ target }) => target.getBoundingClientRect().top < top + READING_LINE)

  // What was asked for may be short, or too near the end of the page to come up to the line.
  const asked = places.find(({ target }) => target === landed())
  const offset = asked ? asked.target.getBoundingClientRect().top - top : -1
  const isAtEnd = main.scrollTop + main.clientHeight >= main.scrollHeight - 1
  return offset >= 0 && (offset < READING_LINE || isAtEnd) ? asked : (passed ?? places[0])
}

/** Lists a method's headings and options under its row. */
function unfold({ link, target }: Place): Place[] {
  const list = create('ul', { className: 'landmarks' })
  const inside = target.matches('.member')
    ? elements('.docstring :is(h1,h2,h3,h4,h5,h6,[data-option])[id]', target)
    : []
  if (inside.length > 0) link.after(list)
  return inside.map((landmark) => {
    const textContent = landmark.dataset.option ?? landmark.textContent
    const row = create('a', { href: `#${encodeURIComponent(landmark.id)}`, textContent })
    list.appendChild(create('li', {})).append(row)
    return { link: row, target: landmark }
  })
}

function searchUrl(query: string): string {
  const url = new URL(location.href)
  url.searchParams.set('toc', query)
  return url.href
}
