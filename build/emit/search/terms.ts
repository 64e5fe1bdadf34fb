import { stemmer } from 'stemmer'
import { joinLists } from '../../../src/model/columns.ts'
import {
  MAX_WEIGHT,
  MAX_WORD_LENGTH,
  type TermColumns,
  termsEntryOf,
  WEIGHT_BITS,
  wordsOf,
} from '../../../src/model/text-index.ts'
import type { Excerpt } from './passages.ts'

/** BM25's usual constants: how soon repeating a word stops counting, and how much a long passage is discounted. */
const SATURATION = 1.2
const LENGTH_DISCOUNT = 0.75
/** The words of a title together count as this many of the text. */
const TITLE_COUNT = 12
/** What is left of a score at each standing. */
const STANDING_FACTORS = [1, 1, 0.6, 0.4]
/** What each unit of a subject's weight adds to a score. */
const WEIGHT_FACTOR = 0.04
/** Scores are stored as whole numbers. */
const SCALE = 24

/** The passages that have a term, and how often each has it. */
interface Occurrences {
  passages: number[]
  counts: number[]
}

/** The columns of each terms entry, by its name. The scoring is all done here, so that a search only adds. */
export function termColumns(excerpts: Excerpt[]): Map<string, TermColumns> {
  const { terms, lengths } = countTerms(excerpts)
  const average = lengths.reduce((sum, length) => sum + length, 0) / lengths.length || 1
  const damping = lengths.map((length) => SATURATION * (1 - LENGTH_DISCOUNT + (LENGTH_DISCOUNT * length) / average))
  const factors = excerpts.map(({ subject: { standing, weight } }) => {
    return SCALE * (STANDING_FACTORS[standing] ?? 1) * (1 + WEIGHT_FACTOR * Math.max(weight, 0))
  })
  const postingsOf = ({ passages, counts }: Occurrences): number[] => {
    const rarity = Math.log(1 + (excerpts.length - passages.length + 0.5) / (passages.length + 0.5))
    return passages.map((passage, at) => {
      const count = counts[at] ?? 0
      const score = (rarity * count * (SATURATION + 1)) / (count + (damping[passage] ?? 0))
      const weight = Math.min(Math.max(Math.round(score * (factors[passage] ?? 0)), 1), MAX_WEIGHT)
      return passage * 2 ** WEIGHT_BITS + weight
    })
  }

  const entries = new Map<string, [string, Occurrences][]>()
  for (const term of terms) {
    const name = termsEntryOf(term[0])
    if (!entries.has(name)) entries.set(name, [])
    entries.get(name)?.push(term)
  }
  const columnsOf = (entry: [string, Occurrences][]): TermColumns => ({
    terms: entry.map(([term]) => term).join('\n'),
    postings: joinLists(entry.map(([, occurrences]) => postingsOf(occurrences))),
  })
  return new Map([...entries].map(([name, entry]) => [name, columnsOf(entry)]))
}

function countTerms(excerpts: Excerpt[]): { terms: Map<string, Occurrences>; lengths: number[] } {
  const terms = new Map<string, Occurrences>()
  const byWord = new Map<string, Occurrences[]>()
  const occurrencesOf = (term: string): Occurrences => {
    const occurrences = terms.get(term) ?? { passages: [], counts: [] }
    terms.set(term, occurrences)
    return occurrences
  }
  const count = (word: string, passage: number, times: number): void => {
    let all = byWord.get(word)
    if (!all) {
      all = termsOf(word).map(occurrencesOf)
      byWord.set(word, all)
    }
    all.forEach(({ passages, counts }) => {
      if (passages[passages.length - 1] !== passage) counts[passages.push(passage) - 1] = times
      else counts[counts.length - 1] = (counts[counts.length - 1] ?? 0) + times
    })
  }

  const lengths = excerpts.map(({ words, title }, number) => {
    for (const word of words) count(word, number, 1)
    const humps = title.replace(/(\p{Ll})(\p{Lu})/gu, '$1 $2')
    const share = TITLE_COUNT / humps.split(/[ _]/).length
    for (const word of new Set(wordsOf(`${title} ${humps}`))) count(word, number, share)
    return words.length
  })
  return { terms, lengths }
}

/** `has_many` is found as itself, and by each of its parts. */
function termsOf(word: string): string[] {
  if (word.length > MAX_WORD_LENGTH) return []
  const parts = word.split('_').filter((part) => part !== '')
  return [...new Set([word, ...parts].map((part) => stemmer(part)))]
}
