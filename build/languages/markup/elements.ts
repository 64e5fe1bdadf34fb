/** The HTML that more than one markup makes. */

import type { Address } from '../../../src/model/addresses.ts'
import { escapeHtml, type Html, joinHtml, safe, withoutLinks } from '../../../src/model/html.ts'
import type { Context } from './context.ts'
import { themeOf } from './themes.ts'

export type Alignment = 'left' | 'center' | 'right' | null

export const INCLUDED = safe`<div class="included">`

export function attribute(name: 'title' | 'align' | 'start' | 'class', value: string | null | undefined): Html {
  return value ? safe` ${escapeHtml(name)}="${escapeHtml(value)}"` : ''
}

/** A link that leads nowhere keeps its text. */
export function link(address: Address | null, label: Html, title?: string | null): Html {
  if (address === null) return label
  return safe`<a href="${escapeHtml(address)}"${attribute('title', title)}>${withoutLinks(label)}</a>`
}

export function image(written: string, alt: string, { links }: Context, title?: string | null): Html {
  const { url, only } = themeOf(written)
  const address = links.image(url)
  if (address === null) return escapeHtml(alt)
  return safe`<img src="${escapeHtml(address)}" alt="${escapeHtml(alt)}"${attribute('title', title)}${attribute('class', only)}>`
}

export const code = (text: string): Html => safe`<code>${escapeHtml(text)}</code>`

/** A `p` cannot hold the blocks that `{include:...}` brings. */
export function paragraph(inner: Html): Html {
  return inner.includes(INCLUDED) ? safe`<div>${inner}</div>` : safe`<p>${inner}</p>`
}

/** An element with no attributes. */
export function element(name: 'strong' | 'em' | 'del', inner: Html): Html {
  return safe`<${escapeHtml(name)}>${inner}</${escapeHtml(name)}>`
}

export function table(head: Html[], rows: Html[][], alignments: Alignment[]): Html {
  const row = (cells: Html[], tag: Html): Html =>
    safe`<tr>${joinHtml(cells.map((cell, at) => safe`<${tag}${attribute('align', alignments[at])}>${cell}</${tag}>`))}</tr>`
  const body = joinHtml(
    rows.map((cells) => row(cells, safe`td`)),
    '\n',
  )
  return safe`<table><thead>${row(head, safe`th`)}</thead>\n${body && safe`<tbody>${body}</tbody>`}</table>`
}

export const ALERT_KIND = /^(?:note|tip|important|warning|caution)$/

/** A passage that is set apart under its kind, as GitHub shows one. */
export function alert(kind: string, body: Html): Html {
  const title = safe`<p class="alert-title">${escapeHtml(kind.charAt(0).toUpperCase() + kind.slice(1))}</p>`
  return safe`<div class="alert alert-${escapeHtml(kind)}">${title}\n${body}</div>`
}
