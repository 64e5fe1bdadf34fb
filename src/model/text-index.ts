/** The full-text index of a release: its passages, a few to an entry, and an entry of terms for each initial. */
import { fold, type Named } from './name-index.ts'

export const PASSAGES_ENTRY = 'search-passages'
export const TERMS_ENTRY = 'search-terms'
export const PAIRS_ENTRY = 'search-pairs'
export const PASSAGES_PER_ENTRY = 16

/** A comment, or what stands under one heading, as plain text. */
export interface Passage extends Named {
  text: string
  signature?: string
  /** Of a part of a class's comment. */
  heading?: string
}

export interface TermColumns {
  /** Stemmed words, one to a line. */
  terms: string
  /** A list of postings for each term. */
  postings: Uint32Array
}

/** A posting is a passage's number, and in its lowest bits how much the term tells of that passage. */
export const WEIGHT_BITS = 10
export const MAX_WEIGHT = (1 << WEIGHT_BITS) - 1

/** For finding phrases. The first release stored none. */
export interface PairColumns {
  /** For each passage, a Bloom filter of the pairs of words that follow one another in it. */
  filters: Uint32Array
}

/** FNV-1a. */
export function hashOfWord(word: string): number {
  let hash = 0x811c9dc5
  for (let at = 0; at < word.length; at++) hash = Math.imul(hash ^ word.charCodeAt(at), 0x01000193)
  return hash
}

/** The bits that a pair sets in a filter of so many numbers, given the hashes of its words. */
export function bitsOfPair(first: number, second: number, numbers: number): [number, number] {
  const hash = Math.imul(Math.imul(first, 31) ^ second, 0x9e3779b1)
  return [(hash >>> 8) % (32 * numbers), (Math.imul(hash ^ (hash >>> 15), 0x85ebca6b) >>> 8) % (32 * numbers)]
}

/** A longer word is data, which nobody searches for. */
export const MAX_WORD_LENGTH = 64

export function termsEntryOf(term: string): string {
  return /^[a-z]/.test(term) ? term.charAt(0) : ''
}

/** An identifier such as `has_many` is one word. Han and kana, which are written with no spaces, go by the character. */
const WORD =
  /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}]|(?:(?![\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}])[\p{L}\p{M}\p{N}_])+/gu
const ASCII_WORD = /\w+/g

export function wordsOf(text: string): string[] {
  return fold(text).match(/[\u00c0-\u1fff\u3000-\uffff]/.test(text) ? WORD : ASCII_WORD) ?? []
}

const STOP_WORDS = new Set(
  'a an and are as at be by can do does for from how i in is it my of on or that the this to what with'.split(' '),
)

/** Leaves out the words that say nothing, unless there are no others. */
export function tellingWords(words: string[]): string[] {
  const telling = words.filter((word) => !STOP_WORDS.has(word))
  return [...new Set(telling.length > 0 ? telling : words)]
}
