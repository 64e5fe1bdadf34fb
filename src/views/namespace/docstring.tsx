import type { Docstring, Tag } from '../../model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import type { Landmarks } from '../../model/landmarks.ts'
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
  /** Given where the comment's options are to have anchors. */
  landmarks?: Landmarks
}

export const isBlank = (doc: Docstring): boolean => doc.html === '' && doc.tags.length === 0

/** A comment in full, with its tags. */
export function DocstringView({ links, ...props }: DocstringProps & { links: Links }) {
  return raw(links.within(docstringHtml(props)))
}

/** The same, with its addresses not yet made into links. */
export function docstringHtml({ doc, params = [], landmarks }: DocstringProps): Html {
  if (isBlank(doc)) return ''
  const text = landmarks?.prose(doc.html) ?? doc.html
  const prose = joinHtml([...doc.tags.map(noticeHtml), text, ...doc.tags.map(exampleHtml)])
  return safe`<div class="docstring"><div class="prose">${prose}</div>${tagsHtml(doc.tags, params, landmarks)}</div>`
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

function tagsHtml(tags: Tag[], params: Param[], landmarks?: Landmarks): Html {
  const listed = tags.filter((tag) => !NOTICES.has(tag.tag) && !SHOWN_ELSEWHERE.has(tag.tag) && !isPrivateApi(tag))
  if (listed.length === 0) return ''
  const order = [...TAG_TITLES.keys()]
  const rank = ({ tag }: Tag): number => (TAG_TITLES.has(tag) ? order.indexOf(tag) : order.length)
  const groups = new Map<string, Html>()
  for (const tag of listed.sort((a, b) => rank(a) - rank(b))) {
    const title = titleOf(tag)
    const option = optionOf(tag, params)
    const anchor = option && landmarks ? landmarks.option(option) : ''
    groups.set(title, safe`${groups.get(title) ?? ''}<dd${anchor}>${tagHtml(tag, params)}</dd>`)
  }
  const html = joinHtml(Array.from(groups, ([title, items]) => safe`<div><dt>${escapeHtml(title)}</dt>${items}</div>`))
  return safe`<dl class="tags">${html}</dl>`
}

/** To a caller, a keyword parameter is an option too. */
function optionOf({ tag, name, key }: Tag, params: Param[]): string | undefined {
  if (tag !== 'param') return key
  const isKeyword = params.some((param) => param.name === name && (param.kind === 'key' || param.kind === 'keyreq'))
  return isKeyword ? `${name}:` : undefined
}

function titleOf({ tag, title, name }: Tag): string {
  if (tag === 'option' && name) return /^opt(?:ion)?s$/.test(name) ? 'Options' : `Options (${name})`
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
