/** Every object that a link can lead to: this release's and its dependencies'. */
import { type Address, inRelease, memberAddress, namespaceAddress, type ReleaseId } from '../../src/model/addresses.ts'
import { type Scope, splitConstantPath } from '../../src/model/paths.ts'
import type { Ancestor, Constant, Method, Namespace, Registry } from '../../src/model/registry.ts'
import type { DraftConstant, DraftMethod, DraftNamespace, Program } from '../resolve/program.ts'

export type Draft = DraftNamespace | DraftMethod | DraftConstant

export type LinkTarget =
  | { object: Draft; owner: DraftNamespace; release: null }
  | { object: Namespace | Method | Constant; owner: Namespace; release: ReleaseId }

/** The instances of a class or module, or the class or module itself. */
export interface Side {
  namespace: LinkTarget['owner']
  scope: Scope
}

type Chain = Pick<Ancestor, 'path' | 'singleton' | 'relation'>[]

export const chainOf = ({ namespace, scope }: Side): Chain =>
  scope === 'class' ? namespace.classChain : namespace.instanceChain

/** Where an object stands in a namespace: among the methods of one side, or among the constants. */
type MemberKind = Scope | 'constant'

const SCOPES: Scope[] = ['instance', 'class']

/** Keeps the search for one method from growing with the gem. */
const MAX_HOSTS = 50

export class LinkTargets {
  readonly #entries = new Map<string, LinkTarget>()
  /** By name and then by owner, so that a walk up a long chain of ancestors makes no paths. */
  readonly #named: Record<MemberKind, Map<string, Map<string, LinkTarget>>> = {
    instance: new Map(),
    class: new Map(),
    constant: new Map(),
  }

  readonly #real = new Map<LinkTarget, LinkTarget>()
  readonly #namespaces: Side['namespace'][]
  #heirs?: Map<string, Side[]>

  constructor(program: Program, dependencies: Registry[]) {
    this.#namespaces = [...program.namespaces, ...dependencies.flatMap(({ namespaces }) => namespaces)]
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
    const earlier = this.#entries.get(object.path)
    if (earlier?.object.nodoc && !object.nodoc && !this.#real.has(earlier)) this.#real.set(earlier, entry)
    if (earlier) return
    this.#entries.set(object.path, entry)
    const { name, owner } =
      'name' in object ? { name: object.name, owner: entry.owner.path } : splitConstantPath(object.path)
    const kind = this.#named[object.kind === 'method' ? object.scope : 'constant']
    if (!kind.get(name)?.set(owner ?? 'Object', entry)) kind.set(name, new Map().set(owner ?? 'Object', entry))
  }

  get(path: string): LinkTarget | undefined {
    return this.#entries.get(path)
  }

  /** What is nodoc here may be a shim, on an object that a dependency documents. */
  real(entry: LinkTarget): LinkTarget {
    return this.#real.get(entry) ?? entry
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

  /** The method that a call finds. In a module, it may be one that all the classes which mix it in have. */
  called(side: Side, name: string): LinkTarget | undefined {
    const find = (each: Side): LinkTarget | undefined => this.methodsAlong(chainOf(each), name)[0]
    return find(side) ?? agreed(this.hostsOf(side).map(find))
  }

  /** Those that a module's methods run in, because they mix it in. */
  hostsOf({ namespace, scope }: Side): Side[] {
    if (namespace.kind !== 'module') return []
    const hosts = this.#heirsOf(namespace.path).filter((heir) => heir.namespace.path !== namespace.path)
    return hosts.slice(0, MAX_HOSTS).map((host) => (scope === 'class' ? { ...host, scope } : host))
  }

  /** The classes whose instances have a method of this name, and not from the namespace `except`. */
  answering(name: string, except: string): Side['namespace'][] {
    const owners = [...(this.#named.instance.get(name)?.keys() ?? [])].filter((path) => path !== except)
    const heirs = owners.length > MAX_HOSTS ? [] : owners.flatMap((path) => this.#heirsOf(path))
    const classes = heirs.filter(({ namespace, scope }) => namespace.kind === 'class' && scope === 'instance')
    return classes.map(({ namespace }) => namespace).filter(({ path }) => path !== except)
  }

  /** All that have the instance methods of a namespace, itself included. */
  #heirsOf(path: string): Side[] {
    if (!this.#heirs) {
      this.#heirs = new Map()
      for (const namespace of this.#namespaces.filter((each) => this.get(each.path)?.object === each)) {
        for (const side of SCOPES.map((scope) => ({ namespace, scope }))) {
          for (const { path } of chainOf(side).filter(({ singleton }) => !singleton)) {
            if (!this.#heirs.get(path)?.push(side)) this.#heirs.set(path, [side])
          }
        }
      }
    }
    return this.#heirs.get(path) ?? []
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

/** The one that is found, if all that find any find the same. */
export function agreed(found: (LinkTarget | undefined)[]): LinkTarget | undefined {
  const [first, ...others] = new Set(found.filter((entry) => entry !== undefined))
  return others.length === 0 ? first : undefined
}
