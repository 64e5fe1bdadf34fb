/** Reads a namespace with the members that one request shows: all of them, or those of one of its sheets. */
import { type Detail, detailsOf } from '../model/members.ts'
import { type Cover, sheetName, sheetOfAnchor } from '../model/sheets.ts'
import type { NamespacePage } from '../model/stored.ts'
import type { Release } from './release.ts'

export interface Members {
  page: NamespacePage
  details: readonly Detail[]
  /** Set if these are not all. */
  sheet?: { cover: Cover; number: number }
}

/** A number that no sheet has means the first, since another release may have fewer. */
export async function readMembers(release: Release, path: string, wanted: number | 'all'): Promise<Members | null> {
  const count = sheetCount(release, path)
  if (wanted === 'all' || count === 0) {
    const page = await release.read('namespace', path)
    return page && { page, details: detailsOf(page.namespace) }
  }
  const number = wanted >= 1 && wanted <= count ? wanted : 1
  const [cover, sheet] = await Promise.all([
    release.read('cover', path),
    release.read('sheet', sheetName(path, number)),
  ])
  if (!cover || !sheet) return null
  return { page: { ...cover, shortSources: sheet.shortSources }, details: sheet.details, sheet: { cover, number } }
}

/** Those among which the member with an anchor is, if there is one. */
export async function readMembersAt(release: Release, path: string, anchor: string): Promise<Members | null> {
  const cover = sheetCount(release, path) > 0 ? await release.read('cover', path) : null
  return readMembers(release, path, (cover && sheetOfAnchor(cover.starts, anchor)) ?? 1)
}

function sheetCount({ record: { sheets = {} } }: Release, path: string): number {
  return Object.hasOwn(sheets, path) ? (sheets[path] ?? 0) : 0
}
