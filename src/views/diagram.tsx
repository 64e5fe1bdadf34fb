/** A class between its superclasses and its subclasses. It is nested lists, so it wraps and reads aloud like any text. */
import { namespaceAddress } from '../model/addresses.ts'
import type { Reference } from '../model/docstring.ts'
import type { Namespace } from '../model/registry.ts'
import type { NamespacePage } from '../model/stored.ts'
import type { Links } from '../urls/urls.ts'

/** The diagram stays small; the chains and the descendants beside it list everything. */
const MOST_MIXINS = 2
const MOST_SUBCLASSES = 6

/** A class with the modules that it brings into the chain. */
interface Generation {
  owner: Reference
  mixins: Reference[]
}

export function Diagram({ page: { namespace, descendants }, links }: { page: NamespacePage; links: Links }) {
  const generations = generationsOf(namespace)
  const subclasses = descendants.subclasses.map(({ path }) => ({ path, address: namespaceAddress(path) }))
  if (namespace.kind !== 'class' || (generations.length < 2 && subclasses.length === 0)) return null
  return (
    <ol class="diagram" aria-label="Superclasses, this class and its subclasses">
      {generations.map(({ owner, mixins }) => (
        <li>
          <Box reference={owner} links={links} current={owner.path === namespace.path} />
          <Boxes kind="mixins" references={mixins} most={MOST_MIXINS} links={links} />
        </li>
      ))}
      {subclasses.length > 0 && (
        <li>
          <Boxes kind="subclasses" references={subclasses} most={MOST_SUBCLASSES} links={links} />
        </li>
      )}
    </ol>
  )
}

function Boxes(props: { kind: 'mixins' | 'subclasses'; references: Reference[]; most: number; links: Links }) {
  const { kind, references, most, links } = props
  if (references.length === 0) return null
  return (
    <ul class={`diagram-${kind}`} aria-label={kind}>
      {references.slice(0, most).map((reference) => (
        <li>
          <Box reference={reference} links={links} current={false} />
        </li>
      ))}
      {references.length > most && <li class="muted">and {references.length - most} more</li>}
    </ul>
  )
}

function Box({
  reference: { path, address },
  links,
  current,
}: {
  reference: Reference
  links: Links
  current: boolean
}) {
  if (current) return <strong class="diagram-box">{path}</strong>
  if (!address) return <span class="diagram-box">{path}</span>
  return (
    <a class="diagram-box" href={links.to(address)}>
      {path}
    </a>
  )
}

/** The eldest first, and without Object, which every class has. */
function generationsOf({ instanceChain }: Namespace): Generation[] {
  const generations: Generation[] = []
  let prepended: Reference[] = []
  for (const ancestor of instanceChain) {
    if (ancestor.relation === 'inherited' && ['Object', 'BasicObject'].includes(ancestor.path)) break
    if (ancestor.relation === 'prepended') {
      prepended.push(ancestor)
    } else if (ancestor.relation === 'included') {
      generations.at(-1)?.mixins.push(ancestor)
    } else {
      generations.push({ owner: ancestor, mixins: prepended })
      prepended = []
    }
  }
  return generations.reverse()
}
