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
  readonly #waiting: Set<Loadable>
  readonly #features = new Map<string, Loadable>()
  readonly #definers = new Map<string, Loadable[]>()
  readonly #announced = new Set<string>()
  readonly #run: (file: Loadable) => void
  #depth = 0

  /** Where two files answer to one name, the first wins. */
  constructor(files: Loadable[], run: (file: Loadable) => void) {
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
    for (const [path, definers] of this.#definers) {
      // A gem that reopens a class of its dependency is not where that class begins.
      const rank = (file: Loadable): number =>
        8 * Number(file.own) + 2 * distanceFromHome(file.file, path) + Number(!file.defines.get(path))
      if (definers.length > 1) definers.sort((a, b) => rank(a) - rank(b))
    }
  }

  loadGem(name: string): void {
    const own = [...this.#waiting].filter((file) => file.own).sort((a, b) => compareText(a.file, b.file))
    const isEntry = ({ features }: Loadable): boolean => features.some((feature) => squash(feature) === squash(name))
    for (const file of own.filter(isEntry)) this.#load(file)
    this.underEntry = false
    // Rails loads an application's classes only once it is configured.
    for (const file of own.filter(({ file }) => /^config\/(?:application\.rb|initializers\/)/.test(file)))
      this.#load(file)
    for (const file of own) this.#load(file)
  }

  /** Takes a name on the load path or an absolute one. */
  require(feature: string): void {
    this.required.add(feature)
    const file = this.#features.get(posix.normalize(feature).replace(/\.rb$/, ''))
    if (file) this.#load(file)
  }

  /** After `autoload`, even opening the class loads its file. */
  announce(path: string): void {
    this.#announced.add(path)
  }

  beforeOpening(path: string): void {
    const [main] = this.#definers.get(path) ?? []
    if (main && (this.#announced.has(path) || !main.own)) this.#load(main)
  }

  knows(path: string): boolean {
    return this.#definers.has(path)
  }

  autoload(path: string): void {
    const [main] = this.#definers.get(path) ?? []
    if (!main || !this.#waiting.has(main)) return
    if (this.#announced.has(path) || !main.own || isNamedAfter(main.file, path)) this.#load(main)
  }

  /** Runs the files that define a constant, until it exists. */
  search(path: string, isDefined: () => boolean): void {
    for (const file of this.#definers.get(path) ?? []) if (!isDefined()) this.#load(file)
  }

  #load(file: Loadable): void {
    if (this.#depth >= MAX_DEPTH || !this.#waiting.delete(file)) return
    this.#depth++
    this.#run(file)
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
