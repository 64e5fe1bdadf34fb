/** Ruby itself is a release like any other, by this name, with one version for each minor release. */
import type { ReleaseId } from './addresses.ts'

export const RUBY = 'ruby'

/** There is a gem of that name too, whose versions are below any that Ruby has had docs for. */
export function isRuby({ name, version }: ReleaseId): boolean {
  return name === RUBY && /^(?:1\.[89]\b|[2-9]|[1-9]\d)/.test(version)
}

export const officialDocs = (version: string): string => `https://docs.ruby-lang.org/en/${version}/`

/** What every object has. A page names these ancestors, and leaves their members to their own pages. */
export const isRootOfAll = (path: string): boolean => path === 'Object' || path === 'Kernel' || path === 'BasicObject'

/** Where a gem's stored links to Ruby lead. Every stored release has this, so it must not change. */
export const LINKED_VERSION = '3.4'
export const LINKED_DOCS = officialDocs(LINKED_VERSION)
