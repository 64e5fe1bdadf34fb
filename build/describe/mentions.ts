/** Prose is full of words that happen to be names, so only what is surely meant and worth a visit is linked. */
import { isValueClass } from '../languages/comments/types.ts'
import type { Wording } from '../languages/markup/wording.ts'
import type { Program } from '../resolve/program.ts'
import type { LinkTarget } from './link-targets.ts'
import { type Names, squashed } from './names.ts'
import { comesWithRuby, isOfficial } from './official-docs.ts'

const rootOf = (path: string): string => path.split('::', 1)[0] ?? path

export class Mentions {
  readonly #names: Names
  readonly #excluded: Set<string>
  /** The names of the gems that this one needs, and of the top-level namespaces that it builds on. */
  readonly #products: Set<string>

  constructor(names: Names, program: Program, gems: string[], excluded: string[]) {
    this.#names = names
    this.#excluded = new Set(excluded)
    const ancestors = program.namespaces.flatMap(({ instanceChain }) => instanceChain.map(({ path }) => rootOf(path)))
    const classes = new Set(program.namespaces.flatMap(({ kind, path }) => (kind === 'class' ? path : [])))
    this.#products = new Set([...[...new Set(ancestors)].filter((root) => !classes.has(root)), ...gems].map(squashed))
  }

  /** `from` is the path of the namespace in which it is written. */
  find(written: string, wording: Wording, from: string): LinkTarget | undefined {
    if (wording === 'word' || this.#excluded.has(written) || isValueClass(written)) return undefined
    const entry = this.#names.find(written, from)
    if (!entry || entry.object.nodoc) return undefined
    if (entry.object.kind !== 'method' && isOfficial(entry.object.path)) return undefined
    return wording === 'name' || this.#isThing(written, entry) ? entry : undefined
  }

  /** A noun names a class. A module goes by a product or a subject, and so does a class that is named after either. */
  #isThing(noun: string, entry: LinkTarget): boolean {
    return entry.object.kind === 'class' && !this.#products.has(squashed(noun)) && !comesWithRuby(noun)
  }
}
