import type { Gem } from '../../../src/model/registry.ts'
import type { LoadEvaluator } from './gemspec/constants.ts'

/** One release of a gem, wherever it came from. */
export interface GemFiles {
  gem: Gem
  /** What the gemspec says of its docs. */
  extraRdocFiles: string[]
  rdocOptions: string[]
  /** Every regular file inside the gem's root, dotfiles included: sorted, relative, with `/` between folders. */
  files: string[]
  /** The bytes of one of `files`. Throws a Failure that names the cause if it is too large or cannot be read. */
  read(file: string): Uint8Array
}

/** A release that has been found and named, but not yet unpacked. */
export interface FoundGem {
  gem: Gem
  /** Where it is on this computer. */
  path: string
  /** The digest of the gem server that it was downloaded from, if it was. */
  server?: string
  /** A digest of all that `open` would give. */
  digest(): string
  open(): GemFiles
}

export interface SourceOptions {
  /** These two override what the source says of itself. */
  name?: string
  gemVersion?: string
  gemServer?: string
  /** Takes a NAME from the gem server even where it is installed. */
  ignoreInstalled?: boolean
  /** Asks no gem server. */
  offline?: boolean
  /** Without it, the constants that a folder's gemspec names are not known. */
  loadEvaluator?: LoadEvaluator
}
