/** The Markdown pages of a release, for the site and for `export`. */
import { type Address, documentAddress, namespaceAddress, withAnchor } from '../model/addresses.ts'
import { textOf } from '../model/html.ts'
import type { Detail, Outline } from '../model/members.ts'
import type { Document, Gem, Namespace, Registry } from '../model/registry.ts'
import { memberBlocks, namespaceBlocks, relativesBlocks } from './articles.ts'
import { type Block, bullets, heading, link, paragraph } from './blocks.ts'
import { blocksOf } from './from-html.ts'
import { type Locate, writeMarkdown } from './markdown.ts'

/** The stored `llms.txt` has this in place of the release's root. No gem's text can, since it is a control character. */
export const ROOT_MARK = '\0'

/** The address of a page's Markdown, which keeps a member's anchor. Any other address stays as it is. */
export function markdownAddress(address: Address): Address {
  const [page = '', anchor = ''] = address.split('#')
  if (!/^(gem:[^/]+\/[^/]+)?\/(file\/|[A-Z%])/.test(page)) return address
  return /-(?:constant|(?:class|instance)_method)$/.test(anchor) ? `${page}.md#${anchor}` : `${page}.md`
}

/**
 * Markdown has no anchors but HTML's, which would clutter a text that is read as it is. So only the members at
 * the addresses that are `anchored` get one, and the page links to no other place in itself.
 */
export function namespaceMarkdown(
  namespace: Namespace,
  outlines: ReadonlyMap<string, Outline>,
  locate: Locate,
  anchored: (address: Address) => boolean = () => false,
): string {
  const own = namespaceAddress(namespace.path)
  const article = (detail: Detail): Block[] => {
    const ids = detail.anchors.filter((id) => anchored(withAnchor(own, id)))
    return [...ids.map((id): Block => ({ kind: 'anchor', id })), ...memberBlocks(detail, 3)]
  }
  const blocks = namespaceBlocks(namespace, (details) => details.flatMap(article))
  const onwards: Locate = (address) => (address.split('#')[0] === own && !anchored(address) ? null : locate(address))
  return writeMarkdown([...blocks, ...relativesBlocks(namespace, outlines)], onwards)
}

export function documentBlocks({ title, html }: Document): Block[] {
  const blocks = blocksOf(html)
  return blocks[0]?.kind === 'heading' ? blocks : [heading(1, title), ...blocks]
}

export function documentMarkdown(document: Document, locate: Locate): string {
  return writeMarkdown(documentBlocks(document), locate)
}

/** A table of contents in the form that llmstxt.org proposes. */
export function contentsMarkdown({ gem, documents, namespaces }: Registry, locate: Locate): string {
  const guides = documents.map(({ file, title }) => [paragraph(link(documentAddress(file), title))])
  const reference = namespaces
    .filter(({ nodoc }) => !nodoc)
    .map(({ path, doc }) => [
      paragraph(link(namespaceAddress(path), path), doc.summary && `: ${textOf(doc.summaryHtml)}`),
    ])
  const section = (title: string, items: Block[][]): Block[] =>
    items.length > 0 ? [heading(2, title), bullets(items)] : []
  return writeMarkdown([...introduction(gem), ...section('Docs', guides), ...section('API', reference)], locate)
}

/** The whole release as one text, which therefore links only off the site. */
export const releaseMarkdown = (registry: Registry): string => [...releaseMarkdownInPieces(registry)].join('')

export function* releaseMarkdownInPieces({ gem, documents, namespaces }: Registry): Iterable<string> {
  const nowhere: Locate = () => null
  yield writeMarkdown(introduction(gem), nowhere)
  for (const document of documents) yield `\n${documentMarkdown(document, nowhere)}`
  for (const namespace of namespaces)
    if (!namespace.nodoc) yield `\n${namespaceMarkdown(namespace, new Map(), nowhere)}`
}

function introduction({ name, version, summary, description }: Gem): Block[] {
  const blocks = [heading(1, `${name} ${version}`)]
  if (summary) blocks.push({ kind: 'quote', blocks: [paragraph(summary)] })
  if (description !== summary) blocks.push(paragraph(description))
  return blocks
}
