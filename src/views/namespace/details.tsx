import type { Docstring, Reference } from '../../model/docstring.ts'
import { type PageHighlights, placeKey } from '../../model/highlights.ts'
import { escapeHtml, type Html, joinHtml, replaceHtml, safe } from '../../model/html.ts'
import { Landmarks } from '../../model/landmarks.ts'
import { type Detail, nameWithSigil } from '../../model/members.ts'
import type { Method } from '../../model/registry.ts'
import { type Remark, remarksOn } from '../../model/remarks.ts'
import { isRuby } from '../../model/ruby.ts'
import type { History } from '../../model/stored.ts'
import { concealmentOfMember, labelsHtml } from '../badges.ts'
import { raw } from '../raw.ts'
import { here } from '../toc.ts'
import { docstringHtml } from './docstring.tsx'
import { Implementation, placesOf, SourceListing } from './listing.tsx'
import type { Surroundings } from './namespace.tsx'
import type { DetailSection } from './sections.ts'
import { alsoHtml } from './summary.tsx'

interface DetailsProps {
  section: DetailSection
  page: PageHighlights
  around: Surroundings
}

/** A text of this many characters may outgrow a phone's screen, and so keeps its method's name in view. */
const LONG_TEXT = 700
/** One of this many runs to several screens, and so begins with links to its parts, if it has a useful number. */
const VERY_LONG_TEXT = 2500
/** More overloads than this would push the text off a phone's screen. */
const MOST_OPEN_TYPES = 3
const JUMPS = { least: 3, most: 60 }

const COPY_LINK = safe`<button type="button" class="copy-link with-script" data-action="copy-link" title="Copy a link to this"></button>`

export function Details({ section, page, around }: DetailsProps) {
  return (
    <section id={section.anchor} class={`part ${section.concealment}`}>
      <h2>{section.title}</h2>
      {section.details.map(
        (detail) =>
          detail.object.kind === 'method' && (
            <MethodDetail detail={detail} method={detail.object} page={page} around={around} />
          ),
      )}
    </section>
  )
}

interface MethodProps {
  detail: Detail
  method: Method
  page: PageHighlights
  around: Surroundings
}

function MethodDetail({ detail, method, page, around: { gem, history, links } }: MethodProps) {
  const { member, anchors } = detail
  const [anchor = '', ...otherAnchors] = anchors
  const name = escapeHtml(nameWithSigil(member))
  const href = escapeHtml(here(anchor))
  const callSeqs = method.signatures.filter(({ origin }) => origin === 'call-seq').map(({ html }) => html)
  const signature = callSeqs.length > 0 ? '' : member.signature
  const { doc, html, landmarks } = bodyOf(detail, method)
  const remarks = joinHtml(remarksOn(method, doc).map(remarkHtml), ' ')
  return (
    <article id={anchor} class={`member ${concealmentOfMember(member)}`}>
      {otherAnchors.map((other) => (
        <span id={other} class="anchor" />
      ))}
      {html.length > LONG_TEXT &&
        raw(safe`<a class="running-head" href="${href}" tabindex="-1" aria-hidden="true">${name}</a>`)}
      <h3 class="signature">
        {raw(safe`<code><a class="permalink" href="${href}">${name}</a><wbr>${links.within(signature)}</code>`)}
        {raw(safe`${alsoHtml(member)}${labelsHtml(member.labels)}`)}
        {raw(addedInHtml(method.path, history))}
        {callSeqs.length > 0 && (
          <code class="call-seq">{raw(links.within(joinHtml(callSeqs.map(callHtml), '\n')))}</code>
        )}
      </h3>
      {raw(COPY_LINK)}
      {callSeqs.length > 0 && raw(links.within(typesHtml(method)))}
      {remarks && <p class="remarks">{raw(links.within(remarks))}</p>}
      {html.length > VERY_LONG_TEXT && raw(jumpsHtml(landmarks))}
      {raw(links.within(html))}
      {isRuby(gem) ? (
        <Implementation of={method} />
      ) : (
        placesOf(detail).map((place) => (
          <SourceListing
            place={place}
            code={page.shortSources?.[placeKey(place)]}
            repository={gem.repository}
            links={links}
          />
        ))
      )}
    </article>
  )
}

/** Each call has a line of its own to wrap in. A browser would break `->` in two. */
const callHtml = (call: Html): Html => safe`<span>${replaceHtml(call, / -&gt; /g, () => safe` → `)}</span>`

/** Call sequences say nothing of types, so those of a signature file stand beside them. */
function typesHtml({ name, signatures }: Method): Html {
  const typed = signatures.filter(({ origin, doc }) => origin === 'rbs' && !doc)
  const lines = joinHtml(typed.map(({ html }) => safe`<code class="overload">${escapeHtml(name)}${html}</code>`))
  if (typed.length <= MOST_OPEN_TYPES) return lines && safe`<div class="typed">${lines}</div>`
  return safe`<details class="disclosure typed"><summary>Types, in ${typed.length} overloads</summary>${lines}</details>`
}

interface Body {
  doc: Docstring
  html: Html
  landmarks: Landmarks
}

/** A method's comment and those of its overloads. */
export function bodyOf({ member, writer, anchors: [anchor = ''] }: Detail, method: Method): Body {
  const doc = writer && method.doc.html === '' && writer.doc.html !== '' ? writer.doc : method.doc
  const landmarks = new Landmarks(anchor)
  const parts = [docstringHtml({ doc, params: method.params, landmarks })]
  const hasCalls = method.signatures.some(({ origin }) => origin === 'call-seq')
  const overloads = method.signatures.filter(
    ({ origin, doc }) => origin !== 'call-seq' && !(hasCalls && origin === 'rbs' && !doc),
  )
  for (const { html, doc: own } of overloads) {
    if (overloads.length > 1) {
      parts.push(safe`<code class="overload"><b>${escapeHtml(nameWithSigil(member))}</b>${html}</code>`)
    }
    if (own) parts.push(docstringHtml({ doc: own, landmarks }))
  }
  return { doc, html: joinHtml(parts), landmarks }
}

function jumpsHtml({ headings, options }: Landmarks): Html {
  const all = [...headings, ...options]
  if (all.length < JUMPS.least || all.length > JUMPS.most) return ''
  const jumps = all.map(({ text, anchor }) => safe` <a href="${escapeHtml(here(anchor))}">${escapeHtml(text)}</a>`)
  return safe`<div class="jumps"><span>Jump to</span>${joinHtml(jumps)}</div>`
}

const codeHtml = (text: string): Html => safe`<code>${escapeHtml(text)}</code>`

function referenceHtml({ path, address }: Reference): Html {
  return address ? safe`<a href="${escapeHtml(address)}">${codeHtml(path)}</a>` : codeHtml(path)
}

const remarkHtml = ([words, name]: Remark): Html =>
  safe`${escapeHtml(words)}${name ? safe` ${referenceHtml(name)}` : ''}.`

export function addedInHtml(path: string, history: History): Html {
  const version = Object.hasOwn(history, path) && history[path]
  return version ? safe` <span class="label good">added in ${escapeHtml(version)}</span>` : ''
}
