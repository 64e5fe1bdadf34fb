/**
 * Decides the order in which files run: from the gem's entry file along its `require`s, then the rest by path. A file
 * also runs as soon as a constant that it defines is needed, as it would under `autoload` or Zeitwerk.
 */
import { posix } from 'node:path'
import { compareText, splitConstantPath } from '../../src/model/paths.ts'
import type { Statement } from '../languages/ruby/code.ts'
import type { Unit } from './frame.ts'

export interface Loadable extends Unit {
  /** The names by which `require` knows it. */
  features: string[]
  /** The constants that it defines, each with whether it does more than wrap others in it. */
  defines: Map<string, boolean>
  statements(): Statement[]
}

/** Deeper than this, a file waits for its turn by path, so that a long chain of `require`s cannot overflow the stack. */
const MAX_DEPTH = 60

export class Loader {
  /** True until the entry file, and all that it requires, has run. */
  underEntry = true
  /** Every name that the code has required, whether or not there is such a file. */
  readonly required = new Set<string>()
  /** Of every file, as `__FILE__` gives it, sorted. */
  readonly paths: string[]
  /** The file that is being loaded. */
  current: Loadable | null = null
  /** The entry file, and those that it leads to. */
  readonly #reached = new Set<Loadable>()
  readonly #leadsTo = new Map<Loadable, Loadable[]>()
  readonly #waiting: Set<Loadable>
  readonly #features = new Map<string, Loadable>()
  readonly #definers = new Map<string, Loadable[]>()
  /** By a constant's name, the paths of the namespaces in which some file defines it. */
  readonly #owners = new Map<string, Set<string>>()
  readonly #ranked = new Set<string>()
  readonly #announced = new Set<string>()
  readonly #run: (file: Loadable) => void
  #depth = 0

  /** Where two files answer to one name, the first wins. */
  constructor(files: Loadable[], run: (file: Loadable) => void) {
    this.paths = files.map(({ absolute }) => absolute).sort(compareText)
    this.#waiting = new Set(files)
    this.#run = run
    for (const file of files.toReversed()) {
      for (const feature of [file.absolute.replace(/\.rb$/, ''), ...file.features]) this.#features.set(feature, file)
    }
    for (const file of files) {
      for (const path of file.defines.keys()) {
        if (!this.#definers.has(path)) this.#definers.set(path, [])
        this.#definers.get(path)?.push(file)
      }
    }
    for (const path of this.#definers.keys()) {
      const { owner, name } = splitConstantPath(path)
      if (!this.#owners.get(name)?.add(owner ?? 'Object')) this.#owners.set(name, new Set([owner ?? 'Object']))
    }
  }

  /** The likeliest first. Few constants are ever asked for, so the order waits for that. */
  #definersOf(path: string): Loadable[] {
    const definers = this.#definers.get(path) ?? []
    if (definers.length < 2 || this.#ranked.has(path)) return definers
    // A gem that reopens a class of its dependency is not where that class begins.
    const rank = (file: Loadable): number =>
      8 * Number(file.own) + 2 * distanceFromHome(file.file, path) + Number(!file.defines.get(path))
    const ranks = new Map(definers.map((file) => [file, rank(file)]))
    this.#ranked.add(path)
    return definers.sort((a, b) => (ranks.get(a) ?? 0) - (ranks.get(b) ?? 0))
  }

  /** `aside` runs the loading of a file that the gem never requires. */
  loadGem(name: string, aside: (load: () => void) => void): void {
    const own = [...this.#waiting].filter((file) => file.own).sort((a, b) => compareText(a.file, b.file))
    const isEntry = ({ features }: Loadable): boolean => features.some((feature) => squash(feature) === squash(name))
    for (const file of own.filter(isEntry)) {
      this.#reach(file)
      this.#load(file)
    }
    this.underEntry = false
    // Rails loads an application's classes only once it is configured.
    for (const file of own.filter(({ file }) => /^config\/(?:application\.rb|initializers\/)/.test(file)))
      this.#load(file)
    for (const file of own) {
      if (this.#waiting.has(file) && this.isOptional(file)) aside(() => this.#load(file))
      else this.#load(file)
    }
  }

  /** Takes a name on the load path or an absolute one. */
  require(feature: string): void {
    this.required.add(feature)
    const file = this.#features.get(posix.normalize(feature).replace(/\.rb$/, ''))
    if (file) this.#follow(file)
  }

  /** True for a file that the gem has an entry file for, and that does not lead to it. Its user may never load it. */
  isOptional(file: Loadable | null | undefined): boolean {
    return Boolean(file) && this.#reached.size > 0 && !this.isReached(file)
  }

  isReached(file: Loadable | null | undefined): boolean {
    return file ? this.#reached.has(file) : false
  }

  /** After `autoload`, even opening the class loads its file. */
  announce(path: string): void {
    const [main] = this.#definersOf(path)
    this.#announced.add(path)
    if (main) this.#leadTo(main)
  }

  beforeOpening(path: string): void {
    const [main] = this.#definersOf(path)
    if (main && (this.#announced.has(path) || !main.own)) this.#follow(main)
  }

  knows({ path }: { path: string | null }, name: string): boolean {
    return path !== null && this.#owners.get(name)?.has(path) === true
  }

  autoload(path: string): void {
    const [main] = this.#definersOf(path)
    if (!main || !this.#waiting.has(main)) return
    const isInOrder = this.underEntry || this.isReached(this.current)
    if (this.#announced.has(path) || !main.own) this.#follow(main)
    // In what the entry file leads to the order is Ruby's own, and only an autoloader would fetch a file by its name.
    else if (isNamedAfter(main.file, path) && (!isInOrder || this.required.has('zeitwerk'))) this.#load(main)
  }

  /** Runs the files that define a constant, until it exists. */
  search(path: string, isDefined: () => boolean): void {
    for (const file of this.#definersOf(path)) if (!isDefined()) this.#load(file)
  }

  /** Loads a file that the current one asks for. */
  #follow(file: Loadable): void {
    this.#leadTo(file)
    this.#load(file)
  }

  #leadTo(file: Loadable): void {
    const { current } = this
    if (this.isReached(current)) this.#reach(file)
    else if (current) this.#leadsTo.set(current, [...(this.#leadsTo.get(current) ?? []), file])
  }

  #reach(first: Loadable): void {
    const files = new Set([first])
    for (const file of files) {
      if (!this.#reached.has(file)) for (const next of this.#leadsTo.get(file) ?? []) files.add(next)
      this.#reached.add(file)
    }
  }

  #load(file: Loadable): void {
    if (this.#depth >= MAX_DEPTH || !this.#waiting.delete(file)) return
    const outer = this.current
    this.#depth++
    this.current = file
    this.#run(file)
    this.current = outer
    this.#depth--
  }
}

const squash = (name: string): string => name.replace(/::|[-_/]/g, '').toLowerCase()

const stemOf = (file: string): string => file.replace(/\.\w+$/, '')

function isNamedAfter(file: string, path: string): boolean {
  return squash(posix.basename(stemOf(file))) === squash(splitConstantPath(path).name)
}

/** By convention, `Rack::MockRequest` lives in `rack/mock_request.rb`, or else in some other `mock_request.rb`. */
export function distanceFromHome(file: string, path: string): 0 | 1 | 2 {
  if (!isNamedAfter(file, path)) return squash(posix.basename(stemOf(file))) === squash(path) ? 1 : 2
  return squash(stemOf(file)).endsWith(squash(path)) ? 0 : 1
}
