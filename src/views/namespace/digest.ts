/** Relationships & Source Files in a line or two, which is how a page begins. */
import { type Address, namespaceAddress, sourceAddress } from '../../model/addresses.ts'
import type { Reference } from '../../model/docstring.ts'
import { escapeHtml, type Html, joinHtml, safe } from '../../model/html.ts'
import { baseName, splitConstantPath } from '../../model/paths.ts'
import { wordsForFiles } from '../../model/remarks.ts'
import type { Brief, NamespacePage } from '../../model/stored.ts'
import { here } from '../toc.ts'

/** More than this many of a kind are counted, and the count opens the whole part. */
const MOST_NAMED = 2
const MOST_PHRASES = 4

export function digestHtml({ namespace, children, descendants }: NamespacePage): Html {
  const { subclasses, included, prepended, extended } = descendants
  const { places, implementation } = namespace
  const files = [...new Set(places.map(({ file }) => file))]
  const homes = implementation ? [implementation] : files.map((path) => ({ path, address: sourceAddress(path) }))
  const phrases = [
    phraseHtml('Holds', briefsHtml(children), 'classes and modules'),
    phraseHtml('Mixes in', namespace.mixins.map(referenceHtml), 'modules'),
    phraseHtml('Parent of', briefsHtml(subclasses), 'classes'),
    phraseHtml('Mixed into', briefsHtml([...included, ...prepended, ...extended]), 'classes and modules'),
    phraseHtml(
      `${wordsForFiles(homes.map(({ path }) => path))} in`,
      homes.map(({ path, address }) => linkHtml(baseName(path), address)),
      'files',
    ),
  ]
  return joinHtml(phrases.filter(Boolean).slice(0, MOST_PHRASES), ' · ')
}

function phraseHtml(verb: string, names: Html[], plural: string): Html {
  if (names.length === 0) return ''
  const what =
    names.length > MOST_NAMED ? linkHtml(`${names.length} ${plural}`, here('Relationships')) : joinHtml(names, ', ')
  return safe`${escapeHtml(verb)} ${what}`
}

function briefsHtml(briefs: Brief[]): Html[] {
  const shown = briefs.filter((brief) => !brief.nodoc && !brief.private)
  return shown.map(({ path }) => referenceHtml({ path, address: namespaceAddress(path) }))
}

const referenceHtml = ({ path, address }: Reference): Html => linkHtml(splitConstantPath(path).name, address)

function linkHtml(text: string, address: Address | null): Html {
  return address ? safe`<a href="${escapeHtml(address)}">${escapeHtml(text)}</a>` : escapeHtml(text)
}
