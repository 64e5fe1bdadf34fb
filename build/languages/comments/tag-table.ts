/** What follows a tag's name. */
export type TagShape = 'text' | 'types' | 'name' | 'types-and-name' | 'title' | 'option' | 'overload'

/** A tag that a gem's `.yardopts` or the operator's config adds. */
export interface CustomTag {
  /** Without its `@`. */
  name: string
  /** The heading to show it under. */
  title?: string
  /** `text` if not given. */
  shape?: TagShape
}

export const YARD_TAGS: ReadonlyMap<string, TagShape> = new Map([
  ['abstract', 'text'],
  ['api', 'text'],
  ['author', 'text'],
  ['deprecated', 'text'],
  ['example', 'title'],
  ['note', 'text'],
  ['option', 'option'],
  ['overload', 'overload'],
  ['param', 'types-and-name'],
  ['private', 'text'],
  ['raise', 'types'],
  ['return', 'types'],
  ['see', 'name'],
  ['since', 'text'],
  ['todo', 'text'],
  ['version', 'text'],
  ['yield', 'types'],
  ['yieldparam', 'types-and-name'],
  ['yieldreturn', 'types'],
])

/** Other tools' words for YARD's tags, and the slips that are as common. `@attribute` and `@type` give a value's type. */
export const SYNONYMS: ReadonlyMap<string, string> = new Map([
  ['parameter', 'param'],
  ['params', 'param'],
  ['returns', 'return'],
  ['attribute', 'return'],
  ['type', 'return'],
  ['options', 'option'],
  ['yields', 'yield'],
  ['raises', 'raise'],
  ['examples', 'example'],
])

/** `@faker.version` is shown as "Faker version". */
export const titleOfTag = (tag: string): string => tag.charAt(0).toUpperCase() + tag.slice(1).replace(/[._-]+/g, ' ')
