import type { Address } from './addresses.ts'
import type { Html } from './html.ts'

export type Markup = 'rdoc' | 'markdown' | 'text' | 'html' | 'asciidoc' | 'textile'

/** A range of lines in one of the gem's files, counted from 1. */
export interface Place {
  file: string
  line: number
  endLine: number
}

/** An object named from elsewhere. The address is null where no page for it is known. */
export interface Reference {
  path: string
  address: Address | null
}

export interface Docstring {
  /** The comment as written, without its tags and directives. */
  text: string
  html: Html
  /** The first sentence, as plain text and as inline HTML. */
  summary: string
  summaryHtml: Html
  tags: Tag[]
  markup: Markup
  /** Where the comment stands. */
  place?: Place
  /** Set where a method has no comment, and shows that of the method it overrides. */
  inheritedFrom?: Reference
}

export interface Tag {
  /** Without its `@`. */
  tag: string
  /** The heading that the gem or the operator gave a custom tag. */
  title?: string
  /** A parameter's name, an example's title, an overload's signature, or the target of `@see`. */
  name?: string
  /** An example's title, rendered. */
  nameHtml?: Html
  types?: string[]
  /** The types, linked and joined with commas. */
  typesHtml?: Html
  text: string
  /** The text, rendered: inline HTML if it is one paragraph, highlighted code for `@example`, the link for `@see`. */
  html: Html
  /** Of `@option`. */
  key?: string
  default?: string
}

export const NO_DOCSTRING: Docstring = { text: '', html: '', summary: '', summaryHtml: '', tags: [], markup: 'rdoc' }

export function findTag(doc: Docstring, name: string): Tag | undefined {
  return doc.tags.find((tag) => tag.tag === name)
}
