/** Renders tags, and links the types in them. */

import type { Markup, Tag } from '../../src/model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe, startsWithBlock, unwrapped } from '../../src/model/html.ts'
import type { WrittenTag } from '../languages/comments/tags.ts'
import { isValueClass, parseType, type TypeNode } from '../languages/comments/types.ts'
import { codeBlock } from '../languages/markup/code.ts'
import { type Context, withoutMentions } from '../languages/markup/context.ts'
import { code, link } from '../languages/markup/elements.ts'
import { braceLink, isPath, isUrl, withoutArguments } from '../languages/markup/references.ts'
import { renderMarkup } from '../languages/markup/render.ts'

export function renderTag(written: WrittenTag, text: string, markup: Markup, context: Context): Tag {
  const { tag, name, types, key } = written
  const render = (source: string, within = context): Html =>
    source ? (markup === 'text' ? escapeHtml(source) : unwrapped(renderMarkup(source, markup, within))) : ''

  function html(): Html {
    if (tag === 'example') return text ? codeBlock(text, 'ruby', context.highlight) : ''
    if (tag !== 'see' || !name) return render(withRemarks(text))
    const title = text && !/\n\n|[{[]/.test(text) ? render(text, withoutMentions(context)) : null
    const target = seeLink(name, title, context)
    if (target === null) return render(`${name} ${text}`.trim())
    return title === null && text ? safe`${target} ${render(text)}` : target
  }

  // The list of `@yield` holds the names of the block's parameters.
  const typesHtml = tag === 'yield' ? types?.map(escapeHtml) : types?.map((type) => linkType(type, context))
  return {
    tag,
    ...(name !== undefined && { name }),
    ...(name && tag === 'example' && { nameHtml: titleHtml(name, render(name, withoutMentions(context))) }),
    ...(types && { types, typesHtml: joinHtml(typesHtml ?? [], ', ') }),
    text,
    html: html(),
    ...(key !== undefined && { key }),
    ...(written.default !== undefined && { default: written.default }),
  }
}

/** A tag that is indented under another is a remark on that one, such as when an option was added. */
const withRemarks = (text: string): string =>
  text.replace(/^ ?@(since|deprecated|note|see|todo)(?=\s)/gm, (_, tag) => `\n${tag[0].toUpperCase()}${tag.slice(1)}:`)

/** A title such as `1. Setting up` is not a list. */
const titleHtml = (title: string, html: Html): Html => (startsWithBlock(html) ? escapeHtml(title) : html)

/** Null where `@see` is followed by prose. */
function seeLink(name: string, title: Html | null, context: Context): Html | null {
  if (isUrl(name) || name.startsWith('file:')) return braceLink(name, title, context)
  const word = /^[\p{L}_][\p{L}\p{N}_]*[?!=]?$/u.test(name)
  const target = withoutArguments(name)
  if (!word && !isPath(target)) return null
  const address = context.links.object(target, word && title !== null)
  if (address) return link(address, title ?? code(name))
  return word && title !== null ? null : joinHtml([code(name), title ?? ''].filter(Boolean), ' ')
}

export function linkType(written: string, context: Context): Html {
  // Two words in a row are a description, not a type.
  const isPhrase = /\w \w/.test(written)
  const render = (node: TypeNode): Html => {
    if (node.kind === 'text') return escapeHtml(node.text)
    if (node.kind === 'name' && isValueClass(node.name)) {
      return link(context.links.object(`::${node.name}`, true), escapeHtml(node.name))
    }
    if (node.kind === 'name') return linkTypeName(node.name, context, isPhrase)
    return joinHtml([escapeHtml(node.open), ...node.members.map(render), escapeHtml(node.close)])
  }
  return joinHtml(parseType(written).map(render))
}

function linkTypeName(name: string, { links }: Context, quietly = false): Html {
  return link(links.object(name, quietly), escapeHtml(name))
}
