import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { type Detail, inSummaryOrder, type Member, nameWithSigil } from '../../model/members.ts'
import type { Constant } from '../../model/registry.ts'
import type { Listed } from '../../model/sheets.ts'
import type { Links } from '../../urls/urls.ts'
import { concealmentOfMember, labelsHtml } from '../badges.ts'
import { raw } from '../raw.ts'
import { here } from '../toc.ts'
import { addedInHtml } from './details.tsx'
import { DocstringView, docstringHtml } from './docstring.tsx'
import type { Surroundings } from './namespace.tsx'
import { Part } from './part.tsx'
import type { OwnerSection, SummarySection } from './sections.ts'

export function Summary({ section, around }: { section: SummarySection; around: Surroundings }) {
  const { title, anchor, doc, native, others, inherited } = section
  const { links } = around
  const entries = others.length > 0 ? inSummaryOrder<Detail | Listed>([...native, ...others]) : native
  return (
    <Part kind="summaries" title={title} anchor={anchor} concealment={section.concealment}>
      {doc && <DocstringView doc={doc} links={links} />}
      {entries.length > 0 && (
        <ul class="summary">
          {entries.map((entry) => ('object' in entry ? nativeEntry(entry, around) : raw(otherHtml(entry, links))))}
        </ul>
      )}
      {inherited.map((owner) => raw(ownerHtml(owner, links)))}
    </Part>
  )
}

function nativeEntry({ member, object, anchors: [anchor = ''] }: Detail, around: Surroundings) {
  if (object.kind === 'method') return raw(entryHtml(member, here(anchor), around.links))
  return raw(constantHtml(object, member, anchor, around))
}

/** It has the member's anchors, so that a link to one that is on another page comes at least this far with no script. */
function otherHtml({ member, anchors }: Listed, links: Links): Html {
  const ids = anchors.map((anchor) => safe`<span id="${escapeHtml(anchor)}"></span>`)
  return entryHtml(member, member.address, links, joinHtml(ids))
}

/** ActiveRecord::Base has about 1,500 of these, so they are made as strings, at a tenth of the cost of JSX. */
function entryHtml(member: Member, address: string, links: Links, ids: Html = ''): Html {
  const hiding = concealmentOfMember(member)
  const summary = member.summary && safe`<p>${links.within(member.summary)}</p>`
  return safe`<li${hiding ? safe` class="${escapeHtml(hiding)}"` : ''}><div>${ids}${headHtml(member, address, links)}</div>${summary}</li>`
}

function headHtml(member: Member, address: string, links: Links): Html {
  const name = safe`<a href="${escapeHtml(links.to(address))}">${escapeHtml(nameWithSigil(member))}</a>`
  const signature = member.signature && safe`<span>${links.within(member.signature)}</span>`
  return safe`<code>${name}${signature}</code>${alsoHtml(member)}${labelsHtml(member.labels)}`
}

export function alsoHtml({ aliases }: Member): Html {
  return aliases ? safe` <span class="also">(also: ${escapeHtml(aliases.join(', '))})</span>` : ''
}

function ownerHtml({ owner, members, title, anchor, concealment }: OwnerSection, links: Links): Html {
  const path = escapeHtml(`::${owner.path}`)
  const name = owner.address ? safe`<a href="${escapeHtml(links.to(owner.address))}">${path}</a>` : path
  const heading = safe`<h3>${name} - ${escapeHtml(title)}</h3>`
  const entries = joinHtml(members.map((member) => entryHtml(member, member.address, links)))
  return safe`<div id="${escapeHtml(anchor)}" class="owner ${escapeHtml(concealment)}">${heading}<ul class="summary">${entries}</ul></div>`
}

/** A constant has no detail further down, so its entry holds all that is known of it. Socket has over 600. */
function constantHtml(constant: Constant, member: Member, anchor: string, { history, links }: Surroundings): Html {
  const { value, valueHtml, typeHtml, aliasOf, doc } = constant
  const type = typeHtml ? safe`<code class="also"> ⇒ ${typeHtml}</code>` : ''
  const original = aliasOf?.address
    ? safe`<p>Another name for <a href="${escapeHtml(aliasOf.address)}">${escapeHtml(aliasOf.path)}</a>.</p>`
    : ''
  const isCut = value !== '' && !member.signature.endsWith(valueHtml)
  const whole = isCut ? safe`<details class="disclosure"><summary>Value</summary><pre>${valueHtml}</pre></details>` : ''
  const head = safe`${headHtml(member, here(anchor), links)}${links.within(type)}${addedInHtml(constant.path, history)}`
  const body = links.within(safe`${original}${docstringHtml({ doc })}${whole}`)
  return safe`<li id="${escapeHtml(anchor)}" class="constant ${escapeHtml(concealmentOfMember(member))}"><div>${head}</div>${body}</li>`
}
