/** A result of a search opens with `?mark=` for each word that was found. They are marked, and the best is shown. */
import { landed } from './anchors.ts'
import { element, when } from './elements.ts'

const HEADING = 'h1, h2, h3, h4, h5, h6'
const BLOCK = `p, li, dt, dd, pre, td, ${HEADING}`

export function startMarks(): void {
  when('yardarm:place', () => {
    const url = new URL(location.href)
    const words = url.searchParams.getAll('mark').filter((word) => /[\p{L}\p{N}]/u.test(word))
    if (words.length === 0) return
    // The address that a reader copies is the page's own.
    url.searchParams.delete('mark')
    history.replaceState(history.state, '', url)
    element('#main').dataset.page = url.pathname + url.search
    showBest(mark(textsAt(landed()), words))
  })
}

/** The text of a member, or from a heading or the top of the page up to the next heading. */
function textsAt(target: HTMLElement | null): Text[] {
  const isMember = target !== null && !target.matches(HEADING)
  const walker = document.createTreeWalker(isMember ? target : element('#main'), NodeFilter.SHOW_TEXT)
  if (target) walker.currentNode = target
  const texts: Text[] = []
  for (let text = walker.nextNode(); text instanceof Text; text = walker.nextNode()) {
    const heading = text.parentElement?.closest(HEADING)
    if (target && !isMember && heading && heading !== target) break
    if (text.parentElement?.checkVisibility()) texts.push(text)
  }
  return texts
}

/** A phrase may run through several elements, so it is sought in all the text at once. */
function mark(texts: Text[], words: string[]): HTMLElement[] {
  const spaced = words.map((word) => word.replace(/[^\p{L}\p{N}_]+/gu, '\\W+'))
  const pattern = new RegExp(`(?<![a-z\\d])(?:${spaced.join('|')})(?![a-z\\d])`, 'gi')
  const matches = [
    ...texts
      .map(({ data }) => data)
      .join(' ')
      .matchAll(pattern),
  ].reverse()
  const marks: HTMLElement[] = []
  let offset = 0
  for (const text of texts) {
    const start = offset
    offset += text.length + 1
    for (const { 0: found, index } of matches) {
      const [from, to] = [Math.max(index - start, 0), Math.min(index + found.length - start, text.length)]
      if (from >= to) continue
      const range = new Range()
      range.setStart(text, from)
      range.setEnd(text, to)
      const marked = document.createElement('mark')
      range.surroundContents(marked)
      marks.push(marked)
    }
  }
  return marks
}

/** The first block that has the most of the words. Of equals, a term that is being defined comes first. */
function showBest(marks: HTMLElement[]): void {
  const blocks = [...new Set(marks.map((marked) => marked.closest(BLOCK) ?? marked))]
  const scoreOf = (block: Element): number => {
    const words = [...block.querySelectorAll('mark')].map(({ textContent }) => textContent.toLowerCase())
    return new Set(words).size + (block.matches('dt') ? 0.5 : 0)
  }
  const best = blocks.sort((a, b) => scoreOf(b) - scoreOf(a))[0]?.querySelector('mark')
  if (best && best.getBoundingClientRect().bottom > 0.7 * innerHeight) best.scrollIntoView({ block: 'center' })
}
