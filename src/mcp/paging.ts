/** No answer may flood a client, so a long one comes in pages. */
import { Refusal } from './library.ts'

/** In characters: some 3,000 tokens. */
const PAGE_LENGTH = 12_000

export function pageOf(markdown: string, page = 1): string {
  const pages: string[] = []
  for (let start = 0; start < markdown.length; ) {
    const end = endOfPage(markdown, start)
    pages.push(markdown.slice(start, end))
    start = end
  }
  const text = pages[page - 1]
  if (text === undefined) throw new Refusal(`There is no page ${page}: the last is ${pages.length}.`)
  if (pages.length === 1) return text
  const next = page < pages.length ? ` Ask again with \`page: ${page + 1}\` for the next.` : ''
  return `${text.trimEnd()}\n\n(Page ${page} of ${pages.length}.${next})\n`
}

/** Before a heading if there is one in the page's second half, else between paragraphs, lines or words. */
function endOfPage(markdown: string, start: number): number {
  const limit = start + PAGE_LENGTH
  if (limit >= markdown.length) return markdown.length
  const half = limit - PAGE_LENGTH / 2
  const late = markdown.slice(half, limit)
  for (const [gap, length] of [
    ['\n\n##', 2],
    ['\n\n', 2],
    ['\n', 1],
    [' ', 1],
  ] as const) {
    const at = late.lastIndexOf(gap)
    if (at >= 0) return half + at + length
  }
  return limit
}
