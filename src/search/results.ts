/** What the lists and the searches give to the views. */
import type { Gloss } from '../model/glosses.ts'
import type { Named } from '../model/name-index.ts'
import type { ListName } from '../model/stored.ts'

/** A stretch of text that matches the query, in code units. Marks come in order and never overlap. */
export type Mark = [start: number, end: number]

/** Plain text from around what a full-text search found. */
export interface Snippet {
  text: string
  marks: Mark[]
}

/** One row of a list, or one result. */
export interface Hit extends Named, Gloss {
  /** In the name. */
  marks: Mark[]
  /** The class or module that the query named, where that only inherits this method. */
  through?: string
  /** The option by which this method was found. */
  option?: string
  /** The heading in a class's comment that the snippet stands under. */
  heading?: string
  snippet?: Snippet
}

/** The part of a long list that is wanted. */
export interface Range {
  offset: number
  limit: number
}

/** A part of a long list. More follow while `offset + hits.length < total`. */
export interface Window {
  total: number
  offset: number
  hits: Hit[]
}

export type SearchList = ListName | 'text'

export interface SearchRequest extends Range {
  query: string
  /** Null for all names. */
  list: SearchList | null
  /** Also look in the other lists if this one has no more matches than `limit`, or if one has a better match. */
  widen?: boolean
}

/** What another list holds for a query: how many matches, and the best few. */
export interface Elsewhere {
  list: SearchList
  total: number
  hits: Hit[]
  /** Set if its best match is better than any in the list that was searched. */
  leads?: true
}

export interface Results extends Window {
  /** Where nothing matches: the other lists in which something does, best first; failing those, the text if it does. */
  elsewhere: Elsewhere[]
  /** Where no name matches in any list: near spellings, and what the query may abbreviate. */
  near: Hit[]
}
