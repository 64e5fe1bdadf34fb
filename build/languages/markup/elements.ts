/** The HTML that more than one markup makes. */
import type { Address } from '../../../src/model/addresses.ts'
import { escapeHtml, type Html } from '../../../src/model/html.ts'

export type Alignment = 'left' | 'center' | 'right' | null

export const INCLUDED = '<div class="included">'

export function attribute(name: string, value: string | null | undefined): Html {
  return value ? ` ${name}="${escapeHtml(value)}"` : ''
}

/** A link that leads nowhere keeps its text. */
export function link(address: Address | null, label: Html, title?: string | null): Html {
  if (address === null) return label
  return `<a href="${escapeHtml(address)}"${attribute('title', title)}>${withoutLinks(label)}</a>`
}

export function withoutLinks(html: Html): Html {
  return html.includes('</a>') ? html.replace(/<\/?a(?: [^>]*)?>/g, '') : html
}

export function image(address: Address | null, alt: string, title?: string | null): Html {
  if (address === null) return escapeHtml(alt)
  return `<img src="${escapeHtml(address)}" alt="${escapeHtml(alt)}"${attribute('title', title)}>`
}

export const code = (text: string): Html => `<code>${escapeHtml(text)}</code>`

/** A `p` cannot hold the blocks that `{include:...}` brings. */
export function paragraph(inner: Html): Html {
  return inner.includes(INCLUDED) ? `<div>${inner}</div>` : `<p>${inner}</p>`
}

/** What a lone paragraph holds; anything else as it is. */
export function unwrapped(html: Html): Html {
  return html.startsWith('<p>') && html.indexOf('</p>') === html.length - 4 ? html.slice(3, -4) : html
}

export function table(head: Html[], rows: Html[][], alignments: Alignment[]): Html {
  const row = (cells: Html[], tag: string): Html =>
    `<tr>${cells.map((cell, at) => `<${tag}${attribute('align', alignments[at])}>${cell}</${tag}>`).join('')}</tr>`
  const body = rows.map((cells) => row(cells, 'td')).join('\n')
  return `<table><thead>${row(head, 'th')}</thead>\n${body && `<tbody>${body}</tbody>`}</table>`
}
