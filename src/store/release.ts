import { ancestorPaths, asInherited } from '../model/inheritance.ts'
import type { Member, Outline } from '../model/members.ts'
import { bytesOf, decodePack, type PackEntry } from '../model/pack.ts'
import type { Namespace } from '../model/registry.ts'
import { isRootOfAll, isRuby } from '../model/ruby.ts'
import { type Entries, entryName, type ReleaseRecord } from '../model/stored.ts'
import { labelOf } from '../urls/labels.ts'
import type { Kv } from './kv.ts'
import { readValue } from './records.ts'
import { namespacesAmong } from './ruby.ts'

/** Reads the entries of one release, fetching each pack at most once. It lives for one request. */
export class Release {
  readonly record: ReleaseRecord
  /** The release of Ruby itself that it stands on, if the store has one. */
  readonly ruby: Release | null
  readonly #kv: Kv
  readonly #packs = new Map<string, Promise<Map<string, PackEntry>>>()

  constructor(kv: Kv, record: ReleaseRecord, ruby: ReleaseRecord | null = null) {
    this.#kv = kv
    this.record = record
    this.ruby = ruby && !isRuby(record.gem) ? new Release(kv, ruby) : null
  }

  async read<Kind extends keyof Entries>(kind: Kind, name = ''): Promise<Entries[Kind] | null> {
    const { made } = this.#kv
    const key = `${this.record.digest} ${entryName(kind, name)}`
    const known = made?.get<Entries[Kind]>(key)
    if (known) return known
    const bytes = await this.bytes(kind, name)
    const value = bytes && JSON.parse(new TextDecoder().decode(bytes))
    if (bytes) made?.set(key, value, bytes.length)
    return value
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

  /**
   * The outlines of a namespace and its ancestors, with what Ruby gives those. Unless `itself` is set, a class of Ruby's
   * that the gem reopens has only the gem's additions. `own` stands in for the namespace's own outline.
   */
  async inheritedBy(
    namespace: Namespace,
    { itself = false, own }: { itself?: boolean; own?: Member[] } = {},
  ): Promise<Map<string, Outline>> {
    const { ruby } = this
    const paths = ancestorPaths(namespace)
    const isWanted = (path: string): boolean => (itself || path !== namespace.path) && !isRootOfAll(path)
    const [outlines, rubys] = await Promise.all([
      this.outlines(own ? paths.filter((path) => path !== namespace.path) : paths),
      ruby?.outlines(namespacesAmong(paths.filter(isWanted), ruby.record)),
    ])
    if (own) outlines.set(namespace.path, { path: namespace.path, members: own })
    if (!ruby || !rubys) return outlines
    for (const [path, { members }] of rubys) {
      const added = outlines.get(path)?.members ?? []
      outlines.set(path, {
        path,
        members: [...added, ...members.map((member) => asInherited(member, ruby.record.gem))],
      })
    }
    return outlines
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
