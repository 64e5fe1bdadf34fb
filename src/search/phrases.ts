/** What a query has between quotes must stand in a passage word for word, whatever its case and its punctuation. */
import { decodeColumns, listAt } from '../model/columns.ts'
import { bitsOfPair, hashOfWord, PAIRS_ENTRY, type PairColumns, wordsOf } from '../model/text-index.ts'
import type { Release } from '../store/release.ts'

const QUOTED = /["“”]([^"“”]+)["“”]/g
const LETTER = '\\w\\u00c0-\\u1fff'
const UNSPACED = /[\u3000-\uffff]/

export const isQuoted = (query: string): boolean => /(?:^|\s)["“][^"“”]+["”](?:\s|$)/.test(query)

/** The words of each phrase. */
export function phrasesIn(query: string): string[][] {
  return Array.from(query.matchAll(QUOTED), ([, phrase = '']) => wordsOf(phrase)).filter((words) => words.length > 0)
}

/** Finds a phrase in folded text. A word is only letters and digits, so it needs no escaping. */
export function phrasePattern(words: string[]): RegExp {
  const bounded = words.map((word) => (UNSPACED.test(word) ? word : `(?<![${LETTER}])${word}(?![${LETTER}])`))
  return new RegExp(bounded.join(`[^${LETTER}\\u3040-\\ufeff]*`), 'g')
}

/** A test that nearly all passages without the phrases fail, and that reads none of them. */
export async function readPairTest(release: Release, phrases: string[][]): Promise<(passage: number) => boolean> {
  const bytes = phrases.some((words) => words.length > 1) ? await release.bytes(PAIRS_ENTRY) : null
  if (!bytes) return () => true
  const { filters } = decodeColumns<PairColumns>(bytes)
  const hashes = phrases.map((words) => words.map(hashOfWord))
  const pairs = hashes.flatMap((words) => words.slice(1).map((second, at) => [words[at] ?? 0, second] as const))
  return (passage) => {
    const filter = listAt(filters, passage)
    const has = (bit: number): boolean => (((filter[bit >>> 5] ?? 0) >>> (bit & 31)) & 1) === 1
    return pairs.every(([first, second]) => bitsOfPair(first, second, filter.length).every(has))
  }
}
