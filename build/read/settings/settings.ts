import type { Markup } from '../../../src/model/docstring.ts'
import type { CustomTag } from '../../languages/comments/tag-table.ts'

/** How a gem asks to be documented. */
export interface Settings {
  /** The Ruby, C and RBS files to read, sorted. */
  code: string[]
  /** The extra files to show, the README first. */
  documents: string[]
  readme: string | null
  title: string | null
  /** Null where nothing names the markup of the comments. */
  markup: Markup | null
  /** True if every comment is TomDoc. One that looks like it is read so in any gem. */
  tomdoc: boolean
  /** The words that are not to be linked by themselves. */
  unlinked: string[]
  tags: TagSettings
}

/** A value in a file of settings. */
export interface Written {
  value: string
  file: string
  line: number
}

export interface TagSettings {
  custom: CustomTag[]
  /** Tags that are not to be shown. */
  hidden: string[]
  /** Tags that pass from a namespace to its members. */
  transitive: string[]
  /** True if what is inside a `@private` namespace is nodoc too. */
  hidePrivate: boolean
  /** The values of `@api` that make an object nodoc; `''` stands for having none. */
  hiddenApis: string[]
  /** If there are any, every other value of `@api` does. */
  shownApis: string[]
  /** YARD's `--query`: Ruby that an object must satisfy, or be nodoc. */
  queries: Written[]
}
