import type { Address } from '../../../src/model/addresses.ts'
import type { Html } from '../../../src/model/html.ts'
import type { Warning } from '../../base/problems.ts'
import type { TimeLimit } from '../../base/time-limit.ts'
import type { Anchors } from './anchors.ts'
import type { Highlighter } from './code.ts'
import type { Converters } from './converters.ts'
import type { Wording } from './wording.ts'

/** What the names and URLs in one text stand for. Those that the author meant as links warn if they are dead. */
export interface Links {
  /** An object that is named in a link or a type. */
  object(name: string, quietly?: boolean): Address | null
  /** An object that prose happens to name. */
  mention(name: string, wording: Wording): Address | null
  url(written: string): Address | null
  image(written: string): Address | null
  /** The text of an object, or of `file:NAME`. */
  include(target: string): Html | null
}

/** All that rendering a text needs from outside it. */
export interface Context {
  links: Links
  /** Those of the page that the text will be on. */
  anchors: Anchors
  /** The names that have been linked by themselves since the last heading. Once is enough. */
  linked: Set<string>
  /** False in a document, which reads as it would on GitHub. */
  inComment: boolean
  highlight: Highlighter
  converters: Converters
  within: TimeLimit
  /** `near` is a piece of the text, by which the line is found. */
  warn(kind: Warning['kind'], message: string, near: string): void
}

/** For a heading, which begins a new passage. */
export function inHeading(context: Context): Context {
  context.linked.clear()
  return withoutMentions(context)
}

/** For the label of a link, or a title, which holds no link that the author did not write. */
export function withoutMentions(context: Context): Context {
  return mentioning(context, () => false)
}

/** Links only some of the names that a text happens to hold. */
export function mentioning(context: Context, isMeant: (name: string) => boolean): Context {
  const { links } = context
  const mention: Links['mention'] = (name, wording) => (isMeant(name) ? links.mention(name, wording) : null)
  return { ...context, links: { ...links, mention } }
}
