/** A very large class has several pages, and a link to one of its members does not say which. */
import { sheetOfAnchor } from '../../src/model/sheets.ts'
import { idsOf } from './anchors.ts'
import { elements } from './elements.ts'

/** For a place in the open class, the same on the page that has it. Any other URL is given back. */
export function onItsSheet(url: URL): URL {
  const links = url.pathname === location.pathname ? elements('#ui-sheets [data-start]') : []
  if (links.length === 0 || url.searchParams.get('page') === 'all') return url
  const starts = links.map(({ dataset }) => dataset.start ?? '')
  const ids = idsOf(url)
  const found = ids.map((id) => document.getElementById(id)).find(Boolean)
  const isShown = Boolean(found?.closest('.member, .constant'))
  const byId = links.findIndex((link) => (isShown ? link.ariaCurrent : link.contains(found ?? null))) + 1
  const number = byId || (found ? [found.id] : ids).map((id) => sheetOfAnchor(starts, id)).find(Boolean)
  if (!number || number === Number(url.searchParams.get('page') ?? 1)) return url
  const there = new URL(url)
  if (number > 1) there.searchParams.set('page', String(number))
  else there.searchParams.delete('page')
  return there
}
