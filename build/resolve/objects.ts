/** Ruby's object model: objects, their singleton classes, and the chains that `include` and `prepend` build. */
import type { Place } from '../../src/model/docstring.ts'
import { constantPath } from '../../src/model/paths.ts'
import type { Comment } from '../languages/comments/comment.ts'
import type { CoreNamespace } from '../languages/core/core.ts'
import type { Effect } from './call.ts'
import type { ConstantEntry, MethodEntry, MixinEntry, Opening } from './entries.ts'
import type { Value } from './values.ts'

/** The most superclasses that a class can have, and the most modules that one namespace can mix in. */
export const MAX_ANCESTORS = 500

export class RubyObject {
  readonly variables = new Map<string, Value>()
  /** Answers every call to a proxy. */
  relay?: Effect
  #singleton: RubyModule | null = null

  /** The class is null only while the first few core classes are being made. */
  constructor(public rubyClass: RubyModule | null) {}

  get singleton(): RubyModule {
    this.#singleton ??= new RubyModule('class', this.rubyClass, this)
    return this.#singleton
  }
}

export interface Found {
  owner: RubyModule
  /** Missing for a method of Ruby itself, or a known one. */
  entry?: MethodEntry
  handler?: Effect
}

export class RubyModule extends RubyObject {
  /** `core` comes with Ruby. `assumed` is only named by the code, so its ancestry and its methods are not known. */
  origin: 'defined' | 'core' | 'assumed' = 'defined'
  /** What Ruby itself gives it. */
  core?: CoreNamespace
  superclass: RubyModule | null = null
  /** Its own part of its ancestors: what it prepends, itself, and what it includes. */
  readonly segment: RubyModule[] = [this]
  readonly methods = new Map<string, MethodEntry>()
  /** Methods that we know without reading them. They win over the module's own. */
  handlers?: ReadonlyMap<string, Effect>
  /** The names that `undef` has cut off from its ancestors. */
  readonly undefines = new Set<string>()
  /** The comments of removed methods. Code often removes one only to define it again. */
  readonly leftComments = new Map<string, Comment[] | undefined>()
  readonly constants = new Map<string, ConstantEntry>()
  /** Where the gem that is being documented opens it. Its dependencies leave no mark here. */
  readonly openings: Opening[] = []
  readonly mixins: MixinEntry[] = []
  readonly groups = new Map<string, Comment[]>()
  /** YARD's attached macros, by the name of the call that expands them. */
  readonly macros = new Map<string, Comment>()
  readonly refinements = new Map<RubyModule, RubyModule>()
  /** True for one that a dependency makes for its own use, which has no page though it has a name. */
  isMachinery = false
  /** The constant that named it. */
  home: { owner: RubyModule | null; name: string } | null = null
  #path: string | null = null
  /** The modules whose segments hold it. Since Ruby 3.0, they also gain what it mixes in later. */
  readonly #hosts = new Set<RubyModule>()

  /** `attached` is the object whose singleton class this is. */
  constructor(
    public kind: 'class' | 'module',
    rubyClass: RubyModule | null,
    readonly attached: RubyObject | null = null,
  ) {
    super(rubyClass)
  }

  /** Null for an anonymous module, and for any inside one. Once it has one, that never changes. */
  get path(): string | null {
    if (this.#path !== null || !this.home?.owner) return this.#path ?? this.home?.name ?? null
    const outer = this.home.owner.path
    this.#path = outer === null ? null : constantPath(outer, this.home.name)
    return this.#path
  }

  /** The namespace that its members are listed in: itself, or the one whose singleton class it is. */
  get namespace(): RubyModule {
    return this.attached instanceof RubyModule ? this.attached : this
  }

  /** The next class in method lookup. A class's singleton inherits from its superclass's. */
  get parent(): RubyModule | null {
    const { attached } = this
    if (!attached) return this.superclass
    return (attached instanceof RubyModule && attached.parent?.singleton) || attached.rubyClass
  }

  get lineage(): RubyModule[] {
    const lineage: RubyModule[] = []
    for (let next: RubyModule | null = this; next; next = next.parent) lineage.push(next)
    return lineage
  }

  get ancestors(): RubyModule[] {
    const ancestors: RubyModule[] = []
    for (let next: RubyModule | null = this; next; next = next.parent)
      for (const each of next.segment) ancestors.push(each)
    return ancestors
  }

  /** With `after`, as `super` looks from a method of that module. */
  findMethod(name: string, after?: RubyModule): Found | null {
    let isPassing = after !== undefined && this.ancestors.includes(after)
    for (let next: RubyModule | null = this; next; next = next.parent) {
      for (const owner of next.segment) {
        if (isPassing) {
          isPassing = owner !== after
          continue
        }
        const entry = owner.methods.get(name)
        const handler = owner.handlers?.get(name) ?? entry?.handler
        if (entry || handler) return { owner, entry, handler }
        if (owner.undefines.size > 0 && owner.undefines.has(name)) return null
      }
    }
    return null
  }

  /** Does nothing where it would make a cycle, as Ruby refuses one. */
  inherit(superclass: RubyModule): void {
    const { lineage } = superclass
    if (!superclass.attached && !lineage.includes(this) && lineage.length < MAX_ANCESTORS) this.superclass = superclass
  }

  mixIn(module: RubyModule, how: 'included' | 'prepended'): void {
    if (module.segment.includes(this) || this.segment.length > MAX_ANCESTORS) return
    for (const host of [this, ...this.#hosts]) {
      if (how === 'included') host.#insert(module, host.segment.indexOf(this), host.ancestors)
      else if (host === this) this.#insert(module, -1, this.segment.slice(0, this.segment.indexOf(this)))
      else host.#insert(module, host.#startOf(this) - 1, host.segment)
    }
  }

  /** Runs something, and then takes out of its chain whatever that mixed in. */
  keepAncestors(work: () => void): void {
    const before = new Set(this.ancestors)
    work()
    for (const host of before) {
      for (const added of host.segment.filter((module) => !before.has(module))) {
        host.segment.splice(host.segment.indexOf(added), 1)
        added.#hosts.delete(host)
      }
    }
  }

  /** A module that is already there keeps its place, and those that follow it in `module`'s chain go after it. */
  #insert(module: RubyModule, after: number, present: RubyModule[]): void {
    let cursor = after
    for (const ancestor of module.segment) {
      if (present.includes(ancestor)) {
        cursor = Math.max(cursor, this.segment.indexOf(ancestor))
      } else if (this.segment.length <= MAX_ANCESTORS) {
        this.segment.splice(++cursor, 0, ancestor)
        ancestor.#hosts.add(this)
      }
    }
  }

  /** Where the part of this segment that came from a module starts. */
  #startOf(module: RubyModule): number {
    const prepended = module.segment.slice(0, module.segment.indexOf(module))
    let start = this.segment.indexOf(module)
    while (prepended.some((earlier) => earlier === this.segment[start - 1])) start--
    return start
  }

  /** Gives it a page, though the gem may never open it with `class` or `module`. */
  mention(place: Place): void {
    if (this.openings.length === 0) this.openings.push({ place, comments: [], role: 'mention' })
  }
}
