/** Full-text search: the passages that have every word of a query, those that it says most of first. */
import { stemmer } from 'stemmer'
import { decodeColumns, listAt } from '../model/columns.ts'
import { fold } from '../model/name-index.ts'
import {
  MAX_WEIGHT,
  PASSAGES_ENTRY,
  PASSAGES_PER_ENTRY,
  type Passage,
  TERMS_ENTRY,
  type TermColumns,
  tellingWords,
  termsEntryOf,
  WEIGHT_BITS,
  wordsOf,
} from '../model/text-index.ts'
import type { Release } from '../store/release.ts'
import { phrasePattern, phrasesIn, readPairTest } from './phrases.ts'
import type { Hit, Range, Window } from './results.ts'
import { marksIn, type Sought, snippetOf } from './snippets.ts'

const MAX_WORDS = 8
/** How many terms an unfinished word may stand for. */
const MAX_COMPLETIONS = 32
/** How many of the best passages are read, to see if they have a phrase. */
const MAX_READ = 100

/** Passages by their numbers, best first. */
export interface FoundText {
  passages: number[]
  sought: Sought[]
}

export async function findText(release: Release, query: string): Promise<FoundText> {
  const words = tellingWords(wordsOf(query)).slice(0, MAX_WORDS)
  const phrases = phrasesIn(query)
  if (phrases.length === 0) return findWords(release, words)

  const [found, hasPairs] = await Promise.all([findWords(release, words), readPairTest(release, phrases)])
  const likely = found.passages.filter(hasPairs).slice(0, MAX_READ)
  const patterns = phrases.map(phrasePattern)
  const texts = (await readPassages(release, likely)).map(({ text }) => fold(text))
  const quoted = phrases.flat()
  return {
    passages: likely.filter((_, at) => patterns.every((pattern) => (texts[at] ?? '').search(pattern) >= 0)),
    sought: [...patterns, ...found.sought.filter((_, at) => !quoted.includes(words[at] ?? ''))],
  }
}

async function findWords(release: Release, words: string[]): Promise<FoundText> {
  const lookups = await Promise.all(words.map((word, at) => lookUp(release, word, at === words.length - 1)))
  const [rarest, ...others] = lookups.map(({ weights }) => weights).sort((a, b) => a.size - b.size)
  const scores = rarest ?? new Map<number, number>()
  for (const weights of others) {
    for (const [passage, score] of scores) {
      const weight = weights.get(passage)
      if (weight === undefined) scores.delete(passage)
      else scores.set(passage, score + weight)
    }
  }
  const ranked = [...scores].sort((a, b) => b[1] - a[1] || a[0] - b[0])
  return { passages: ranked.map(([passage]) => passage), sought: lookups.map(({ sought }) => sought) }
}

/** The last word may still be being typed: if it is no term, it stands for those that start with it. */
async function lookUp(
  release: Release,
  word: string,
  last: boolean,
): Promise<{ sought: Sought; weights: Map<number, number> }> {
  const term = stemmer(word)
  const bytes = await release.bytes(TERMS_ENTRY, termsEntryOf(term))
  const weights = new Map<number, number>()
  if (!bytes) return { sought: { start: word, term }, weights }

  const columns = decodeColumns<TermColumns>(bytes)
  const terms = columns.terms.split('\n')
  const unfinished = last && !terms.includes(term)
  const lines = unfinished ? completions(terms, word) : [terms.indexOf(term)].filter((line) => line >= 0)
  for (const line of lines) {
    for (const posting of listAt(columns.postings, line)) {
      const passage = posting >>> WEIGHT_BITS
      weights.set(passage, Math.max(posting & MAX_WEIGHT, weights.get(passage) ?? 0))
    }
  }
  return { sought: unfinished ? { start: word, term: null } : { start: sharedStart(word, term), term }, weights }
}

function completions(terms: string[], word: string): number[] {
  return [...terms.keys()].filter((line) => terms[line]?.startsWith(word)).slice(0, MAX_COMPLETIONS)
}

/** A stem's last letter may not be in its words: `queri` stands for `query` too. */
function sharedStart(word: string, term: string): string {
  return term.length > 2 && word.startsWith(term.slice(0, -1)) ? term.slice(0, -1) : term
}

export async function textWindow(release: Release, found: FoundText, { offset, limit }: Range): Promise<Window> {
  const passages = await readPassages(release, found.passages.slice(offset, offset + limit))
  return { total: found.passages.length, offset, hits: passages.map((passage) => hitOf(passage, found.sought)) }
}

async function readPassages(release: Release, numbers: number[]): Promise<Passage[]> {
  const entryOf = (passage: number): number => Math.floor(passage / PASSAGES_PER_ENTRY)
  const entries = [...new Set(numbers.map(entryOf))]
  const read = new Map(
    await Promise.all(entries.map(async (entry) => [entry, await readEntry(release, entry)] as const)),
  )
  return numbers.flatMap((passage) => read.get(entryOf(passage))?.[passage % PASSAGES_PER_ENTRY] ?? [])
}

async function readEntry(release: Release, entry: number): Promise<Passage[]> {
  const bytes = await release.bytes(PASSAGES_ENTRY, String(entry))
  return bytes ? JSON.parse(new TextDecoder().decode(bytes)) : []
}

function hitOf({ text, ...named }: Passage, sought: Sought[]): Hit {
  return { ...named, marks: marksIn(named.name, sought), snippet: snippetOf(text, sought) }
}
