import type { Child } from 'hono/jsx'
import { type Address, namespaceAddress } from '../../model/addresses.ts'
import type { Docstring } from '../../model/docstring.ts'
import { after } from '../../model/html.ts'
import { Landmarks } from '../../model/landmarks.ts'
import { type Badge, type Member, shownVisibility } from '../../model/members.ts'
import { splitConstantPath } from '../../model/paths.ts'
import type { Gem, Namespace } from '../../model/registry.ts'
import type { History, NamespacePage } from '../../model/stored.ts'
import type { Links } from '../../urls/urls.ts'
import { isBare, labelsHtml } from '../badges.ts'
import { elsewhereAddress } from '../neighbours.tsx'
import { raw } from '../raw.ts'
import { MaybeLink } from '../stored.tsx'
import { addedInHtml, Details } from './details.tsx'
import { DocstringView, isBlank } from './docstring.tsx'
import { Part } from './part.tsx'
import { Relationships } from './relationships.tsx'
import type { DetailSection, SummarySection } from './sections.ts'
import { type SheetProps, Sheets, Turner } from './sheets.tsx'
import { Summary } from './summary.tsx'

/** What every part of a namespace's page may need. */
export interface Surroundings {
  gem: Gem
  history: History
  links: Links
}

export interface NamespaceProps extends Surroundings {
  page: NamespacePage
  summaries: SummarySection[]
  details: DetailSection[]
  /** The page of the class of Ruby's that this one reopens, if the site has it. */
  inRuby?: Address
  /** Set where a class has several pages. An operator's own view is always given all of it. */
  sheet?: Omit<SheetProps, 'links'>
}

/** The first sentence stands under the title, and is said again only as a part of a longer paragraph. */
const overviewOf = (doc: Docstring): Docstring => ({ ...doc, html: after(doc.summaryHtml, doc.html) })

export const hasOverview = (doc: Docstring): boolean => !isBlank(overviewOf(doc))

export function NamespaceView({ page, summaries, details, inRuby, sheet, ...around }: NamespaceProps) {
  const { namespace } = page
  const sheets = sheet && <Sheets {...sheet} links={around.links} />
  const listsAll = sheet?.cover.listed.length !== 0
  const holds = (test: (member: Member) => boolean): boolean =>
    summaries.some(({ native, others }) => [...native, ...others].some(({ member }) => test(member)))
  return (
    <>
      <Title namespace={namespace} inRuby={inRuby} {...around} />
      <MostUsed methods={page.mostUsed} links={around.links} />
      <Relationships page={page} links={around.links} />
      {hasOverview(namespace.doc) && (
        <Part kind="overview" title="Overview" anchor="Overview">
          <DocstringView doc={overviewOf(namespace.doc)} landmarks={new Landmarks('Overview')} links={around.links} />
        </Part>
      )}
      {!listsAll && sheets}
      {summaries.map((section) => (
        <Summary section={section} around={around} />
      ))}
      {listsAll && sheets}
      {details.map(
        (section) => section.details.length > 0 && <Details section={section} page={page} around={around} />,
      )}
      {sheet && <Turner {...sheet} links={around.links} />}
      <section id="ui-elsewhere" />
      {holds(isBare) && <HiddenHint setting="private">Private and internal members with no text</HiddenHint>}
      {holds(({ labels }) => labels.includes('nodoc')) && (
        <HiddenHint setting="nodoc">
          Members marked <code>:nodoc:</code>
        </HiddenHint>
      )}
    </>
  )
}

function MostUsed({ methods, links }: { methods: NamespacePage['mostUsed']; links: Links }) {
  if (!methods) return null
  return (
    <nav class="most-used" aria-label="Most used methods">
      <span title="The methods that this gem's README, guides and comments use most">Most used</span>
      {methods.map(({ name, address }) => (
        <a class="chip" href={links.to(address)}>
          {name}
        </a>
      ))}
    </nav>
  )
}

function HiddenHint({ setting, children }: { setting: 'private' | 'nodoc'; children: Child }) {
  return (
    <p class="hidden-hint muted">
      {children} are hidden.{' '}
      <button type="button" class="button" data-action="show" name={setting}>
        Show them
      </button>
    </p>
  )
}

function Title({
  namespace,
  inRuby,
  gem,
  history,
  links,
}: Surroundings & Pick<NamespaceProps, 'inRuby'> & { namespace: Namespace }) {
  const { path, superclass, doc } = namespace
  const { owner, name } = splitConstantPath(path)
  return (
    <header class="title">
      <p class="kind">
        {namespace.exception ? 'exception' : namespace.kind}
        {raw(labelsHtml(labelsOfNamespace(namespace)))}
        {raw(addedInHtml(path, history))}
        {!links.exported && (
          <a href={links.to(elsewhereAddress(path))} rel="nofollow" data-elsewhere>
            In other gems
          </a>
        )}
        <a href={links.to(`${namespaceAddress(path)}.md`)}>Markdown</a>
      </p>
      <h1>
        {owner?.split('::').map((part) => (
          <span class="muted">
            {part}::
            <wbr />
          </span>
        ))}
        {name}
      </h1>
      {superclass && superclass.path !== 'Object' && (
        <code class="muted">
          {'< '}
          <MaybeLink address={superclass.address} links={links}>
            {superclass.path}
          </MaybeLink>
        </code>
      )}
      {namespace.require && (
        <p class="remarks">
          Needs <code>require '{namespace.require}'</code>.
        </p>
      )}
      {inRuby && (
        <p class="remarks">
          This page has what {gem.name} adds to <a href={links.to(inRuby)}>Ruby's own {path}</a>.
        </p>
      )}
      {doc.summaryHtml && (
        <p id={hasOverview(doc) ? undefined : 'Overview'} class="gist prose">
          {raw(links.within(doc.summaryHtml))}
        </p>
      )}
    </header>
  )
}

export function labelsOfNamespace(namespace: Namespace): Badge[] {
  const { doc, nodoc } = namespace
  const visibility = shownVisibility(namespace)
  const tagged = (['deprecated', 'abstract'] as const).filter((name) => doc.tags.some(({ tag }) => tag === name))
  return [...(visibility === 'private' ? [visibility] : []), ...tagged, ...(nodoc ? ['nodoc' as const] : [])]
}
