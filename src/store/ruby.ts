/** Gems stand on Ruby at the time of a request, so that none is built again because Ruby came to the site later. */
import {
  type Address,
  constantAnchor,
  inRelease,
  methodAnchor,
  namespaceAddress,
  withAnchor,
} from '../model/addresses.ts'
import { rootOf } from '../model/paths.ts'
import { isRuby, LINKED_DOCS, RUBY } from '../model/ruby.ts'
import type { ReleaseRecord } from '../model/stored.ts'
import type { Kv } from './kv.ts'
import { readGem } from './records.ts'

/** The latest release of Ruby itself, if the store has one. */
export async function readRuby(kv: Kv): Promise<ReleaseRecord | null> {
  const latest = (await readGem(kv, RUBY))?.latest
  return latest && isRuby(latest.gem) ? latest : null
}

export const hasNamespace = ({ namespaces }: ReleaseRecord, path: string): boolean =>
  namespaces?.includes(` ${path} `) ?? false

/** Each look-up reads the whole list, and a class may have a hundred ancestors under a few roots. */
export function namespacesAmong(paths: string[], ruby: ReleaseRecord): string[] {
  const roots = [...new Set(paths.map(rootOf))].filter((root) => hasNamespace(ruby, root))
  return paths.filter((path) => roots.includes(rootOf(path)) && hasNamespace(ruby, path))
}

/** A page of RDoc's, with the anchor of a method or a constant. */
const OFFICIAL = /^([\w/]+)\.html(?:#(?:method-([ic])-([\w-]+)|([A-Z]\w*)))?$/

/** A release links to Ruby's official site. This gives the same place in our own release of Ruby, where it has one. */
export function inOwnRuby(address: Address, ruby: ReleaseRecord): Address {
  const [, page, side, escaped, constant] =
    (address.startsWith(LINKED_DOCS) && OFFICIAL.exec(address.slice(LINKED_DOCS.length))) || []
  // That site shows the methods of every object under Object, but Ruby has them in Kernel.
  const path = page === 'Object' && side === 'i' ? 'Kernel' : page?.replaceAll('/', '::')
  if (!path || !hasNamespace(ruby, path)) return address
  const name = escaped?.replace(/(?:^(?=\d)|-)([2-7][\dA-F])/g, (_, code) =>
    String.fromCharCode(Number.parseInt(code, 16)),
  )
  const anchor = name ? methodAnchor(side === 'c' ? 'class' : 'instance', name) : constant && constantAnchor(constant)
  return inRelease(ruby.gem, anchor ? withAnchor(namespaceAddress(path), anchor) : namespaceAddress(path))
}
