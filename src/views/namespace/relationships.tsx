import type { Child } from 'hono/jsx'
import { type Address, namespaceAddress, sourceAddress } from '../../model/addresses.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { splitConstantPath } from '../../model/paths.ts'
import type { Ancestor } from '../../model/registry.ts'
import { wordsForFiles } from '../../model/remarks.ts'
import type { Brief, NamespacePage } from '../../model/stored.ts'
import type { Links } from '../../urls/urls.ts'
import { concealment, concealmentOf, labelsOfBrief } from '../badges.ts'
import { Diagram } from '../diagram.tsx'
import { raw } from '../raw.ts'
import { MaybeLink } from '../stored.tsx'
import { digestHtml } from './digest.ts'
import { Part } from './part.tsx'

const CHILDREN = [
  ['module', 'Modules'],
  ['class', 'Classes'],
  ['exception', 'Exceptions'],
] as const

const DESCENDANTS = [
  ['extended', 'Extended In'],
  ['included', 'Included In'],
  ['prepended', 'Prepended In'],
  ['subclasses', 'Subclasses'],
] as const

/** A run of names with more characters than two wide lines hold shows its first lines, and the rest when asked. */
const LONG_RUN = 220
/** What stands between two names is about this many characters wide. */
const GAP = 2

interface Item {
  text: string
  address: Address | null
  classes?: string
}

export function Relationships({ page, links }: { page: NamespacePage; links: Links }) {
  const { namespace, children, descendants } = page
  const { implementation } = namespace
  const files = [...new Set(namespace.places.map(({ file }) => file))]
  return (
    <Part
      kind="relationships"
      title="Relationships & Source Files"
      anchor="Relationships"
      digest={raw(links.within(digestHtml(page)))}
    >
      <dl class="facts">
        {CHILDREN.map(([kind, title]) => (
          <Namespaces title={title} briefs={children.filter((child) => child.kind === kind)} short links={links} />
        ))}
        {DESCENDANTS.map(([kind, title]) => (
          <Namespaces title={title} briefs={descendants[kind]} links={links} />
        ))}
        <Chain title="Class Chain" chain={namespace.classChain} links={links} />
        <Chain title="Instance Chain" chain={namespace.instanceChain} links={links} />
        <Inherits page={page} links={links} />
        {implementation && (
          <Fact title="Defined In">
            <Run items={[{ text: implementation.path, address: implementation.address }]} links={links} />
          </Fact>
        )}
        <Fact title={`${wordsForFiles(files)} In`}>
          <Run items={files.map((file) => ({ text: file, address: sourceAddress(file) }))} links={links} />
        </Fact>
      </dl>
    </Part>
  )
}

function Fact({ title, hiding, children }: { title: string; hiding?: string; children: Child }) {
  return (
    <div class={hiding}>
      <dt>{title}</dt>
      <dd>{children}</dd>
    </div>
  )
}

function itemHtml({ text, address, classes = '' }: Item, links: Links): Html {
  const name = escapeHtml(text)
  const content = address ? safe`<a href="${escapeHtml(links.to(address))}">${name}</a>` : safe`<span>${name}</span>`
  return safe`<li class="${escapeHtml(classes)}">${content}</li>`
}

function Run({ items, ordered, links }: { items: Item[]; ordered?: boolean; links: Links }) {
  const List = ordered ? 'ol' : 'ul'
  const showing = items.filter(({ classes }) => !classes?.includes('is-nodoc'))
  const long = showing.reduce((length, { text }) => length + text.length + GAP, 0) > LONG_RUN
  return (
    <>
      <List class={long ? 'run long' : 'run'}>{raw(joinHtml(items.map((item) => itemHtml(item, links))))}</List>
      {long && (
        <button type="button" class="run-toggle" data-action="expand" aria-expanded="false">
          Show all
        </button>
      )}
    </>
  )
}

function Namespaces({ title, briefs, short, links }: { title: string; briefs: Brief[]; short?: true; links: Links }) {
  if (briefs.length === 0) return null
  const labelled = briefs.map((brief) => ({ path: brief.path, labels: labelsOfBrief(brief) }))
  const items = labelled.map((one) => {
    const text = short ? splitConstantPath(one.path).name : one.path
    return { text, address: namespaceAddress(one.path), classes: concealmentOf(one.labels) }
  })
  return (
    <Fact title={title} hiding={concealment(labelled)}>
      <Run items={items} links={links} />
    </Fact>
  )
}

/** A chain of one link says nothing. */
function Chain({ title, chain, links }: { title: string; chain: Ancestor[]; links: Links }) {
  if (chain.length < 2) return null
  const items = chain.map(({ path, address, relation, singleton }) => {
    const text = singleton ? `#<Class:${path}>` : path
    return relation === 'self' ? { text, address: null, classes: 'self' } : { text, address }
  })
  return (
    <Fact title={title}>
      <Run items={items} ordered links={links} />
    </Fact>
  )
}

function Inherits({ page, links }: { page: NamespacePage; links: Links }) {
  const { superclass, classChain } = page.namespace
  if (!superclass) return null
  const line = classChain.filter(({ singleton }) => singleton)
  return (
    <Fact title="Inherits">
      <span class="run">
        <MaybeLink address={superclass.address} links={links}>
          {superclass.path}
        </MaybeLink>
      </span>
      <details class="disclosure lineage">
        <summary>All superclasses</summary>
        <ol class="run">{raw(joinHtml(line.map(({ path, address }) => itemHtml({ text: path, address }, links))))}</ol>
        <Diagram page={page} links={links} />
      </details>
    </Fact>
  )
}
