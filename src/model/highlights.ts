/** What the build picks out for a page to begin with. Releases from Yardarm 0.1 have none of it. */
import type { Address } from './addresses.ts'
import type { Place } from './docstring.ts'
import type { Html } from './html.ts'

export interface PageHighlights {
  /** Of a large class, the methods that the gem's docs use most, each named with its `#` or `.`. */
  mostUsed?: { name: string; address: Address }[]
  /** The highlighted code of short methods that have no text, by {@link placeKey}. */
  shortSources?: Record<string, Html>
}

/** Where to start reading a release. */
export interface Start {
  /** The most used first, each with its first sentence as plain text. */
  namespaces: { path: string; summary: string }[]
  /** The path of a method that is much used. */
  method?: string
}

export const placeKey = ({ file, line, endLine }: Place): string => `${file}:${line}-${endLine}`
