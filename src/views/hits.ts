/** What every view of a result shares. */
import type { Address } from '../model/addresses.ts'
import type { Hit, Snippet } from '../search/results.ts'

const MAX_MARKS = 6

/** Tells the page's script which words to mark and scroll to. */
export function addressOfHit({ address, option, snippet }: Hit): Address {
  const words = option ? [option] : (snippet?.marks.map((mark) => snippet.text.slice(...mark).toLowerCase()) ?? [])
  if (words.length === 0) return address
  const query = new URLSearchParams([...new Set(words)].slice(0, MAX_MARKS).map((word) => ['mark', word]))
  return address.replace(/(?=#)|$/, `?${query}`)
}

/** Why it was found, where its name does not say, or else its first sentence. */
export function aboutHit({ option, snippet, summary = '' }: Hit): Snippet | undefined {
  const lead = 'Takes '
  if (option) return { text: `${lead}:${option}. ${summary}`, marks: [[lead.length, `${lead}:${option}`.length]] }
  return snippet ?? (summary ? { text: summary, marks: [] } : undefined)
}
