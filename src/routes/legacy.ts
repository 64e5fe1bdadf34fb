/** The addresses of rubydoc.info, and of the pages that YARD and RDoc write, lead to ours. Anchors are the client's job. */
import { redirect } from '../http/redirect.ts'
import { type Address, documentAddress, methodAnchor, namespaceAddress, withAnchor } from '../model/addresses.ts'
import type { Release } from '../store/release.ts'
import { decodeSegment, type Location } from '../urls/location.ts'
import type { ReleaseVisit } from '../visit.ts'

const PAGES = new Map<string, Address>([
  ['frames', '/'],
  ['frames.html', '/'],
  ['index.html', '/index'],
  ['_index.html', '/index'],
  ['table_of_contents.html', '/index'],
  ['class_list.html', '/list/classes'],
  ['method_list.html', '/list/methods'],
  ['file_list.html', '/list/docs'],
])

const TOP_LEVEL = /^(?:toplevel|top-level-namespace)(?=$|[:.])/

/** `A/B` or `A::B`, and perhaps `:instance_method` or `.class_method`. */
const OBJECT = /^([\p{Lu}\p{Lt}][^/:.#]*(?:(?:\/|::)[\p{Lu}\p{Lt}][^/:.#]*)*)(?:\/|([:.#])(.+))?$/u

/** YARD's `file.README.html` and `file/README.md.html`, and RDoc's `README_md.html`. */
const DOCUMENT = /^(?:file[./](.+)|(?:files\/)?(.+_(?:md|markdown|rdoc|txt)))\.html$/

/** Redirects an old address, and leaves to `answer` those that are ours as they stand. */
export async function withOldAddresses(
  { path, query }: Location,
  { release, links }: ReleaseVisit,
  answer: () => Response | Promise<Response>,
): Promise<Response> {
  const moved = (address: Address): Response => redirect(links.to(address.replace(/(?=#)|$/, () => query)), 301)
  const address = await modernAddress(path, release)
  if (address !== null) return moved(address)
  const response = await answer()
  if (response.status !== 404) return response

  // RDoc's `LICENSE.html` and rubydoc.info's `file/README` look like our own, and are known only by leading nowhere.
  const wanted = decodeSegment(path).slice(1)
  const document = await findDocument(release, wanted, wanted.replace(/^files?\//, '').replace(/\.html$/, ''))
  return document ? moved(document) : response
}

async function modernAddress(path: string, release: Release): Promise<Address | null> {
  const wanted = decodeSegment(path).slice(1)
  const [, stem, flattened] = DOCUMENT.exec(wanted) ?? []
  if (stem || flattened) return findDocument(release, wanted, stem ?? flattened ?? '')
  if (PAGES.has(wanted)) return PAGES.get(wanted) ?? null

  // These two suffixes are ours, unless their dot is encoded as rubydoc.info writes it before a class method.
  const [suffix = ''] = /\.(?:md|json)$/.exec(path) ?? []
  const object = wanted.slice(0, wanted.length - suffix.length).replace(/^(?:classes|frames)\/|\.html$/g, '')
  const [, namespace, sigil, method] = OBJECT.exec(object.replace(TOP_LEVEL, 'Object')) ?? []
  if (!namespace) return null
  if (TOP_LEVEL.test(object) && !(await release.has('namespace', 'Object'))) return '/index'

  const page = namespaceAddress(namespace.replaceAll('/', '::'))
  if (method) return withAnchor(page, methodAnchor(sigil === '.' ? 'class' : 'instance', method))
  return decodeSegment(page) + suffix === `/${wanted}` && !/%2f/i.test(path) ? null : page + suffix
}

async function findDocument(release: Release, wanted: string, name: string): Promise<Address | null> {
  const files = (await release.read('contents'))?.documents.map(({ file }) => file) ?? []
  if (files.some((file) => `file/${file}` === wanted)) return null
  const spellings = (file: string): string[] => {
    const base = file.slice(file.lastIndexOf('/') + 1)
    return [file, file.replaceAll('.', '_'), base, base.replace(/\.[^.]*$/, '')]
  }
  const found = files.find((file) => spellings(file).includes(name))
  return found ? documentAddress(found) : null
}
