/** Every object that a link can lead to: this release's and its dependencies'. */
import { type Address, inRelease, memberAddress, namespaceAddress, type ReleaseId } from '../../src/model/addresses.ts'
import { type Scope, splitConstantPath } from '../../src/model/paths.ts'
import type { Ancestor, Constant, Method, Namespace, Registry } from '../../src/model/registry.ts'
import type { DraftConstant, DraftMethod, DraftNamespace, Program } from '../resolve/program.ts'

export type Draft = DraftNamespace | DraftMethod | DraftConstant

export type LinkTarget =
  | { object: Draft; owner: DraftNamespace; release: null }
  | { object: Namespace | Method | Constant; owner: Namespace; release: ReleaseId }

/** Where an object stands in a namespace: among the methods of one side, or among the constants. */
type MemberKind = Scope | 'constant'

export class LinkTargets {
  readonly #entries = new Map<string, LinkTarget>()
  /** By name and then by owner, so that a walk up a long chain of ancestors makes no paths. */
  readonly #named: Record<MemberKind, Map<string, Map<string, LinkTarget>>> = {
    instance: new Map(),
    class: new Map(),
    constant: new Map(),
  }

  constructor(program: Program, dependencies: Registry[]) {
    for (const owner of program.namespaces) {
      for (const object of [owner, ...owner.methods, ...owner.constants]) this.#add({ object, owner, release: null })
    }
    for (const { gem: release, namespaces } of dependencies) {
      for (const owner of namespaces) {
        for (const object of [owner, ...owner.methods, ...owner.constants]) this.#add({ object, owner, release })
      }
    }
  }

  #add(entry: LinkTarget): void {
    const { object } = entry
    if (this.#entries.has(object.path)) return
    this.#entries.set(object.path, entry)
    const { name, owner } =
      'name' in object ? { name: object.name, owner: entry.owner.path } : splitConstantPath(object.path)
    const kind = this.#named[object.kind === 'method' ? object.scope : 'constant']
    kind.set(name, (kind.get(name) ?? new Map()).set(owner ?? 'Object', entry))
  }

  get(path: string): LinkTarget | undefined {
    return this.#entries.get(path)
  }

  member(owner: string, kind: MemberKind, name: string): LinkTarget | undefined {
    return this.#named[kind].get(name)?.get(owner)
  }

  /** The methods of one name along a chain of ancestors, in call order. */
  methodsAlong(chain: Pick<Ancestor, 'path' | 'singleton'>[], name: string): LinkTarget[] {
    const instance = this.#named.instance.get(name)
    const singleton = this.#named.class.get(name)
    const entries: LinkTarget[] = []
    for (const link of chain) {
      const entry = (link.singleton ? singleton : instance)?.get(link.path)
      if (entry) entries.push(entry)
    }
    return entries
  }

  /** Most words in prose are no object's name, and need no lookup. */
  hasName(name: string): boolean {
    return this.#named.constant.has(name) || this.#named.instance.has(name) || this.#named.class.has(name)
  }

  /** What a hook defines is shown on the page of the hook's module. */
  addressOf(entry: LinkTarget): Address {
    const { object, owner, release } = entry
    if (object.kind === 'method' && object.via && object.via !== owner.path) {
      const original = this.get(object.via + object.path.slice(owner.path.length)) ?? this.get(object.via)
      if (original) return this.addressOf(original)
    }
    const address = object === owner ? namespaceAddress(object.path) : memberAddress(object.path)
    return release ? inRelease(release, address) : address
  }
}

export const isNamespace = (entry: LinkTarget): boolean => entry.object === entry.owner

export function firstFound<T>(candidates: T[], find: (candidate: T) => LinkTarget | undefined): LinkTarget | undefined {
  for (const candidate of candidates) {
    const entry = find(candidate)
    if (entry) return entry
  }
  return undefined
}
