import { type Scope, splitConstantPath, splitMethodPath } from './paths.ts'

/**
 * Where a link leads, whatever host and URL form it will be served under. Always percent-encoded.
 *
 * - `/Rack/Request#params-instance_method`: in the same release
 * - `gem:rack/2.2.22/Rack/Request`: in a release of another gem
 * - `https://...`: off the site
 */
export type Address = string

export interface ReleaseId {
  name: string
  version: string
}

const encodePath = (path: string): string => encodeURIComponent(path).replaceAll('%2F', '/')

/** Anchors are YARD's. They are element ids as they stand, and are encoded only inside an address. */
export const methodAnchor = (scope: Scope, name: string): string => `${name}-${scope}_method`
export const constantAnchor = (name: string): string => `${name}-constant`

export function withAnchor(page: Address, anchor: string): Address {
  return `${page}#${/[^\w-]/.test(anchor) ? encodeURIComponent(anchor) : anchor}`
}

export function namespaceAddress(path: string): Address {
  return `/${encodeURIComponent(path).replaceAll('%3A%3A', '/')}`
}

/** The address of a method or a constant. */
export function memberAddress(path: string): Address {
  const method = splitMethodPath(path)
  if (method) return withAnchor(namespaceAddress(method.owner), methodAnchor(method.scope, method.name))
  const { owner, name } = splitConstantPath(path)
  return withAnchor(namespaceAddress(owner ?? 'Object'), constantAnchor(name))
}

export const documentAddress = (file: string): Address => `/file/${encodePath(file)}`
export const imageAddress = (file: string): Address => `/image/${encodePath(file)}`

export function sourceAddress(file: string, line?: number): Address {
  return `/source/${encodePath(file)}${line ? `#L${line}` : ''}`
}

/** The same address as another gem must write it. */
export function inRelease({ name, version }: ReleaseId, address: Address): Address {
  return address.startsWith('/') ? `gem:${encodeURIComponent(name)}/${encodeURIComponent(version)}${address}` : address
}

/** The inverse of {@link inRelease}; null for an address of any other kind. */
export function splitForeignAddress(address: Address): { release: ReleaseId; address: Address } | null {
  const [, name, version, rest] = /^gem:([^/]+)\/([^/]+)(\/.*)$/.exec(address) ?? []
  if (!name || !version || !rest) return null
  return { release: { name: decodeURIComponent(name), version: decodeURIComponent(version) }, address: rest }
}
