import { escapeHtml, type Html, joinHtml, safe } from '../../../../src/model/html.ts'
import { type Context, withoutMentions } from '../context.ts'
import { code, element, image, link } from '../elements.ts'
import { braceLink, codeSpan, isBraceLink, prose } from '../references.ts'
import { SPAN_START, type Span, spanAt } from './spans.ts'

const MAX_DEPTH = 8
const ELEMENTS: Record<string, 'strong' | 'em' | 'del'> = { b: 'strong', strong: 'strong', s: 'del', del: 'del' }

export function renderInline(text: string, context: Context, depth = 0): Html {
  if (depth > MAX_DEPTH) return escapeHtml(text)
  const pieces: Html[] = []
  let done = 0
  for (const { index } of text.matchAll(SPAN_START)) {
    const span = index >= done ? spanAt(text, index) : null
    const rendered = span && renderSpan(span, context, depth + 1)
    if (!span || rendered === null) continue
    pieces.push(plain(text.slice(done, index), context), rendered)
    done = index + span.length
  }
  return joinHtml([...pieces, plain(text.slice(done), context)])
}

/** Null if it turns out to be plain text. */
function renderSpan({ kind, parts }: Span, context: Context, depth: number): Html | null {
  const { text = '', tag = kind, url = '', label = '', target = '', title = '' } = parts
  const labelled = (written: string): Html => renderInline(written.trim(), withoutMentions(context), depth)
  switch (kind) {
    case 'literal':
      return escapeHtml(text)
    case 'code':
      return typewriter(text, context)
    case 'backticks':
      return codeSpan(text.trim(), context)
    case 'strong':
    case 'em':
    case 'element':
      return element(ELEMENTS[tag.toLowerCase()] ?? 'em', renderInline(text, context, depth))
    case 'break':
      return safe`<br>`
    case 'image':
      return image(url.replaceAll('&amp;', '&'), /\salt=(["'])(.*?)\1/.exec(text)?.[2] ?? '', context)
    case 'link':
      return url.startsWith('rdoc-image:')
        ? picture(url, label, context)
        : link(context.links.url(url), labelled(label))
    case 'url':
      return bareUrl(url, context)
    case 'braces':
      return isBraceLink(target, title) ? braceLink(target, labelled(title) || null, context) : null
  }
}

function plain(text: string, context: Context): Html {
  const [near, tag] = (text.includes('<') && /(<(?:tt|code|b|em)>)\S*/.exec(text)) || []
  if (near) context.warn('markup', `${tag} is not closed`, near)
  return prose(text, context)
}

/** In code, a backslash only keeps a name from being linked, or a mark from being read. */
function typewriter(text: string, context: Context): Html {
  const unescaped = text.replace(/^\\(?=[A-Z]\w|#\w|::)|\\([\\<*_+])/g, '$1')
  return unescaped === text ? codeSpan(text, context) : code(unescaped)
}

function bareUrl(url: string, context: Context): Html {
  if (/^rdoc-image:|^(?:https?|link):.*\.(?:gif|png|jpe?g|bmp)$/.test(url)) return picture(url, '', context)
  return link(context.links.url(url), escapeHtml(url.replace(/^(?:rdoc-\w+|link|mailto):/, '')))
}

/** `rdoc-image:path` or `rdoc-image:path:alt text`. */
function picture(written: string, label: string, context: Context): Html {
  const [, path = '', alt = label] = /^(?:rdoc-image:|link:)?((?:\w+:\/\/[^/]*)?[^:]*)(?::(.*))?/.exec(written) ?? []
  return image(path, alt || (path.split(/[?#]/)[0]?.split('/').pop() ?? ''), context)
}
