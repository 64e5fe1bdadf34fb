import { withAnchor } from '../../../src/model/addresses.ts'
import type { Tag } from '../../../src/model/docstring.ts'
import { escapeHtml, type Html, joinHtml, lineOf, safe, sectionsOf } from '../../../src/model/html.ts'
import { type Passage, wordsOf } from '../../../src/model/text-index.ts'
import { glossOf } from './glosses.ts'
import type { Subject } from './subjects.ts'

/** A passage, with what its rank depends on. */
export interface Excerpt {
  passage: Passage
  /** Of its text. */
  words: string[]
  /** Its subject's name, or its heading. A word counts for more here. */
  title: string
  subject: Subject
}

/** A member is one passage. A document, or the comment of a class, is one for each heading. */
export function excerptsOf(subject: Subject): Excerpt[] {
  const { named, texts, member } = subject
  if (texts.every(({ html, tags }) => html === '' && tags.length === 0)) return []
  const html = joinHtml(
    texts.map((text) => text.html),
    ' ',
  )
  const { opening, sections } = member ? { opening: html, sections: [] } : sectionsOf(html)
  const tags = texts.flatMap((text) => text.tags.map(tagHtml))
  const text = lineOf(joinHtml([opening, ...tags], ' '))
  const signature = glossOf(subject).signature || undefined
  const first = text === '' ? [] : [excerptOf({ text, signature, ...named }, named.name, subject)]
  return [
    ...first,
    ...sections.map((section) =>
      sectionExcerpt(subject, section.anchor, lineOf(section.heading), lineOf(section.body)),
    ),
  ]
}

function sectionExcerpt(subject: Subject, anchor: string, title: string, body: string): Excerpt {
  const { named } = subject
  const address = withAnchor(named.address, anchor)
  const shown =
    named.kind === 'document'
      ? { name: title || named.name, text: body }
      : { heading: title, text: `${title}: ${body}` }
  return excerptOf({ ...named, address, ...shown }, title, subject)
}

function excerptOf(passage: Passage, title: string, subject: Subject): Excerpt {
  return { passage, words: wordsOf(passage.text), title, subject }
}

/** An overload's text is a docstring of its own, and a tag with no text says nothing. */
function tagHtml({ tag, name, html }: Tag): Html {
  if (tag === 'overload' || html === '') return ''
  return tag === 'param' && name ? safe`${escapeHtml(name)}: ${html}` : html
}
