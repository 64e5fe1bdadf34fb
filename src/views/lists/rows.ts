/**
 * The rows of LIST and TOC. A list may have thousands, so they are made as strings, at a tenth of the cost of JSX.
 * A release's trees are stored in this markup, so a change that would not suit those needs a new name for their entry.
 */

import type { Address } from '../../model/addresses.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { type Badge, nameWithSigil } from '../../model/members.ts'
import type { Hit, Mark, Snippet } from '../../search/results.ts'
import type { Links } from '../../urls/urls.ts'
import { concealmentOf, symbolsHtml } from '../badges.ts'
import { aboutHit, addressOfHit } from '../hits.ts'
import { markedHtml } from '../marked.tsx'

export interface Row {
  text: string
  /** `#anchor`, percent-encoded, for a place on the page itself. Null for a row that only holds others. */
  address: Address | null
  /** The `#` or `.` before a method's name. */
  sigil?: string
  marks?: Mark[]
  labels?: Badge[]
  /** Shown faintly after the text: an owner, a file or a line. */
  note?: string
  /** Of a result: what follows its name, and a line about it. */
  signature?: string
  about?: Snippet
  /** The classes that hide it, where those do not follow from its labels. */
  concealment?: string
  children?: Row[]
  open?: boolean
}

type Linking = Pick<Links, 'to'>

export function rowsHtml(rows: Row[], links: Linking): Html {
  return joinHtml(rows.map((row) => rowHtml(row, links)))
}

function rowHtml(row: Row, links: Linking): Html {
  const { address, labels = [], children = [] } = row
  const hiding = row.concealment ?? concealmentOf(labels)
  const classes = labels.includes('deprecated') ? `${hiding} is-deprecated` : hiding
  const sigil = row.sigil ? safe`<i>${escapeHtml(row.sigil)}</i>` : ''
  const note = row.note ? safe` <small>${escapeHtml(row.note)}</small>` : ''
  const signature = row.signature ? safe`<span>${escapeHtml(row.signature)}</span>` : ''
  const about = row.about ? safe` <span class="about">${markedHtml(row.about.text, row.about.marks)}</span>` : ''
  const content = safe`<b>${sigil}${markedHtml(row.text, row.marks)}${signature}</b>${symbolsHtml(labels)}${note}${about}`
  const line =
    address === null ? safe`<span>${content}</span>` : safe`<a href="${hrefOf(address, links)}">${content}</a>`
  const start = classes ? safe`<li class="${escapeHtml(classes)}">` : safe`<li>`
  if (children.length === 0) return safe`${start}${line}</li>`

  const state = safe`aria-expanded="${row.open ? safe`true` : safe`false`}" aria-label="${escapeHtml(row.text)}"`
  const twisty = safe`<button type="button" class="twisty" tabindex="-1" ${state}></button>`
  return safe`${start}${twisty}${line}<ul>${rowsHtml(children, links)}</ul></li>`
}

const hrefOf = (address: Address, links: Linking): Html => escapeHtml(links.to(address))

export function sigilOf(kind: Hit['kind']): string {
  const isMethod = kind === 'class-method' || kind === 'instance-method'
  const isAttribute = kind === 'class-attribute' || kind === 'instance-attribute'
  return isMethod || isAttribute ? nameWithSigil({ name: '', section: kind }) : ''
}

export function rowOfHit({ name, kind, address, marks, labels, owner }: Hit): Row {
  return { text: name, sigil: sigilOf(kind), address, marks, labels, note: owner }
}

/** A result says more of itself than a row of a list does. */
export function rowOfResult(hit: Hit): Row {
  return { ...rowOfHit(hit), address: addressOfHit(hit), signature: hit.signature, about: aboutHit(hit) }
}
