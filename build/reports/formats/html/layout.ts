import { posix } from 'node:path'
import {
  type Address,
  documentAddress,
  imageAddress,
  namespaceAddress,
  sourceAddress,
} from '../../../../src/model/addresses.ts'
import type { Registry } from '../../../../src/model/registry.ts'
import { markdownAddress } from '../../../../src/prose/pages.ts'
import { FileNames } from '../file-names.ts'

/** The folders of Yardarm's own, which a module named `File` or `Data` must not take. */
const FOLDERS = ['assets', 'data', 'file', 'image', 'list', 'source']

/** Which file each address of a release is written to. A class is where YARD and RDoc put it: `Rack/Request.html`. */
export class Layout {
  /** Paths below the export's root. It grows as pages link to addresses that are not in it yet. */
  readonly files = new Map<Address, string>()
  readonly #names = new FileNames()
  readonly #inlined = new Map<Address, string>()

  constructor({ namespaces, documents, sources, images }: Registry) {
    for (const folder of FOLDERS) this.#names.claim([folder, ''], '')
    this.#add('/', '.html', '/index')
    this.#add('/index', '.html', '/_index')
    for (const address of ['/search', '/list/search', '/versions']) this.#add(address, '.html')

    const pages = [
      ...namespaces.map(({ path }) => namespaceAddress(path)),
      ...documents.map(({ file }) => documentAddress(file)),
    ]
    for (const page of pages) this.#add(page, '.html')
    for (const page of pages) this.#add(markdownAddress(page), '.md', page)
    for (const { file } of sources) this.#add(sourceAddress(file), '.html')
    for (const { file, mediaType, base64 } of images) {
      const address = imageAddress(file)
      const extension = posix.extname(address)
      // A file server would let an SVG file that is opened by itself run its script.
      if (mediaType === 'image/svg+xml') this.#inlined.set(address, `data:${mediaType};base64,${base64}`)
      else this.#add(address, extension.toLowerCase(), address.slice(0, -extension.length))
    }
  }

  /** Undefined for a search, of which there is no end. A later page of a list is a file, for readers with no script. */
  linkTo(address: Address): string | undefined {
    if (/^[^?]*\/search\?/.test(address)) return undefined
    return this.#inlined.get(address) ?? encodeURI(this.files.get(address) ?? this.#add(address, '.html'))
  }

  #add(address: Address, extension: string, namedAfter = address): string {
    const file = this.#names.claim(namedAfter.slice(1).split('/').map(decodeURIComponent), extension)
    this.files.set(address, file)
    return file
  }
}
