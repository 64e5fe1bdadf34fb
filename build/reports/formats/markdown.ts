import { posix } from 'node:path'
import { type Address, documentAddress, imageAddress, namespaceAddress } from '../../../src/model/addresses.ts'
import type { Registry } from '../../../src/model/registry.ts'
import type { Locate } from '../../../src/prose/markdown.ts'
import { contentsMarkdown, documentMarkdown, markdownAddress, namespaceMarkdown } from '../../../src/prose/pages.ts'
import { printable } from '../../base/terminal.ts'
import { outlinesOf } from '../../emit/outlines.ts'
import { FileNames } from './file-names.ts'

/** A file for each page, by its path in the folder, named as in the static export and linked relatively. */
export function markdownFiles(registry: Registry): Map<string, string | Uint8Array> {
  const linked = linkedMembers(registry)
  const pages = pagesOf(registry, (address) => linked.has(address))
  const images = new Map(registry.images.map(({ file, base64 }) => [imageAddress(file), Buffer.from(base64, 'base64')]))
  const paths = pathsOf([...pages.keys(), ...images.keys()])

  const files = new Map<string, string | Uint8Array>()
  for (const [address, path] of paths) {
    const text = pages.get(address)?.((target) => {
      const [page = '', anchor] = markdownAddress(target).split('#')
      const file = paths.get(page)
      return file
        ? encodeURI(posix.relative(posix.dirname(`/${path}`), `/${file}`)) + (anchor ? `#${anchor}` : '')
        : null
    })
    files.set(path, images.get(address) ?? printable(text ?? ''))
  }
  return files
}

function pathsOf(addresses: Address[]): Map<Address, string> {
  const names = new FileNames()
  return new Map(
    addresses.map((address) => {
      const extension = posix.extname(address)
      const parts = address.slice(1, address.length - extension.length).split('/')
      return [address, names.claim(parts.map(decodeURIComponent), extension.toLowerCase())]
    }),
  )
}

/** What writes each page, by the address of its Markdown. */
function pagesOf(registry: Registry, anchored: (address: Address) => boolean): Map<Address, (to: Locate) => string> {
  const outlines = outlinesOf(registry)
  const pages = new Map([['/index.md', (to: Locate) => contentsMarkdown(registry, to)]])
  for (const namespace of registry.namespaces) {
    const address = markdownAddress(namespaceAddress(namespace.path))
    pages.set(address, (to) => namespaceMarkdown(namespace, outlines, to, anchored))
  }
  for (const document of registry.documents) {
    pages.set(markdownAddress(documentAddress(document.file)), (to) => documentMarkdown(document, to))
  }
  return pages
}

/** The addresses of the members that some page links to, found by writing every page once. */
function linkedMembers(registry: Registry): Set<Address> {
  const linked = new Set<Address>()
  const isMember = (address: Address): boolean => markdownAddress(address).includes('.md#')
  for (const write of pagesOf(registry, isMember).values()) {
    write((address) => {
      if (isMember(address)) linked.add(address)
      return null
    })
  }
  return linked
}
