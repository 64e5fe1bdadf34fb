/** Finds a name across gems: whole, unfinished, in words or misspelt. */
import { stemmer } from 'stemmer'
import { DOUBLING, fold, letterSet, listOf } from '../model/name-index.ts'
import { inWords, type SiteLine, TERMS } from '../model/site-index.ts'
import { tellingWords, wordsOf } from '../model/text-index.ts'
import type { Pattern } from './query.ts'
import { type Candidate, type Finder, STANDINGS } from './site-finder.ts'
import { costOf, mayBeMisspelt, spellingOf } from './spelling.ts'

/** How many gems' names are looked through for one that is spelt nearly so. */
const GEMS_FOR_SPELLING = 300
const PAGE = 50
/** Whoever writes several words is more likely after a gem than whoever writes one. */
const PHRASE_MERIT = 6 * DOUBLING
/** More than the weights of two names can differ. */
const MISCAST_COST = 50 * DOUBLING

export async function findName(finder: Finder, { text, scope, anchored }: Pattern): Promise<Candidate[]> {
  if (text === '') return []
  if (text.includes(' ')) return findWords(finder, text)
  const inScope = ({ kind }: SiteLine): boolean => !scope || kind.startsWith(`${scope}-`)
  const found = await finder.starting(TERMS.name(text), inScope)
  const all = found.concat(await likeliestEnding(finder, text, found, inScope))
  for (const candidate of all) candidate.merit -= miscastCost(candidate, anchored)
  return all
}

/** Whoever writes a capital is after a class, and whoever writes none after a method or a gem. */
function miscastCost({ kind }: SiteLine, isCapital: boolean): number {
  const list = kind === 'gem' ? 'gems' : listOf(kind)
  if (isCapital) return list === 'methods' || list === 'gems' ? 4 * MISCAST_COST : 0
  if (list === 'constants') return 4 * MISCAST_COST
  return list === 'methods' || list === 'gems' ? 0 : 5 * DOUBLING
}

/** More names start with `wh` than can be read, and they are in the alphabet's order. Much used gems tell the best. */
async function likeliestEnding(
  finder: Finder,
  text: string,
  found: Candidate[],
  accepts: (line: SiteLine) => boolean,
): Promise<Candidate[]> {
  const hasEnough = found.filter(({ standing }) => standing < STANDINGS.started).length >= PAGE
  if (!finder.more || hasEnough || !(finder.knowsDependents || finder.bounds.gems?.size)) return []
  const start = fold(text)
  const name = (await namesLike(finder, text)).find((other) => other !== start && other.startsWith(start))
  return name ? finder.starting(TERMS.name(text), accepts, `${TERMS.name(name)}\t`) : []
}

/** `has many` may be a method's name, and `http client` what a gem is. */
async function findWords(finder: Finder, text: string): Promise<Candidate[]> {
  const [names, gems] = await Promise.all([
    finder.starting(TERMS.name(text.replaceAll(' ', '_'))),
    findGems(finder, text),
  ])
  return [...names, ...gems]
}

/** The two longest words are looked up, as they are likely the rarest, and the gems found are tested for the others. */
async function findGems(finder: Finder, text: string): Promise<Candidate[]> {
  const words = tellingWords(wordsOf(inWords(text)))
  const stems = [...new Set(words.map((word) => stemmer(word)))]
  const [first, second, ...others] = stems.sort((a, b) => b.length - a.length)
  if (!first) return []
  if (!second) {
    const found = await finder.starting(TERMS.name(words[0] ?? first))
    return found.map((candidate) => ({ ...candidate, standing: candidate.standing + STANDINGS.exact }))
  }
  const starts = others.map((stem) => (stem.length > 3 ? stem.slice(0, -1) : stem))
  const accepts = ({ gem, summary }: SiteLine): boolean =>
    starts.every((start) => fold(`${gem} ${summary}`).includes(start))
  const found = await finder.starting(TERMS.pair(first, second), accepts)
  return found.map((candidate) => ({ ...candidate, merit: candidate.merit + PHRASE_MERIT }))
}

/** The name that a misspelt one most likely means, folded. Its first letter must be right, or swapped with the next. */
export async function nearName(finder: Finder, typed: string): Promise<string | null> {
  const spelling = { ...spellingOf(typed), pieces: [] }
  if (spelling.slips === 0) return null
  const swapped = spelling.folded.charAt(1) + spelling.folded.charAt(0) + spelling.folded.slice(2)
  let best: { name: string; cost: number } | null = null
  for (const name of await namesLike(finder, typed)) {
    if (Math.abs(name.length - typed.length) > spelling.slips || !mayBeMisspelt(spelling, letterSet(name))) continue
    const cost = costOf(spelling, name)
    if (cost && (!best || cost < best.cost)) best = { name, cost }
  }
  if (best) return best.name
  return (await finder.few(TERMS.name(swapped), 1)).length > 0 ? swapped : null
}

/** Names with the same first letter, those of the most depended-on gems first. */
async function namesLike(finder: Finder, name: string): Promise<string[]> {
  return (await finder.few(TERMS.initial(name), GEMS_FOR_SPELLING)).flatMap(({ text }) => text.split(' '))
}
