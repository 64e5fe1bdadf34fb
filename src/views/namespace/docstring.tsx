import type { Docstring, Tag } from '../../model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import type { Param } from '../../model/registry.ts'
import { DECLARING_TAGS, TAG_TITLES } from '../../model/tag-titles.ts'
import type { Links } from '../../urls/urls.ts'
import { raw } from '../raw.ts'

/** Tags that come before the text, because a reader must not miss them: their title and their tone. */
const NOTICES = new Map([
  ['deprecated', ['Deprecated.', 'caution']],
  ['abstract', ['Abstract.', '']],
  ['note', ['Note:', '']],
  ['todo', ['To do:', 'caution']],
])

/** Tags that show in some other way: as a signature, a label, an attribute or a block of code. */
const SHOWN_ELSEWHERE = new Set(['example', 'private', ...DECLARING_TAGS])

interface DocstringProps {
  doc: Docstring
  /** Of the method, for their defaults. */
  params?: Param[]
  links: Links
}

/** A comment in full, with its tags. */
export function DocstringView({ doc, params = [], links }: DocstringProps) {
  if (doc.html === '' && doc.tags.length === 0) return null
  const notices = doc.tags.map(noticeHtml)
  const examples = doc.tags.map(exampleHtml)
  return (
    <div class="docstring">
      <div class="prose">{raw(links.within(joinHtml([...notices, doc.html, ...examples])))}</div>
      <Tags tags={doc.tags} params={params} links={links} />
    </div>
  )
}

const isPrivateApi = ({ tag, text }: Tag): boolean => tag === 'api' && text === 'private'

function noticeHtml(tag: Tag): Html {
  if (isPrivateApi(tag))
    return safe`<div class="notice quiet"><b>Private API.</b> It may change or go at any time.</div>`
  const [title, tone = ''] = NOTICES.get(tag.tag) ?? []
  return title ? safe`<div class="notice ${escapeHtml(tone)}"><b>${escapeHtml(title)}</b> ${tag.html}</div>` : ''
}

function exampleHtml({ tag, nameHtml = '', html }: Tag): Html {
  if (tag !== 'example') return ''
  return safe`<figure class="example"><figcaption><b>Example</b> ${nameHtml}</figcaption>${html}</figure>`
}

function Tags({ tags, params, links }: { tags: Tag[]; params: Param[]; links: Links }) {
  const listed = tags.filter((tag) => !NOTICES.has(tag.tag) && !SHOWN_ELSEWHERE.has(tag.tag) && !isPrivateApi(tag))
  if (listed.length === 0) return null
  const order = [...TAG_TITLES.keys()]
  const rank = ({ tag }: Tag): number => (TAG_TITLES.has(tag) ? order.indexOf(tag) : order.length)
  const groups = new Map<string, Html>()
  for (const tag of listed.sort((a, b) => rank(a) - rank(b))) {
    const title = titleOf(tag)
    groups.set(title, safe`${groups.get(title) ?? ''}<dd>${tagHtml(tag, params)}</dd>`)
  }
  const html = joinHtml(Array.from(groups, ([title, items]) => safe`<div><dt>${escapeHtml(title)}</dt>${items}</div>`))
  return <dl class="tags">{raw(links.within(html))}</dl>
}

function titleOf({ tag, title, name }: Tag): string {
  if (tag === 'option' && name) return `Options (${name})`
  return title ?? TAG_TITLES.get(tag) ?? `@${tag}`
}

function tagHtml(tag: Tag, params: Param[]): Html {
  if (tag.tag === 'see') return tag.html
  const name = tag.key ?? tag.name
  const param = tag.tag === 'param' ? params.find((candidate) => candidate.name === name) : undefined
  const fallback = tag.default ?? param?.default
  const parts = [
    name && safe`<code class="name">${escapeHtml(name)}</code>`,
    tag.typesHtml && safe`<code class="types">${tag.typesHtml}</code>`,
    fallback && safe`<span class="muted">default <code>${escapeHtml(fallback)}</code></span>`,
  ]
  const head = joinHtml(
    parts.flatMap((part) => part || []),
    ' ',
  )
  return head && tag.html ? safe`${head} <span class="muted">—</span> ${tag.html}` : head || tag.html
}
