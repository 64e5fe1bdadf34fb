/** Every class and module, and Ruby's rules for finding a constant among them. */
import { constantPath, splitConstantPath } from '../../src/model/paths.ts'
import { type CoreNamespace, coreNamespace, isPartOf } from '../languages/core/core.ts'
import type { Effect, KnownMethod } from './call.ts'
import { coreValue } from './core-members.ts'
import type { ConstantEntry } from './entries.ts'
import type { Loader } from './loader.ts'
import { RubyModule, RubyObject } from './objects.ts'
import { Unresolved, type Value } from './values.ts'

export const MAX_NESTING = 100

export class World {
  readonly modules: RubyModule[] = []
  readonly object = new RubyModule('class', null)
  readonly main = new RubyObject(this.object)
  readonly globals = new Map<string, Value>()
  readonly #classes: Record<'class' | 'module', RubyModule | null> = { class: null, module: null }
  readonly #handlers = new Map<string, Map<string, Effect>>()
  readonly #loader: Loader
  readonly #gem: string

  constructor(loader: Loader, gem: string) {
    this.#loader = loader
    this.#gem = gem
    this.modules.push(this.object)
    this.#install(this.object, 'Object')
    this.#classes = { class: this.at('Class'), module: this.at('Module') }
    for (const module of this.modules) module.rubyClass = this.#classes[module.kind]
  }

  /** Gives handlers to the module with this path, now or when it comes to exist. */
  teach({ owner = 'Module', singleton, names, handle }: KnownMethod): void {
    const key = singleton ? `${owner}.` : owner
    const handlers = this.#handlers.get(key) ?? new Map<string, Effect>()
    for (const name of names) handlers.set(name, handle)
    this.#handlers.set(key, handlers)
    for (const module of this.modules) if (module.path === owner) this.#equip(module)
  }

  #equip(module: RubyModule): void {
    module.handlers = this.#handlers.get(`${module.path}`)
    module.singleton.handlers = this.#handlers.get(`${module.path}.`)
  }

  create(kind: 'class' | 'module', superclass: RubyModule = this.object): RubyModule {
    const module = new RubyModule(kind, this.#classes[kind])
    if (kind === 'class') {
      module.inherit(this.object)
      module.inherit(this.settle(superclass, 'class'))
    }
    this.modules.push(module)
    return module
  }

  /** Corrects the kind of a module that was assumed before its use showed what it is. */
  settle(module: RubyModule, kind: 'class' | 'module', defined = false): RubyModule {
    if (module.kind !== kind && (module.origin === 'assumed' || (defined && module.origin === 'core'))) {
      module.kind = kind
      module.rubyClass = this.#classes[kind]
      module.superclass = kind === 'class' ? this.object : null
    }
    if (defined && module.origin === 'assumed') module.origin = 'defined'
    return module
  }

  /** The first constant to hold a module names it. */
  bind(owner: RubyModule, name: string, entry: ConstantEntry): ConstantEntry {
    owner.constants.set(name, entry)
    const { value } = entry
    if (!(value instanceof RubyModule) || value.attached || value.path !== null) return entry
    const outer: RubyModule[] = []
    for (let next: RubyModule | null | undefined = owner; next; next = next.home?.owner) outer.push(next)
    if (!outer.includes(value) && outer.length < MAX_NESTING) value.home = { owner, name }
    this.#equip(value)
    return entry
  }

  /** The module with this full path. Any part of it that nothing defines is assumed to exist. */
  at(path: string): RubyModule {
    const { owner, name } = splitConstantPath(path)
    const outer = owner === null ? this.object : this.at(owner)
    const found = this.own(outer, name)?.value
    if (found instanceof RubyModule) return found
    const module = this.create('module')
    module.origin = 'assumed'
    const entry: ConstantEntry = {
      notes: null,
      visibility: 'public',
      written: '',
      ...this.own(outer, name),
      value: module,
    }
    this.bind(outer, name, entry)
    return module
  }

  /** A value where the code uses it as a class or a module. */
  moduleOf(value: Value): RubyModule | undefined {
    if (value instanceof Unresolved) return this.at(value.path)
    return value instanceof RubyModule ? value : undefined
  }

  /** A superclass that a call computes, and that we cannot know, is an anonymous class with no known ancestry. */
  superclassOf(value: Value): RubyModule {
    const known = this.moduleOf(value)
    if (known) return this.settle(known, 'class')
    const unknown = this.create('class')
    unknown.origin = 'assumed'
    return unknown
  }

  /** A constant of this very module, with no file loaded for it. */
  own(owner: RubyModule, name: string): ConstantEntry | undefined {
    const entry = owner.constants.get(name)
    if (entry || owner.origin !== 'core') return entry
    const path = constantPath(owner.path ?? '', name)
    const namespace = this.#core(path)
    if (namespace) return this.#install(this.create(namespace.kind), path)
    const constant = owner.core?.constants.get(name)
    if (constant?.value === undefined || isPartOf(constant, this.#gem) || this.#loader.knows(owner, name))
      return undefined
    const value = coreValue(constant.value, this)
    return this.bind(owner, name, { value, notes: null, visibility: 'public', written: '', core: true })
  }

  /** True for a library that the code has required, and for null, which stands for Ruby's core. */
  hasRequired(library: string | null): boolean {
    return library === null || this.#loader.required.has(library)
  }

  #core(path: string): CoreNamespace | undefined {
    return coreNamespace(path, this.#gem)
  }

  /** `Name`: in the enclosing bodies, then in the ancestors of the innermost, then at the top level. */
  lookup(name: string, nesting: RubyModule[]): Value {
    const [innermost = this.object] = nesting
    const inherited = innermost.attached ? innermost.namespace.ancestors : []
    const value = this.#search(name, nesting, () => [...innermost.ancestors, ...inherited, ...this.object.ancestors])
    return value === null ? new Unresolved(name) : value.found
  }

  /** `Scope::Name`: in the scope and its ancestors, short of the top level. */
  lookupIn(scope: RubyModule | Unresolved, name: string): Value {
    if (scope instanceof RubyModule) {
      const ancestors = (): RubyModule[] => scope.ancestors.filter((ancestor) => ancestor !== this.object)
      const value = this.#search(name, [scope], ancestors)
      if (value) return value.found
    }
    return scope.path === null ? undefined : new Unresolved(constantPath(scope.path, name))
  }

  /** A written path such as `A::B` or `::A`, as code inside `nesting` would read it. */
  lookupPath(path: string, nesting: RubyModule[]): Value {
    const [first = '', ...rest] = path.split('::')
    return rest.reduce<Value>(
      (scope, name) =>
        scope instanceof RubyModule || scope instanceof Unresolved ? this.lookupIn(scope, name) : undefined,
      first === '' ? this.object : this.lookup(first, nesting),
    )
  }

  /**
   * A file is loaded at once if it is where the constant would be autoloaded from. Any other that defines it is tried
   * only when the name is found nowhere, since Ruby may well not have loaded that file yet.
   */
  #search(name: string, near: RubyModule[], far: () => RubyModule[]): { found: Value } | null {
    const candidates: { owner: RubyModule; path: string }[] = []
    for (const owners of [() => near, far]) {
      for (const owner of owners()) {
        const path = this.#loader.knows(owner, name) && constantPath(owner.path ?? '', name)
        if (path && !this.#core(path)) {
          this.#loader.autoload(path)
          candidates.push({ owner, path })
        }
        const entry = this.own(owner, name)
        if (entry) return { found: entry.value }
      }
    }
    for (const { owner, path } of candidates) {
      this.#loader.search(path, () => owner.constants.has(name))
      if (owner.constants.has(name)) return { found: owner.constants.get(name)?.value }
    }
    // A file that is still loading will define it, which Ruby would have come to in another order.
    return candidates[0] ? { found: new Unresolved(candidates[0].path) } : null
  }

  #install(module: RubyModule, path: string): ConstantEntry {
    const { owner, name } = splitConstantPath(path)
    const core = this.#core(path)
    module.origin = 'core'
    module.core = core
    const outer = owner === null ? this.object : this.at(owner)
    if (module === this.object) module.home = { owner: null, name }
    const entry = this.bind(outer, name, { value: module, notes: null, visibility: 'public', written: '' })
    module.superclass = core?.superclass ? this.at(core.superclass) : null
    for (const { kind, path, require } of core?.mixins.toReversed() ?? []) {
      const host = kind === 'extended' ? module.singleton : module
      if (require === core?.require) host.mixIn(this.at(path), kind === 'prepended' ? kind : 'included')
    }
    return entry
  }
}
