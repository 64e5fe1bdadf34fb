/**
 * The index across gems: sorted lines, cut into leaves. Any query is one stretch of lines, so it reads one leaf of the
 * large base, which is seldom rewritten, and one of the small part that holds the gems that have changed since.
 */
import { fold, type Kind } from './name-index.ts'

export interface SiteIndex {
  /** Each of these values is a JSON array of the {@link Shard}s of some leaves. */
  base: Part
  /** These values are leaves. */
  recent: Part
  /** The gems whose lines in the base no longer hold. */
  superseded: string[]
}

export interface Part {
  shards: Shard[]
  /** The digest of a list of its gems and their releases, which only reindexing reads. Null if it has none. */
  gems: string | null
  /** How many characters its lines have. */
  size: number
}

/** A value, and the {@link placeOf} of its first line. */
export type Shard = [first: string, digest: string]

/**
 * A leaf is deflated text: its own lines, an empty line, and a copy of the lines that follow, so that a stretch that
 * starts at its very end is still worth reading.
 */
export const LEAF_OVERLAP = '\n\n'

export interface SiteLine extends Place {
  /** Lower is better. */
  rank: string
  gem: string
  kind: Kind | 'gem'
  /** A path, or a gem's summary. */
  text: string
}

/** Where in the index to look. */
export interface Place {
  term: string
  /** The parts of a namespace that the term leaves out, the innermost first. */
  outer: string
}

export const placeOf = ({ term, outer }: Place): string => (outer ? `${term}\t${outer}` : term)

export function encodeLine({ term, outer, rank, gem, kind, text }: SiteLine): string {
  return [term, outer, rank, gem, kind, text].join('\t')
}

export function decodeLine(line: string): SiteLine {
  const [term = '', outer = '', rank = '', gem = '', kind, text = ''] = line.split('\t')
  return { term, outer, rank, gem, kind: kind as SiteLine['kind'], text }
}

/** Terms are of three sorts, each with its own first character. This one is a name, or one word about a gem. */
export const byName = (name: string): Place => ({ term: `=${fold(name)}`, outer: '' })

/** A name with what stands just before it, like `request#params`. `rest` starts with `::`, `#` or `.`. */
export function byPath(namespace: string, rest: string): Place {
  const [last = '', ...outer] = fold(namespace).split('::').reverse()
  return { term: `:${last}${fold(rest)}`, outer: outer.map((part) => `${part} `).join('') }
}

/** Two stemmed words about one gem, so that a search for several words is one stretch too. */
export const byPair = (a: string, b: string): Place => ({ term: a < b ? `+${a} ${b}` : `+${b} ${a}`, outer: '' })

/** The words of a gem's name and summary, in which `_` parts words as `-` does. */
export const inWords = (text: string): string => text.replaceAll('_', ' ')
