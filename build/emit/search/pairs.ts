import { joinLists } from '../../../src/model/columns.ts'
import { bitsOfPair, hashOfWord, type PairColumns } from '../../../src/model/text-index.ts'
import type { Excerpt } from './passages.ts'

/** That is eight bits a pair, which let one wrong pair in twenty through. */
const PAIRS_PER_NUMBER = 4

export function pairColumns(excerpts: Excerpt[]): PairColumns {
  return { filters: joinLists(excerpts.map(({ words }) => filterOf(words.map(hashOfWord)))) }
}

function filterOf(hashes: number[]): number[] {
  const filter = new Array<number>(Math.ceil(hashes.length / PAIRS_PER_NUMBER)).fill(0)
  for (let at = 1; at < hashes.length; at++) {
    for (const bit of bitsOfPair(hashes[at - 1] ?? 0, hashes[at] ?? 0, filter.length)) {
      filter[bit >>> 5] = (filter[bit >>> 5] ?? 0) | (1 << (bit & 31))
    }
  }
  return filter
}
