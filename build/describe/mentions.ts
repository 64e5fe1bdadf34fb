/** Prose is full of words that happen to be names, so only what is surely meant and worth a visit is linked. */
import type { Reference } from '../../src/model/docstring.ts'
import { rootOf } from '../../src/model/paths.ts'
import type { Gem } from '../../src/model/registry.ts'
import { isRuby } from '../../src/model/ruby.ts'
import { isValueClass } from '../languages/comments/types.ts'
import { coreNamespace } from '../languages/core/core.ts'
import type { Wording } from '../languages/markup/wording.ts'
import type { Program } from '../resolve/program.ts'
import type { LinkTarget } from './link-targets.ts'
import { type Names, split, squashed } from './names.ts'
import { comesWithRuby, tabledAddress } from './official-docs.ts'

/** Ruby's classes that are nothing else in English, as a Set, a Date or a Process may be. */
const RUBY_NOUN = /^(?:Array|Hash|String|Symbol|Integer|Float|Proc|Regexp|Struct|Enumerator|Pathname|StringIO)$/

const MANY_NAMESAKES = 4
const HUMPS = /^(?:[A-Z][a-z]+){2,}$/

export class Mentions {
  readonly #names: Names
  readonly #gem: Gem
  readonly #excluded: Set<string>
  /** The names of the gems that this one needs, and of the top-level namespaces that it builds on. */
  readonly #products: Set<string>
  /** For each name, how deep the gem's namespaces of that name lie. */
  readonly #depths = new Map<string, number[]>()

  constructor(names: Names, program: Program, gem: Gem, excluded: string[]) {
    this.#names = names
    this.#gem = gem
    this.#excluded = new Set(excluded)
    const gems = [gem, ...gem.dependencies].map(({ name }) => name)
    const ancestors = program.namespaces.flatMap(({ instanceChain }) => instanceChain.map(({ path }) => rootOf(path)))
    const classes = new Set(program.namespaces.flatMap(({ kind, path }) => (kind === 'class' ? path : [])))
    this.#products = new Set([...[...new Set(ancestors)].filter((root) => !classes.has(root)), ...gems].map(squashed))
    for (const parts of program.namespaces.map(({ path }) => path.split('::'))) {
      const name = parts.at(-1) ?? ''
      if (!this.#depths.get(name)?.push(parts.length)) this.#depths.set(name, [parts.length])
    }
  }

  /** `from` is the path of the namespace in which it is written. */
  find(written: string, wording: Wording, from: string): Reference | undefined {
    if (wording === 'word' || this.#excluded.has(written)) return undefined
    const entry = this.#names.find(isValueClass(written) ? `::${written}` : written, from)
    const isSure = wording === 'name' || RUBY_NOUN.test(written)
    if (!entry || this.#isReopened(entry)) return isSure ? this.#inRuby(written, from) : undefined
    if (entry.object.nodoc || !(isSure || this.#isThing(written, entry))) return undefined
    if (HUMPS.test(written) && isMereNamespace(entry)) return undefined
    return { path: entry.object.path, address: this.#names.pageOf(entry) }
  }

  /** One of Ruby's classes, to which a gem only adds. */
  #isReopened({ object, release }: LinkTarget): boolean {
    return !isRuby(this.#gem) && coreNamespace(object.path, (release ?? this.#gem).name) !== undefined
  }

  /** What Ruby has by that name, unless a class of the gem's hides it. */
  #inRuby(written: string, from: string): Reference | undefined {
    const { constant, method } = split(written)
    const path = constant?.replace(/^::/, '')
    const address = path && !isRuby(this.#gem) && tabledAddress(path, method, this.#gem.name)
    if (!path || !address) return undefined
    const root = rootOf(path)
    const nearest = path === constant && !isValueClass(root) ? this.#names.find(root, from) : undefined
    return nearest && nearest.object.path !== root ? undefined : { path: written, address }
  }

  /** A noun names a class. A module goes by a product or a subject, and so does a class that is named after either. */
  #isThing(noun: string, entry: LinkTarget): boolean {
    const isProduct = this.#products.has(squashed(noun)) || comesWithRuby(noun)
    return entry.object.kind === 'class' && !isProduct && !this.#isOneOfMany(noun, entry)
  }

  /** Generated code has a class of one name in many places. A sentence means the outermost, and seldom the nearest. */
  #isOneOfMany(noun: string, { object }: LinkTarget): boolean {
    const depths = this.#depths.get(noun) ?? []
    const own = object.path.split('::').length
    return depths.length >= MANY_NAMESAKES && depths.some((depth) => depth < own)
  }
}

/** A module that only holds others is named after a subject, such as WebSocket, and its page says nothing. */
function isMereNamespace({ object, release }: LinkTarget): boolean {
  if (object.kind !== 'module' || object.methods.length > 0) return false
  return release ? object.doc.html === '' : object.comments.length === 0
}
