/** Cuts a large namespace into the sheets that src/model/sheets.ts describes. */
import type { Docstring } from '../../src/model/docstring.ts'
import { placeKey } from '../../src/model/highlights.ts'
import { type Html, idsIn } from '../../src/model/html.ts'
import { type Detail, detailsOf, type Member } from '../../src/model/members.ts'
import { compareText } from '../../src/model/paths.ts'
import type { Namespace } from '../../src/model/registry.ts'
import { type Cover, type Sheet, sheetOf, sortingName } from '../../src/model/sheets.ts'
import type { NamespacePage } from '../../src/model/stored.ts'

/**
 * In characters of JSON, roughly. Ruby's own largest classes stay whole, since a reader would rather scroll than turn
 * pages. A sheet is what the worker shows in a few milliseconds.
 */
const SIZES = { whole: 800_000, sheet: 220_000, listed: 200_000 }
/** Up to this many members, every page has the anchors of all. Beyond it only the script can find one, by its name. */
const MOST_ANCHORS = 5000
/** What a member's JSON takes beside its texts. */
const FRAME = { detail: 900, listed: 250, tag: 60 }

export const isTooLarge = (namespace: Namespace): boolean => sum(detailsOf(namespace), sizeOf) > SIZES.whole

export function sheetsOf(whole: NamespacePage, borrowed: Member[]): { cover: Cover; sheets: Sheet[] } {
  const { namespace, shortSources = {}, ...page } = whole
  const details = detailsOf(namespace)
  const starts = startsOf(details)
  const held = starts.map((): Detail[] => [])
  for (const detail of details) held[sheetOf(starts, detail.member.name) - 1]?.push(detail)

  const listedSize = sum(details, ({ member }) => FRAME.listed + member.signature.length + member.summary.length)
  const listsAll = listedSize <= SIZES.listed
  const idsOf = (detail: Detail): string[] => [
    ...(listsAll || details.length > MOST_ANCHORS ? [] : detail.anchors),
    ...docsOf(detail).flatMap(({ html }) => idsIn(html)),
  ]
  const cover: Cover = {
    ...page,
    namespace: { ...namespace, methods: [], constants: [] },
    starts,
    ids: held.map((some) => some.flatMap(idsOf)),
    listed: listsAll ? details.map(({ member, anchors }) => ({ member, anchors })) : [],
    borrowed,
  }
  const sourcesOf = (some: Detail[]): Record<string, Html> => {
    const places = some.map(({ object }) => placeKey(object.place))
    return Object.fromEntries(places.flatMap((key) => (shortSources[key] ? [[key, shortSources[key]]] : [])))
  }
  return { cover, sheets: held.map((some) => ({ details: some, shortSources: sourcesOf(some) })) }
}

/** Members of one name are never parted. */
function startsOf(details: readonly Detail[]): string[] {
  const sizes = new Map<string, number>()
  for (const detail of details) {
    const name = sortingName(detail.member.name)
    sizes.set(name, (sizes.get(name) ?? 0) + sizeOf(detail))
  }
  const starts: string[] = []
  let filled = Number.POSITIVE_INFINITY
  for (const [name, size] of [...sizes].sort(([a], [b]) => compareText(a, b))) {
    if (filled + size > SIZES.sheet) {
      starts.push(name)
      filled = 0
    }
    filled += size
  }
  return starts
}

function docsOf({ object, writer }: Detail): Docstring[] {
  const overloads = object.kind === 'method' ? object.signatures.flatMap(({ doc }) => doc ?? []) : []
  return [object.doc, ...(writer ? [writer.doc] : []), ...overloads]
}

function sizeOf(detail: Detail): number {
  const textSize = ({ text, html }: Pick<Docstring, 'text' | 'html'>): number => text.length + html.length
  const docs = sum(docsOf(detail), (doc) => textSize(doc) + sum(doc.tags, (tag) => FRAME.tag + textSize(tag)))
  const { object, member } = detail
  return FRAME.detail + docs + 2 * member.signature.length + (object.kind === 'constant' ? object.valueHtml.length : 0)
}

const sum = <Item>(items: readonly Item[], size: (item: Item) => number): number =>
  items.reduce((total, item) => total + size(item), 0)
