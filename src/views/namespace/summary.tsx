import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { type Detail, type Member, nameWithSigil } from '../../model/members.ts'
import type { Constant } from '../../model/registry.ts'
import type { Links } from '../../urls/urls.ts'
import { concealmentOfMember, labelsHtml } from '../badges.ts'
import { raw } from '../raw.ts'
import { Stored } from '../stored.tsx'
import { here } from '../toc.ts'
import { AddedIn } from './details.tsx'
import { DocstringView } from './docstring.tsx'
import type { Surroundings } from './namespace.tsx'
import { Part } from './part.tsx'
import type { OwnerSection, SummarySection } from './sections.ts'

export function Summary({ section, around }: { section: SummarySection; around: Surroundings }) {
  const { title, anchor, doc, native, inherited } = section
  const { links } = around
  return (
    <Part kind="summaries" title={title} anchor={anchor} concealment={section.concealment}>
      {doc && <DocstringView doc={doc} links={links} />}
      {native.length > 0 && <ul class="summary">{native.map((detail) => nativeEntry(detail, around))}</ul>}
      {inherited.map((owner) => raw(ownerHtml(owner, links)))}
    </Part>
  )
}

function nativeEntry({ member, object, anchors: [anchor = ''] }: Detail, around: Surroundings) {
  if (object.kind === 'method') return raw(entryHtml(member, here(anchor), around.links))
  return <ConstantEntry constant={object} member={member} anchor={anchor} around={around} />
}

/** ActiveRecord::Base has about 1,500 of these, so they are made as strings, at a tenth of the cost of JSX. */
function entryHtml(member: Member, address: string, links: Links): Html {
  const hiding = concealmentOfMember(member)
  const summary = member.summary && safe`<p>${links.within(member.summary)}</p>`
  return safe`<li${hiding ? safe` class="${escapeHtml(hiding)}"` : ''}><div>${headHtml(member, address, links)}</div>${summary}</li>`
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

interface ConstantProps {
  constant: Constant
  member: Member
  anchor: string
  around: Surroundings
}

/** A constant has no detail further down, so its entry holds all that is known of it. */
function ConstantEntry({ constant, member, anchor, around: { history, links } }: ConstantProps) {
  const { value, valueHtml, typeHtml, aliasOf, doc } = constant
  const isCut = value !== '' && !member.signature.endsWith(valueHtml)
  return (
    <li id={anchor} class={`constant ${concealmentOfMember(member)}`}>
      <div>
        {raw(headHtml(member, here(anchor), links))}
        {typeHtml && <code class="also">{raw(safe` ⇒ ${links.within(typeHtml)}`)}</code>}
        <AddedIn path={constant.path} history={history} />
      </div>
      {aliasOf?.address && (
        <p>
          Another name for <a href={links.to(aliasOf.address)}>{aliasOf.path}</a>.
        </p>
      )}
      <DocstringView doc={doc} links={links} />
      {isCut && (
        <details class="disclosure">
          <summary>Value</summary>
          <pre>
            <Stored html={valueHtml} links={links} />
          </pre>
        </details>
      )}
    </li>
  )
}
