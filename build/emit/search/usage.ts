/** How much a release makes of each of its parts. Weights are logarithms, so that they add. */

import { type Address, namespaceAddress } from '../../../src/model/addresses.ts'
import type { Docstring } from '../../../src/model/docstring.ts'
import { addressesIn, type Html, safe } from '../../../src/model/html.ts'
import { ancestorPaths } from '../../../src/model/inheritance.ts'
import type { Namespace, Registry } from '../../../src/model/registry.ts'

export interface Usage {
  ofNamespace(path: string): number
  ofMember(address: Address, doc: Docstring): number
}

/** The share of a class's weight that goes to what it inherits from. */
const INHERITED_SHARE = 0.9

export function usageOf(registry: Registry): Usage {
  const links = countLinks(registry)
  const own = new Map(registry.namespaces.map((namespace) => [namespace.path, ownWeight(namespace, links)]))

  // Few speak of FinderMethods, but its methods are called on Relation, of which many do.
  const weights = new Map(own)
  for (const namespace of registry.namespaces) {
    const share = INHERITED_SHARE * (own.get(namespace.path) ?? 0)
    for (const path of ancestorPaths(namespace)) weights.set(path, Math.max(weights.get(path) ?? 0, share))
  }
  return {
    ofNamespace: (path) => weights.get(path) ?? 0,
    ofMember: (address, doc) => Math.log2(1 + (links.get(address) ?? 0)) + proseWeight(doc),
  }
}

function ownWeight({ path, doc, methods }: Namespace, links: Map<Address, number>): number {
  const mentions = Math.log2(1 + (links.get(namespaceAddress(path)) ?? 0))
  return mentions + proseWeight(doc) + Math.log2(1 + methods.length) / 2 - path.split('::').length / 2
}

const proseWeight = ({ text }: Docstring): number => Math.log2(1 + text.length / 200)

/** Counts the links to each address. One to a member counts for its page too. */
function countLinks({ namespaces, documents }: Registry): Map<Address, number> {
  const counts = new Map<Address, number>()
  const add = (address: Address) => counts.set(address, (counts.get(address) ?? 0) + 1)
  const countIn = (html: Html): void => {
    for (const address of addressesIn(html)) {
      add(address)
      if (address.includes('#')) add(address.slice(0, address.indexOf('#')))
    }
  }
  const countInComment = ({ doc }: { doc: Docstring }): void => {
    countIn(doc.html)
    for (const tag of doc.tags) countIn(safe`${tag.html}${tag.typesHtml ?? ''}`)
  }

  for (const document of documents) countIn(document.html)
  for (const namespace of namespaces) {
    countInComment(namespace)
    namespace.methods.forEach(countInComment)
  }
  return counts
}
