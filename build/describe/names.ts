/** The one link resolver. It looks for a name in the gem, then in its dependencies, then in Ruby's own docs. */
import type { Address } from '../../src/model/addresses.ts'
import { memoised } from '../base/memoised.ts'
import { followPath, nestingOf, type Reach, unaliased } from './constants.ts'
import { firstFound, isNamespace, type LinkTarget, type LinkTargets } from './link-targets.ts'
import { comesWithRuby, isObjectMethod, isOfficial, officialAddress, type Wanted } from './official-docs.ts'

export type Resolution =
  | { kind: 'found'; address: Address; entry: LinkTarget | null }
  /** It may well exist, in code that we have not read. */
  | { kind: 'unknown' }
  | { kind: 'dead' }

const UNKNOWN: Resolution = { kind: 'unknown' }
const DEAD: Resolution = { kind: 'dead' }
const ROOTS = new Set(['Object', 'Kernel', 'BasicObject'])

/** A constant's path, a method's mark, and its name. Any may be missing. */
const NAME = /^((?:::)?\p{Lu}[\wÀ-￿]*(?:::\p{Lu}[\wÀ-￿]*)*(?=$|[#.:]))?([#.]|::)?(.*)$/su

export function split(written: string): { constant: string | undefined; method: Wanted | null } {
  const [, constant, mark, name] = NAME.exec(written) ?? []
  const scopes: Wanted['scopes'] = mark === '#' ? ['instance', 'class'] : ['class', 'instance']
  return { constant, method: name ? { name, scopes } : null }
}

/** `dry-schema` and `Dry::Schema` become the same. */
export const squashed = (name: string): string => name.replace(/[:_-]/g, '').toLowerCase()

export class Names {
  readonly #targets: LinkTargets
  readonly #unreadGems: string[]
  /** The texts of one namespace are read together, and name the same few types again and again. */
  #last: { from: string; resolve: (written: string) => Resolution } | undefined
  readonly #fromTheTop = memoised((written) => this.#resolve(written, 'Object'))

  /** `unreadGems` names the dependencies that we have no registry of. */
  constructor(targets: LinkTargets, unreadGems: string[]) {
    this.#targets = targets
    this.#unreadGems = unreadGems.map(squashed)
  }

  /** `from` is the path of the namespace in which the name is written. */
  resolve(written: string, from: string): Resolution {
    const known = /^::\p{Lu}/u.test(written) ? this.#fromTheTop(written) : null
    if (known?.kind === 'found') return known
    if (this.#last?.from !== from) this.#last = { from, resolve: memoised((name) => this.#resolve(name, from)) }
    return this.#last.resolve(written)
  }

  #resolve(written: string, from: string): Resolution {
    const { constant, method } = split(written)
    if (!constant) return method ? this.#nearbyMethod(method, from) : DEAD
    const reach = followPath(constant, from, this.#targets)
    if (!reach.entry || reach.missing.length > 0) return this.#beyond(reach, method, from)
    return method ? this.#method(unaliased(reach.entry, this.#targets), method) : this.#found(reach.entry)
  }

  /** Only what we have read, and a method with no class before it only among those of `from` itself. */
  find(written: string, from: string): LinkTarget | undefined {
    const last = written.slice(
      Math.max(written.lastIndexOf('#'), written.lastIndexOf('.'), written.lastIndexOf(':')) + 1,
    )
    if (!this.#targets.hasName(last) && last !== 'new') return undefined
    const { constant, method } = split(/^[a-z]/.test(written) ? `#${written}` : written)
    const namespace = constant
      ? followPath(constant, from, this.#targets)
      : { entry: this.#targets.get(from), missing: [] }
    if (!namespace.entry || namespace.missing.length > 0) return undefined
    const entry = method ? this.#called(unaliased(namespace.entry, this.#targets), method) : namespace.entry
    return entry && this.#targets.real(entry)
  }

  /** The page of a full path, such as an ancestor's. */
  addressOf(path: string): Address | null {
    const entry = this.#targets.get(path)
    if (entry) return this.pageOf(entry)
    const resolution = this.resolve(`::${path}`, 'Object')
    return resolution.kind === 'found' ? resolution.address : null
  }

  #found(entry: LinkTarget): Resolution {
    return { kind: 'found', address: this.pageOf(entry), entry }
  }

  /** A dependency that only adds to String is not where a link to String should lead. */
  pageOf(found: LinkTarget): Address {
    const entry = this.#targets.real(found)
    const reopened = (entry.release || entry.object.nodoc) && isNamespace(entry) && !entry.object.path.includes('::')
    return (reopened && officialAddress(entry.object.path)) || this.#targets.addressOf(entry)
  }

  /** What lies past the last part of a path that we know. */
  #beyond({ entry, missing }: Reach, method: Wanted | null, from: string): Resolution {
    const path = [...(entry ? [entry.object.path] : []), ...missing].join('::')
    const address = officialAddress(path, method)
    if (address) return { kind: 'found', address, entry: null }
    if (comesWithRuby(path) || (entry ? !isNamespace(entry) : this.#unreadGems.length > 0)) return UNKNOWN
    const scope = entry ?? this.#targets.get(from)
    return scope && this.#isPartlyUnread(scope) ? UNKNOWN : DEAD
  }

  /** True if an ancestor is in code that we lack, or if a dependency that we lack goes by the namespace's name. */
  #isPartlyUnread({ owner }: LinkTarget): boolean {
    const name = squashed(owner.path)
    const unread = ({ path }: { path: string }): boolean => !this.#targets.get(path) && !isOfficial(path)
    const shared = this.#unreadGems.some((gem) => gem.startsWith(name) || name.startsWith(gem))
    return shared || owner.instanceChain.some(unread) || owner.classChain.some(unread)
  }

  /** YARD also looks in the namespaces around the one at hand. */
  #nearbyMethod(method: Wanted, from: string): Resolution {
    const namespaces = [...nestingOf(from), 'Object'].flatMap((scope) => this.#targets.get(scope) ?? [])
    const entry = firstFound(namespaces, (namespace) => this.#called(namespace, method))
    if (entry) return this.#found(entry)
    return namespaces[0] ? this.#method(namespaces[0], method) : DEAD
  }

  #method(namespace: LinkTarget, method: Wanted): Resolution {
    if (!isNamespace(namespace)) return UNKNOWN
    const entry = this.#called(namespace, method)
    if (entry) return this.#found(entry)

    const { name, scopes } = method
    const { path, instanceChain } = namespace.owner
    const [scope] = scopes
    const owner = scope === 'instance' && isObjectMethod(name) && !isOfficial(path) ? 'Object' : path
    const address = officialAddress(owner, method)
    if (address) return { kind: 'found', address, entry: null }
    const fromRuby = instanceChain.some((ancestor) => isOfficial(ancestor.path) && !ROOTS.has(ancestor.path))
    const dynamic = this.#called(namespace, { name: 'method_missing', scopes })
    return fromRuby || dynamic || this.#isPartlyUnread(namespace) ? UNKNOWN : DEAD
  }

  /** The method that Ruby would call, but that a namespace's own comes before what is prepended to it. */
  #called(namespace: LinkTarget, { name, scopes }: Wanted): LinkTarget | undefined {
    if (!isNamespace(namespace)) return undefined
    const { path, kind, classChain, instanceChain } = namespace.owner
    const entry = firstFound(scopes, (scope) => {
      const chain = scope === 'class' ? classChain : instanceChain
      return this.#targets.member(path, scope, name) ?? this.#targets.methodsAlong(chain, name)[0]
    })
    if (entry || name !== 'new' || kind !== 'class') return entry
    return this.#called(namespace, { name: 'initialize', scopes }) ?? namespace
  }
}
