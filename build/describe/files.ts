/** The gem's files as links, images and `:include:` see them. Only `source.files` is ever read, so none can be outside. */
import { posix } from 'node:path'
import { type Address, documentAddress, imageAddress, sourceAddress } from '../../src/model/addresses.ts'
import type { Markup } from '../../src/model/docstring.ts'
import { compareText } from '../../src/model/paths.ts'
import type { Image } from '../../src/model/registry.ts'
import { Failure, type Warn } from '../base/problems.ts'
import { decodeText } from '../base/text.ts'
import { markupNamed } from '../languages/comments/markup-names.ts'
import type { Settings } from '../read/settings/settings.ts'
import type { GemFiles } from '../read/sources/source.ts'
import type { RepeatBudget } from './repeat-budget.ts'

const MEDIA_TYPES = new Map(
  Object.entries({ png: 'png', jpg: 'jpeg', jpeg: 'jpeg', gif: 'gif', webp: 'webp', avif: 'avif', svg: 'svg+xml' }),
)
const MAX_IMAGE_BYTES = 2_000_000
const MAX_BYTES_OF_IMAGES = 10_000_000
/** In characters, so that empty files too can be included only so often. */
const COST_OF_READING = 1000

/** Spellings of one path that differ from system to system. */
const folded = (path: string): string => path.normalize('NFC').toLowerCase()

/** RDoc's name for a page: `doc/setup_md.html`. YARD's is `file.setup.html`. */
const pageKey = (path: string): string => folded(path).replace(/[._](?:md|markdown|rdoc|adoc|textile|txt)$/, '')

export class Files {
  readonly #source: GemFiles
  readonly #repeats: RepeatBudget
  readonly #warn: Warn
  readonly #code: Set<string>
  readonly #documents: Set<string>
  readonly #byPath = new Map<string, string>()
  readonly #byName = new Map<string, string>()
  readonly #pages = new Map<string, string>()
  readonly #images = new Map<string, Image | null>()
  readonly #markups = new Map<string, Markup | null>()
  #imageBytes = 0

  constructor(source: GemFiles, settings: Settings, repeats: RepeatBudget, warn: Warn) {
    this.#repeats = repeats
    this.#source = source
    this.#warn = warn
    this.#code = new Set(settings.code)
    this.#documents = new Set(settings.documents)
    for (const file of source.files) this.#byPath.set(folded(file), file)
    for (const file of source.files) this.#byPath.set(file, file)
    for (const file of source.files.toReversed()) this.#byName.set(posix.basename(file), file)
    for (const file of settings.documents.toReversed()) this.#pages.set(pageKey(posix.basename(file)), file)
    for (const file of settings.documents.toReversed()) this.#pages.set(pageKey(file), file)
  }

  /** Looks beside the file that names it, then from the gem's root. */
  find(path: string, from: string): string | null {
    const paths = [posix.join(posix.dirname(from), path), posix.join('.', path)]
    const found = paths.map((each) => this.#byPath.get(each) ?? this.#byPath.get(folded(each)))
    return (path.startsWith('/') ? found[1] : (found[0] ?? found[1])) ?? null
  }

  /** RDoc searches an include path that the Rakefile sets, which is often above or inside the gem's root. */
  findIncluded(path: string, from: string): string | null {
    if (path.startsWith('/')) return null
    const named = this.#byName.get(posix.basename(path))
    const sameEnd = named !== undefined && !path.includes('..') && (named.endsWith(path) || path.endsWith(named))
    return this.find(path, from) ?? this.find(`doc/${path}`, '') ?? (sameEnd ? named : null)
  }

  /** The document that a name without its extension, or without its folder, stands for. */
  findDocument(name: string): string | null {
    return this.#pages.get(pageKey(name)) ?? null
  }

  isDocument(file: string): boolean {
    return this.#documents.has(file)
  }

  /** Null for a file that has no page. */
  addressOf(file: string): Address | null {
    if (this.#documents.has(file)) return documentAddress(file)
    return this.#code.has(file) ? sourceAddress(file) : this.image(file)
  }

  text(file: string): string | null {
    const bytes = this.#read(file)
    return bytes && decodeText(bytes, file, this.#warn)
  }

  /** The text of a file that is to be part of another text; null past the limit. */
  include(file: string): string | null {
    const text = this.#repeats.spend(COST_OF_READING) ? this.text(file) : null
    return text !== null && this.#repeats.spend(text.length) ? text : null
  }

  /** A `:markup:` in the comments at the top of a file holds for the whole file. */
  markupOf(file: string): Markup | null {
    if (!this.#markups.has(file)) {
      const bytes = (this.#code.has(file) && this.#read(file)?.subarray(0, 4000)) || []
      // Without its zeros, UTF-16 is near enough to ASCII.
      const start = Buffer.from(bytes).toString('latin1').replaceAll('\0', '')
      const named = /^\W{0,8}:markup: *(\w+)/m.exec(start)
      const isAtTop = named && !/^[ \t]*(?:class|module|def|require|static|void)\b/m.test(start.slice(0, named.index))
      this.#markups.set(file, isAtTop ? markupNamed(named[1] ?? '') : null)
    }
    return this.#markups.get(file) ?? null
  }

  /** Takes an image into the release. Null if it is none, or is too large. */
  image(file: string): Address | null {
    if (!this.#images.has(file)) this.#images.set(file, this.#load(file))
    return this.#images.get(file) ? imageAddress(file) : null
  }

  get images(): Image[] {
    return [...this.#images.values()].filter((image) => image !== null).sort((a, b) => compareText(a.file, b.file))
  }

  #load(file: string): Image | null {
    const type = MEDIA_TYPES.get(posix.extname(file).slice(1).toLowerCase())
    const bytes = type && this.#read(file)
    if (!bytes || bytes.length > Math.min(MAX_IMAGE_BYTES, MAX_BYTES_OF_IMAGES - this.#imageBytes)) return null
    this.#imageBytes += bytes.length
    return { file, mediaType: `image/${type}`, base64: Buffer.from(bytes).toString('base64') }
  }

  #read(file: string): Uint8Array | null {
    try {
      return this.#source.read(file)
    } catch (error) {
      if (!(error instanceof Failure)) throw error
      this.#warn({ file, line: 1, kind: 'limit', message: error.message })
      return null
    }
  }
}
