/** The allow-list that a gem's own HTML must pass. It is close to GitHub's. */

import { decodeHTML, decodeHTMLAttribute } from 'entities/decode'
import xss from 'xss'
import { escapeHtml, type Html } from '../../../src/model/html.ts'
import { balance } from './balance.ts'
import type { Context } from './context.ts'
import { attribute } from './elements.ts'
import { themeOf, withoutPictures } from './themes.ts'

const ELEMENTS =
  `a abbr b bdo blockquote br caption cite code dd del details dfn div dl dt em figcaption figure h1 h2 h3
  h4 h5 h6 hr i img input ins kbd li mark ol p pre q rp rt ruby s samp small span strike strong sub summary sup table
  tbody td tfoot th thead time tr tt u ul var wbr`.split(/\s+/)

const ALLOW_LIST = Object.fromEntries(ELEMENTS.map((name) => [name, []]))

/** These go with all that they hold. */
const DROPPED_WHOLE = /^(?:script|style|head|title|template|svg|math|iframe|object|noscript|textarea|select)$/

/** These go and leave their content. Any other unknown tag is more likely `Array<String>` than HTML, and is shown. */
const DROPPED =
  /^(?:!doctype|html|body|meta|link|base|main|nav|header|footer|section|article|aside|center|font|big|form|label|button|embed|picture|source|video|audio|col|colgroup|marquee)$/

/** As in `Array<Object>`. Nobody writes HTML with one capital. */
const TYPE_ARGUMENT = /^<\/?[A-Z][a-z]+>$/

const ANY = /^/
const NUMBER = /^\d{1,5}%?$/
/** Only the classes that our own markup has, so that a gem cannot dress up as the reader's controls. */
const CLASS =
  /^(?:[kcsynrtvf]|code(?: ruby)?|text|task|only-(?:light|dark)|included|footnotes|footnote-mark|(?:label|note)-list|alert[ -][a-z-]+)$/

const ATTRIBUTES = new Map<string, { on: RegExp; value: RegExp }>([
  ['title', { on: ANY, value: ANY }],
  ['lang', { on: ANY, value: /^[a-z-]+$/i }],
  ['dir', { on: ANY, value: /^(?:ltr|rtl|auto)$/ }],
  ['class', { on: ANY, value: CLASS }],
  ['align', { on: ANY, value: /^(?:left|center|right|top|middle|bottom)$/i }],
  ['aria-label', { on: /^a$/, value: ANY }],
  ['alt', { on: /^img$/, value: ANY }],
  ['width', { on: /^(?:img|td|th)$/, value: NUMBER }],
  ['height', { on: /^img$/, value: NUMBER }],
  ['colspan', { on: /^t[dh]$/, value: NUMBER }],
  ['rowspan', { on: /^t[dh]$/, value: NUMBER }],
  ['start', { on: /^ol$/, value: NUMBER }],
  ['type', { on: /^ol$/, value: /^[1aAiI]$/ }],
  ['open', { on: /^details$/, value: ANY }],
])

const CHECKBOX = /^<input type="checkbox" disabled aria-label="(?:Done" checked|To do")>$/

/** `made` holds the addresses, and the ids after `id `, that are already ours. */
export function sanitise(html: string, context: Context, made = new Set<string>()): Html {
  let dropping: string | null = null
  let hasId = false

  function onTag(tag: string, written: string, { isClosing, isWhite }: { isClosing?: boolean; isWhite?: boolean }) {
    hasId = false
    if (dropping !== null) {
      if (isClosing && tag === dropping) dropping = null
      return ''
    }
    if (TYPE_ARGUMENT.test(written)) return escapeHtml(written)
    if (DROPPED_WHOLE.test(tag)) {
      if (!isClosing && !written.endsWith('/>') && closes(tag)) dropping = tag
      return ''
    }
    if (tag === 'input') return CHECKBOX.test(written) ? written : ''
    if (isWhite) return undefined
    return DROPPED.test(tag) || /\w=/.test(written) ? '' : escapeHtml(decodeHTML(written))
  }

  const lower = html.toLowerCase()
  const closed = new Map<string, boolean>()
  /** Prose that only names `<script>` must not lose all that follows. */
  function closes(tag: string): boolean {
    closed.set(tag, closed.get(tag) ?? lower.includes(`</${tag}`))
    return closed.get(tag) === true
  }

  function allowedValue(tag: string, name: string, value: string): string | null {
    if (name === 'href' && tag === 'a') return made.has(value) ? value : context.links.url(value)
    if (name === 'src' && tag === 'img') return made.has(value) ? value : context.links.image(value)
    if (name === 'id') {
      if (hasId || !value) return null
      hasId = true
      return made.delete(`id ${value}`) ? value : context.anchors.claim(value)
    }
    const rule = ATTRIBUTES.get(name)
    return rule?.on.test(tag) && rule.value.test(value) ? value : null
  }

  function onTagAttr(tag: string, written: string, value: string): string {
    const name = tag === 'a' && written === 'name' ? 'id' : written
    const decoded = decodeHTMLAttribute(value)
    const { url, only } = name === 'src' ? themeOf(decoded) : { url: decoded, only: null }
    const allowed = allowedValue(tag, name, url)
    return allowed === null ? '' : `${name}="${escapeHtml(allowed)}"${attribute('class', only)}`
  }

  const escapeText = (text: string): Html => (dropping === null ? escapeHtml(decodeHTML(text)) : '')
  return balance(
    xss(withoutPictures(html), { allowList: ALLOW_LIST, onTag, onTagAttr, escapeHtml: escapeText, css: false }) as Html,
  )
}

/** For a markup that may hold HTML. `render` passes that to `unchecked`, and the whole is then sanitised. */
export function withRawHtml(
  render: (unchecked: (html: string) => Html) => Html,
  context: Context,
  made: Set<string>,
): Html {
  let needsSanitising = false
  const html = render((written) => {
    needsSanitising = true
    return written as Html
  })
  return needsSanitising ? sanitise(html, context, made) : html
}
