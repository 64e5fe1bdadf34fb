import { stemmer } from 'stemmer'
import { fold } from '../model/name-index.ts'
import type { Mark, Snippet } from './results.ts'

/** A word of a query: how the words that it finds start, and their stem, or null if any word that starts so will do. */
interface SoughtWord {
  start: string
  term: string | null
}

/** A word, or the pattern of a phrase. */
export type Sought = SoughtWord | RegExp

interface Occurrence {
  mark: Mark
  of: Sought
}

const SNIPPET_LENGTH = 160
/** How much stands before the first mark. */
const LEAD = 40
/** For each word, so that a long passage costs no more than a short one. */
const MAX_OCCURRENCES = 12

export function marksIn(text: string, sought: Sought[]): Mark[] {
  return occurrencesIn(text, sought).map(({ mark }) => mark)
}

/** The first stretch of the text that has the most of the words, cut between words. */
export function snippetOf(text: string, sought: Sought[]): Snippet {
  const occurrences = occurrencesIn(text, sought)
  const wordsFrom = (start: number): number => {
    const within = occurrences.filter(({ mark }) => mark[0] >= start && mark[1] <= start + SNIPPET_LENGTH - LEAD)
    return new Set(within.map(({ of }) => of)).size
  }
  let best = { start: 0, words: 0 }
  for (const { mark } of occurrences) {
    const words = best.words < sought.length ? wordsFrom(mark[0]) : 0
    if (words > best.words) best = { start: mark[0], words }
  }

  const from = best.start <= LEAD ? 0 : Math.min(text.indexOf(' ', best.start - LEAD) + 1 || Infinity, best.start)
  const space = text.lastIndexOf(' ', from + SNIPPET_LENGTH)
  const cut = text.length > from + SNIPPET_LENGTH && space > best.start ? space : from + SNIPPET_LENGTH
  const before = from > 0 ? '… ' : ''
  const shift = before.length - from
  return {
    text: `${before}${text.slice(from, cut)}${cut < text.length ? ' …' : ''}`,
    marks: occurrences.flatMap(({ mark: [start, end] }): Mark[] =>
      start >= from && start < cut ? [[start + shift, Math.min(end, cut) + shift]] : [],
    ),
  }
}

function occurrencesIn(text: string, sought: Sought[]): Occurrence[] {
  const folded = fold(text)
  const all = sought.flatMap((of) =>
    of instanceof RegExp ? occurrencesOfPhrase(folded, of) : occurrencesOf(folded, of),
  )
  all.sort((a, b) => a.mark[0] - b.mark[0])
  let end = 0
  return all.filter(({ mark }) => {
    if (mark[0] < end) return false
    end = mark[1]
    return true
  })
}

function occurrencesOfPhrase(folded: string, of: RegExp): Occurrence[] {
  const matches = [...folded.matchAll(of)].slice(0, MAX_OCCURRENCES)
  return matches.map(({ 0: phrase, index }) => ({ mark: [index, index + phrase.length], of }))
}

function occurrencesOf(folded: string, of: SoughtWord): Occurrence[] {
  const found: Occurrence[] = []
  const verdicts = new Map<string, boolean>()
  let at = folded.indexOf(of.start)
  while (at >= 0 && found.length < MAX_OCCURRENCES) {
    let end = at + of.start.length
    while (isInWord(folded, end)) end++
    const word = folded.slice(at, end)
    if (!isInWord(folded, at - 1)) {
      const matches = verdicts.get(word) ?? (of.term === null || word === of.term || stemmer(word) === of.term)
      verdicts.set(word, matches)
      if (matches) found.push({ mark: [at, end], of })
    }
    at = folded.indexOf(of.start, end)
  }
  return found
}

/** An underscore ends a word here, as the index has the parts of `has_many` too. */
const isInWord = (folded: string, at: number): boolean => /[a-z0-9\u00df-\u052f]/.test(folded.charAt(at))
