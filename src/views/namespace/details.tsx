import { NO_DOCSTRING, type Reference } from '../../model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { type Detail, type Member, nameWithSigil } from '../../model/members.ts'
import type { Method, Namespace } from '../../model/registry.ts'
import type { History } from '../../model/stored.ts'
import { concealmentOf, labelsHtml } from '../badges.ts'
import { raw } from '../raw.ts'
import { here } from '../toc.ts'
import { DocstringView } from './docstring.tsx'
import { placesOf, SourceListing } from './listing.tsx'
import type { Surroundings } from './namespace.tsx'
import type { DetailSection } from './sections.ts'
import { alsoHtml } from './summary.tsx'

interface DetailsProps {
  section: DetailSection
  namespace: Namespace
  around: Surroundings
}

export function Details({ section, namespace, around }: DetailsProps) {
  const texts = new Map(namespace.methods.map(({ path, doc }) => [path, doc.html]))
  return (
    <section id={section.anchor} class={`part ${section.concealment}`}>
      <h2>{section.title}</h2>
      {section.details.map(
        (detail) =>
          detail.object.kind === 'method' && (
            <MethodDetail detail={detail} method={detail.object} texts={texts} around={around} />
          ),
      )}
    </section>
  )
}

interface MethodProps {
  detail: Detail
  method: Method
  /** The text of each method of the namespace, by path. */
  texts: Map<string, Html>
  around: Surroundings
}

function MethodDetail({ detail, method, texts, around: { gem, history, links } }: MethodProps) {
  const { member, writer, anchors } = detail
  const [anchor = '', ...otherAnchors] = anchors
  const name = escapeHtml(nameWithSigil(member))
  const callSeqs = method.signatures.filter(({ origin }) => origin === 'call-seq').map(({ html }) => html)
  const signature = callSeqs.length > 0 ? '' : member.signature
  const overloads = method.signatures.filter(({ origin }) => origin !== 'call-seq')
  const repeatsMain = method.aliasOf && (method.doc.inheritedFrom || texts.get(method.aliasOf.path) === method.doc.html)
  const ownDoc = writer && method.doc.html === '' && writer.doc.html !== '' ? writer.doc : method.doc
  const doc = repeatsMain ? NO_DOCSTRING : ownDoc
  const remarks = remarksOn(method, member, doc.inheritedFrom)
  return (
    <article id={anchor} class={`member ${concealmentOf(member.labels)}`}>
      {otherAnchors.map((other) => (
        <span id={other} class="anchor" />
      ))}
      <h3 class="signature">
        {raw(
          safe`<code><a class="permalink" href="${escapeHtml(here(anchor))}">${name}</a>${links.within(signature)}</code>`,
        )}
        {raw(safe`${alsoHtml(member)}${labelsHtml(member.labels)}`)}
        <AddedIn path={method.path} history={history} />
        {callSeqs.length > 0 && <code class="call-seq">{raw(links.within(joinHtml(callSeqs, '\n')))}</code>}
      </h3>
      {remarks && <p class="remarks">{raw(links.within(remarks))}</p>}
      <DocstringView doc={doc} params={method.params} links={links} />
      {overloads.map(({ html, doc: own }) => (
        <>
          {overloads.length > 1 && <code class="overload">{raw(safe`<b>${name}</b>${links.within(html)}`)}</code>}
          {own && !repeatsMain && <DocstringView doc={own} links={links} />}
        </>
      ))}
      {placesOf(detail).map((place) => (
        <SourceListing place={place} repository={gem.repository} links={links} />
      ))}
    </article>
  )
}

const codeHtml = (text: string): Html => safe`<code>${escapeHtml(text)}</code>`

function referenceHtml({ path, address }: Reference): Html {
  return address ? safe`<a href="${escapeHtml(address)}">${codeHtml(path)}</a>` : codeHtml(path)
}

/** What a method's own text does not tell: where it comes from, and where that text does. */
function remarksOn({ delegation, madeBy, refines, via }: Method, member: Member, copiedFrom?: Reference): Html {
  const alias = member.aliasOf && member.summary
  const target = delegation && { path: `${delegation.receiver}.${delegation.name}`, address: null }
  const remarks = [
    alias,
    target && safe`Delegates to ${referenceHtml({ ...target, address: delegation.target?.address ?? null })}.`,
    madeBy && !delegation && !alias && safe`Defined by ${codeHtml(madeBy)}.`,
    refines && safe`Refines ${codeHtml(refines)}.`,
    via && (member.hook ? safe`Added to whatever includes this module.` : safe`Added by ${codeHtml(via)}.`),
    copiedFrom && safe`Description from ${referenceHtml(copiedFrom)}.`,
  ]
  return joinHtml(
    remarks.flatMap((remark) => remark || []),
    ' ',
  )
}

export function AddedIn({ path, history }: { path: string; history: History }) {
  if (!Object.hasOwn(history, path)) return null
  return (
    <>
      {' '}
      <span class="label good">added in {history[path]}</span>
    </>
  )
}
