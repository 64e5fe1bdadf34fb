import type { Outline } from '../model/members.ts'
import { bytesOf, decodePack, type PackEntry } from '../model/pack.ts'
import { type Entries, entryName, type ReleaseRecord } from '../model/stored.ts'
import { labelOf } from '../urls/labels.ts'
import type { Kv } from './kv.ts'
import { readValue } from './records.ts'

/** Reads the entries of one release, fetching each pack at most once. It lives for one request. */
export class Release {
  readonly record: ReleaseRecord
  readonly #kv: Kv
  readonly #packs = new Map<string, Promise<Map<string, PackEntry>>>()

  constructor(kv: Kv, record: ReleaseRecord) {
    this.#kv = kv
    this.record = record
  }

  async read<Kind extends keyof Entries>(kind: Kind, name = ''): Promise<Entries[Kind] | null> {
    const bytes = await this.bytes(kind, name)
    return bytes && JSON.parse(new TextDecoder().decode(bytes))
  }

  async bytes(kind: string, name = ''): Promise<Uint8Array | null> {
    const entry = await this.#entry(kind, name)
    return entry ? bytesOf(entry) : null
  }

  async has(kind: keyof Entries, name: string): Promise<boolean> {
    return (await this.#entry(kind, name)) !== undefined
  }

  /** The outlines of those namespaces that have members, in one round of reads. */
  async outlines(paths: string[]): Promise<Map<string, Outline>> {
    const outlines = await Promise.all(paths.map((path) => this.read('outline', path)))
    return new Map(outlines.flatMap((outline) => (outline ? [[outline.path, outline]] : [])))
  }

  async #entry(kind: string, name: string): Promise<PackEntry | undefined> {
    const wanted = entryName(kind, name)
    const pack = this.record.packs.findLast(({ first }) => first <= wanted)
    return pack && (await this.#pack(pack.digest)).get(wanted)
  }

  #pack(digest: string): Promise<Map<string, PackEntry>> {
    const pack = this.#packs.get(digest) ?? this.#fetch(digest)
    this.#packs.set(digest, pack)
    return pack
  }

  async #fetch(digest: string): Promise<Map<string, PackEntry>> {
    return decodePack(await readValue(this.#kv, labelOf(this.record.gem.name), digest))
  }
}
