/** All that the comments on one object say, and the ways in which another object may take it over. */

import { inRelease, type ReleaseId } from '../../src/model/addresses.ts'
import { type Docstring, findTag, NO_DOCSTRING } from '../../src/model/docstring.ts'
import { type Html, joinHtml, relink, textOf, withoutIds } from '../../src/model/html.ts'
import { paragraph } from '../languages/markup/elements.ts'
import { firstSentence } from '../languages/markup/summary.ts'
import type { LinkTarget } from './link-targets.ts'

export interface Description {
  doc: Docstring
  overloads: { signature: string; doc: Docstring }[]
  callSeq: string[]
  yields: string | null
  args: string | null
  /** The method that this one delegates or forwards to. */
  target?: LinkTarget
  /** The method whose signatures tell how to call this one. */
  signedAs?: LinkTarget
}

export const NO_DESCRIPTION: Description = { doc: NO_DOCSTRING, overloads: [], callSeq: [], yields: null, args: null }

export const saysNothing = ({ doc, callSeq }: Description): boolean => !doc.html && !doc.tags.length && !callSeq.length

export function merge(parts: Description[]): Description {
  const [first = NO_DESCRIPTION, second] = parts
  if (!second) return first
  const docs = parts.map(({ doc }) => doc)
  const filled = docs.filter(({ html }) => html)
  const doc = {
    ...(filled[0] ?? first.doc),
    text: filled.map(({ text }) => text).join('\n\n'),
    html: joinHtml(
      filled.map(({ html }) => html),
      '\n',
    ),
    tags: docs.flatMap(({ tags }) => tags),
  }
  return {
    doc,
    overloads: parts.flatMap(({ overloads }) => overloads),
    callSeq: parts.flatMap(({ callSeq }) => callSeq),
    yields: parts.findLast(({ yields }) => yields !== null)?.yields ?? null,
    args: parts.findLast(({ args }) => args !== null)?.args ?? null,
  }
}

/** These say what a namespace is. A later place that opens it says them of what it adds. */
const STANDING = new Set(['abstract', 'api', 'deprecated', 'private', 'since', 'version'])

/** The places that open one namespace, the main one first. What one repeats of another is said once. */
export function mergeOpenings(parts: Description[]): Description {
  if (parts.length < 2) return merge(parts)
  const main = parts.find(({ doc }) => doc.html) ?? parts[0]
  const said = new Set<string>()
  const isNew = (saying: string): boolean => !said.has(saying) && Boolean(said.add(saying))
  const lines = parts.map(({ doc }) => doc.text.replace(/\s+/g, ' ').replace(/\.$/, ''))
  const isRepeat = (line: string): boolean =>
    lines.some((other) => other.length > line.length && other.startsWith(line))
  return merge(
    parts.map((part, at) => {
      const tags = part.doc.tags.filter(
        ({ tag, name, text }) => (part === main || !STANDING.has(tag)) && isNew(`@${tag} ${name} ${text}`),
      )
      const line = lines[at] ?? ''
      return { ...part, doc: { ...part.doc, tags, html: !isRepeat(line) && isNew(line) ? part.doc.html : '' } }
    }),
  )
}

/** With no text of its own, an object is summed up by its first overload, or by what it returns. */
export function summarised(description: Description): Description {
  const { doc, overloads } = description
  const tagged = findTag(doc, 'return')?.html
  const summaryHtml =
    firstSentence(doc.html) || overloads[0]?.doc.summaryHtml || (tagged ? firstSentence(paragraph(tagged)) : '')
  return summaryHtml ? { ...description, doc: { ...doc, summaryHtml, summary: textOf(summaryHtml) } } : description
}

export function mapHtml(doc: Docstring, change: (html: Html) => Html): Docstring {
  const tags = doc.tags.map((tag) => ({
    ...tag,
    html: change(tag.html),
    ...(tag.nameHtml !== undefined && { nameHtml: change(tag.nameHtml) }),
    ...(tag.typesHtml !== undefined && { typesHtml: change(tag.typesHtml) }),
  }))
  return { ...doc, html: change(doc.html), summaryHtml: change(doc.summaryHtml), tags }
}

/** As it must be to stand on another page, which may be in another gem than `release`. */
export function copyOf({ target, signedAs, ...description }: Description, release: ReleaseId | null): Description {
  const overloads = description.overloads.map(({ signature, doc }) => ({ signature, doc: copyOfDoc(doc, release) }))
  return { ...description, doc: copyOfDoc(description.doc, release), overloads }
}

export function copyOfDoc(doc: Docstring, release: ReleaseId | null): Docstring {
  const { place, ...rest } = mapHtml(doc, (html) => copyOfHtml(html, release))
  return release ? rest : { ...rest, place }
}

export function copyOfHtml(html: Html, release: ReleaseId | null): Html {
  return release ? relink(withoutIds(html), (address) => inRelease(release, address)) : withoutIds(html)
}
