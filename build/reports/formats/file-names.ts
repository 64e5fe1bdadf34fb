const WINDOWS_DEVICES = /^(con|prn|aux|nul|(com|lpt)\p{N})$/iu

/** In bytes. File systems allow 255 for a name, and macOS 1,024 for a path, of which the user's folder takes some. */
const NAME_BYTES = 120
const PATH_BYTES = 500

/**
 * Gives out paths that are safe and distinct on every file system: Ruby tells `URL` from `Url`, and macOS and Windows
 * do not. Whoever asks first gets the plain spelling, and the next `Url-2`.
 */
export class FileNames {
  /** In the folded form in which a file system may compare them. */
  readonly #taken = new Set<string>()
  /** The path that each folder was given, by the path that was wanted. */
  readonly #folders = new Map<string, string>()

  /** The parts of `wanted` may be any text. `extension` has its dot. */
  claim(wanted: string[], extension: string): string {
    const isTooLong = Buffer.byteLength(wanted.map(safeName).join('/')) > PATH_BYTES
    const folders = wanted.slice(0, isTooLong ? 1 : -1)
    return this.#unused(this.#folder(folders) + safeName(wanted.at(-1) ?? ''), extension)
  }

  /** With its last slash. */
  #folder(wanted: string[]): string {
    const name = wanted.at(-1)
    if (name === undefined) return ''
    const key = wanted.join('/')
    const path = this.#folders.get(key) ?? this.#unused(this.#folder(wanted.slice(0, -1)) + safeName(name), '/')
    this.#folders.set(key, path)
    return path
  }

  #unused(stem: string, ending: string): string {
    let path = stem + ending
    for (let count = 2; this.#taken.has(fold(path)); count++) path = `${stem}-${count}${ending}`
    this.#taken.add(fold(path))
    return path
  }
}

const fold = (path: string): string => path.normalize('NFKD').toLowerCase().toUpperCase()

/** No dot is left, so a name can neither climb, nor hide, nor have an ending such as `.php` that a server would act on. */
function safeName(name: string): string {
  const plain = name.normalize('NFC').replace(/[^\p{L}\p{N}_-]/gu, '_')
  const { read } = new TextEncoder().encodeInto(plain, new Uint8Array(NAME_BYTES))
  return plain === '' || WINDOWS_DEVICES.test(plain) ? `${plain}_` : plain.slice(0, read)
}
