/**
 * The index across gems: sorted lines, so that any question is one stretch of them. They lie in up to three parts, the
 * newest of them small, so that a new release rewrites little and a request reads little.
 */
import { fold, type Kind } from './name-index.ts'

/** The newest first. */
export type SiteIndex = [recent: Part, middle: Part, base: Part]

/** A tree of values. Each is a JSON array of {@link Shard}s. */
export interface Part {
  shards: Shard[]
  /** How many values lie between these shards and a block: a leaf, and in a large part a directory before it. */
  depth: number
  /** How many characters its lines have. */
  size: number
  /** The gems whose lines here no longer hold. */
  superseded: string[]
}

/**
 * The lines from `first` up to the next shard's. In a leaf the content is a block: those lines, deflated and in base64,
 * so that a request inflates only what it needs, and the API can read leaves in bulk. Elsewhere it is a value's digest.
 */
export type Shard = [first: string, content: string]

/** What a release of Yardarm stored before: deflated leaves, each with a copy of the lines that follow it. */
export interface EarlierSiteIndex {
  /** Its shards lead to directories. `gems` is a value that only that release's reindexing read. */
  base: { shards: Shard[]; gems?: string | null }
  recent: { shards: Shard[]; gems?: string | null }
  superseded: string[]
}

export interface SiteLine {
  term: string
  /** Lower is better. src/model/site-rank.ts spells it. */
  rank: string
  gem: string
  kind: Kind | 'gem'
  /** A path, or whatever the term says. */
  text: string
  signature: string
  summary: string
}

export function encodeLine({ term, rank, gem, kind, text, signature, summary }: SiteLine): string {
  return [term, rank, gem, kind, text, signature, summary].join('\t')
}

export function decodeLine(line: string): SiteLine {
  const [term = '', rank = '', gem = '', kind, text = '', signature = '', summary = ''] = line.split('\t')
  return { term, rank, gem, kind: kind as SiteLine['kind'], text, signature, summary }
}

/** The start of a line, which is all that it takes to seek it. */
export const keyOf = ({ term, rank, gem }: SiteLine): string => `${term}\t${rank}\t${gem}`

/** Quicker than decoding the line. */
export function gemIn(line: string): string {
  const start = line.indexOf('\t', line.indexOf('\t') + 1) + 1
  return line.slice(start, line.indexOf('\t', start))
}

/** Each sort of term has its own first character. */
export const TERMS = {
  /** A name, or one word about a gem. */
  name: (name: string): string => `=${fold(name)}`,
  /** A name with what stands just before it, like `request#params`. `rest` starts with `::`, `#` or `.`. */
  path: (namespace: string, rest: string): string => `:${fold(namespace.split('::').at(-1) + rest)}`,
  /** Two stemmed words about one gem, so that a search for several words is one stretch too. */
  pair: (a: string, b: string): string => (a < b ? `+${a} ${b}` : `+${b} ${a}`),
  /** The text is a gem's best names that start as this one does, with spaces between them. */
  initial: (name: string): string => `~${fold([...name][0] ?? '')}`,
  /** The text is the {@link Dealings} of a gem with this class or module, as JSON. */
  dealings: (path: string): string => `>${path}`,
  /** A gem that depends on this one. The text is its requirement. */
  dependents: (gem: string): string => `<${gem}`,
}

/** What one gem does to a class or module. */
export type Dealings = Partial<Record<Dealing, Some>>

/**
 * `members` have their `#` or `.`, and `mixins` their verb: `include Squish`, or `include ::Comparable` for one from elsewhere. The others are the paths of the gem's
 * namespaces that descend from it, or refine it.
 */
export type Dealing = 'members' | 'mixins' | 'subclasses' | 'included' | 'prepended' | 'extended' | 'refined'

/** The first of a list, and how many were left out. */
export type Some = [names: string[], more: number]

/** The words of a gem's name and summary, in which `_` parts words as `-` does. */
export const inWords = (text: string): string => text.replaceAll('_', ' ')
