/** Ruby's own classes and modules, and those of the libraries that come with it, as reflection reported them. */
import { type Scope, splitConstantPath } from '../../../src/model/paths.ts'
import type { MixinKind, Visibility } from '../../../src/model/registry.ts'
import type { Section, Written } from './section.ts'
import { GEM_SINCE, NAMESPACES, TOOLS } from './table.ts'

export { RUBY } from './table.ts'

interface Brought {
  /** What must be required to have it; null for what Ruby starts with. */
  require: string | null
}

export interface CoreMethod extends Brought {
  name: string
  scope: Scope
  visibility: Visibility
  moduleFunction: boolean
  /** Every name of the method, this one included. Where Ruby knows which is the original, that is first. */
  names: string[]
}

export interface CoreConstant extends Brought {
  name: string
  /** Kept for another name of a class, a list of names, or a table of classes. */
  value?: Written
}

export interface CoreMixin extends Brought {
  kind: MixinKind
  path: string
}

const SIGILS = { instance: '#', class: '.' } as const
const SCOPES = ['instance', 'class'] as const
const VISIBILITIES = ['public', 'protected', 'private'] as const
const MIXINS = [
  ['prepended', 'prepends'],
  ['included', 'includes'],
  ['extended', 'extends'],
] as const

const words = (text: string | undefined): string[] => text?.split(' ') ?? []

/** Its members are unpacked when they are first asked for. */
export class CoreNamespace implements Brought {
  readonly kind: 'class' | 'module'
  readonly superclass: string | null
  readonly require: string | null
  readonly #sections: [library: string | null, Section][]
  #methods?: Record<Scope, ReadonlyMap<string, CoreMethod>>
  #constants?: ReadonlyMap<string, CoreConstant>

  constructor(
    readonly path: string,
    sections: Record<string, Section>,
  ) {
    this.#sections = Object.entries(sections).map(([library, section]) => [library || null, section])
    const [library = null, { kind = 'class', superclass = null } = {}] = this.#sections[0] ?? []
    this.kind = kind
    this.superclass = superclass
    this.require = library
  }

  /** Those that it mixes in itself, each kind in call order. */
  get mixins(): CoreMixin[] {
    return this.#sections.flatMap(([require, section]) =>
      MIXINS.flatMap(([kind, field]) => words(section[field]).map((path) => ({ kind, path, require }))),
    )
  }

  /** Its own, by name. */
  methods(scope: Scope): ReadonlyMap<string, CoreMethod> {
    this.#methods ??= this.#unpackMethods()
    return this.#methods[scope]
  }

  /** The inherited methods that it takes away, as Integer does `new`. */
  undefines(scope: Scope): string[] {
    return this.#sections.flatMap(([, section]) => words(section[`undefined${SIGILS[scope]}`]))
  }

  /** Its public ones, classes and modules among them. */
  get constants(): ReadonlyMap<string, CoreConstant> {
    this.#constants ??= new Map(
      this.#sections.flatMap(([require, { constants, values }]) =>
        words(constants).map((name) => [name, { name, require, value: values?.[name] }]),
      ),
    )
    return this.#constants
  }

  #unpackMethods(): Record<Scope, Map<string, CoreMethod>> {
    const methods = { instance: new Map<string, CoreMethod>(), class: new Map<string, CoreMethod>() }
    for (const [require, section] of this.#sections) {
      for (const scope of SCOPES) {
        for (const visibility of VISIBILITIES) {
          for (const names of words(section[`${visibility}${SIGILS[scope]}`]).map((group) => group.split(','))) {
            for (const name of names.filter((each) => !methods[scope].has(each)))
              methods[scope].set(name, { name, scope, visibility, moduleFunction: false, names, require })
          }
        }
      }
    }
    for (const method of this.kind === 'module' ? methods.instance.values() : []) {
      const twin = methods.class.get(method.name)
      if (method.visibility === 'private' && twin?.visibility === 'public')
        method.moduleFunction = twin.moduleFunction = true
    }
    return methods
  }
}

const SECTIONS = new Map(Object.entries(NAMESPACES))

/** A cache, which the table bounds. */
const unpacked = new Map<string, CoreNamespace>()

/** `gem` names the gem that is being read. To the gem `logger`, Logger is not Ruby's but its own. */
export function coreNamespace(path: string, gem?: string): CoreNamespace | undefined {
  const sections = SECTIONS.get(path)
  if (!sections) return undefined
  const namespace = unpacked.get(path) ?? new CoreNamespace(path, sections)
  unpacked.set(path, namespace)
  return isPartOf(namespace, gem) ? undefined : namespace
}

export const corePaths = (): string[] => Object.keys(NAMESPACES)

export function coreConstant(path: string): CoreConstant | undefined {
  const { owner, name } = splitConstantPath(path)
  return coreNamespace(owner ?? 'Object')?.constants.get(name)
}

/** True if that gem is the library which brings it. */
export function isPartOf({ require }: Brought, gem: string | undefined): boolean {
  return require !== null && gem !== undefined && `${require.replaceAll('/', '-')}-`.startsWith(`${gem}-`)
}

/** The release of Ruby from which a library is a gem that only comes with it, as `3.4` for `csv`. */
export const gemSince = (library: string): string | undefined => GEM_SINCE[library]

/** The library of a top-level name such as `Rake`, of which the table holds nothing more. */
export const toolOf = (name: string): string | undefined => (Object.hasOwn(TOOLS, name) ? TOOLS[name] : undefined)
