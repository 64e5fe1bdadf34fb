/**
 * A class that is too large for one request, or for a phone, is also stored in sheets, each with the members of one
 * stretch of the alphabet. A reader sees a sheet as a page of the class, `?page=2`.
 */
import type { PageHighlights } from './highlights.ts'
import type { Detail, Member } from './members.ts'
import type { NamespacePage } from './stored.ts'

/** Enough of a member to list it, and to lead its anchors to its sheet. */
export type Listed = Pick<Detail, 'member' | 'anchors'>

/** What all the sheets of a namespace share. Its `namespace` has no methods and no constants. */
export interface Cover extends NamespacePage {
  /** The {@link sortingName} with which each sheet begins. */
  starts: string[]
  /** For each sheet, the ids inside its comments, and the anchors of its members if they are not `listed` nor too many. */
  ids: string[][]
  /** All the members, in the order of a summary. Empty if even that would be too much. */
  listed: Listed[]
  /** What other gems define in it. */
  borrowed: Member[]
}

export interface Sheet extends Pick<PageHighlights, 'shortSources'> {
  details: Detail[]
}

export const sheetName = (path: string, number: number): string => `${path} ${number}`

/** A writer stands with its reader, and `initialize` with `new`, since each pair is one member. */
export function sortingName(name: string): string {
  return name === 'initialize' ? 'new' : name.replace(/(?<=[\w\u0080-\uffff])=$/, '').toLowerCase()
}

/** Sheets count from 1. */
export function sheetOf(starts: string[], name: string): number {
  const wanted = sortingName(name)
  return (
    Math.max(
      starts.findLastIndex((start) => start <= wanted),
      0,
    ) + 1
  )
}

/** The sheet that a member's anchor leads to, or one inside a member. Null for an anchor of any other kind. */
export function sheetOfAnchor(starts: string[], anchor: string): number | null {
  const name =
    /^(?:(?:[A-Z][\w:]*|own)-(?!constant|class_|instance_))?(.+?)-(?:constant|(?:class|instance)_method)(?:-|$)/s.exec(
      anchor,
    )?.[1]
  return name ? sheetOf(starts, name) : null
}

export const sheetQuery = (number: number): string => (number > 1 ? `?page=${number}` : '')
