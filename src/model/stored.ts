/** What KV holds of a gem. docs/storage.md describes the format. */
import type { ReleaseId } from './addresses.ts'
import type { BuildReport } from './builds.ts'
import type { PageHighlights, Start } from './highlights.ts'
import type { Html } from './html.ts'
import type { Outline } from './members.ts'
import type { Document, Gem, Image, MixinKind, Namespace, SourceFile } from './registry.ts'
import type { Cover, Sheet } from './sheets.ts'

export const FORMAT = 1

/** A gem's keys hold its label, which a subdomain gives without a read. With the last part empty, each is a prefix. */
export const KEYS = {
  release: (label: string, version: string): string => `release:${label}:${version}`,
  gem: (label: string): string => `gem:${label}`,
  alias: (spelling: string): string => `alias:${spelling}`,
  /** The owner is a gem's label, or {@link SITE}. */
  value: (owner: string, digest: string): string => `value:${owner}:${digest}`,
  /** With no version, the build of whichever is the latest. */
  build: (label: string, version: string | null): string => `build:${label}:${version ?? ''}`,
  follow: (digest: string): string => `follow:${digest}`,
  budget: 'budget',
  site: 'site',
  /** What a builder has changed, until reindexing has taken it in. */
  note: (id: string): string => `note:${id}`,
  sweep: 'sweep',
}

export const isValueKey = (key: string): boolean => key.startsWith('value:')

/** The owner of the values that belong to no one gem. It is not a label. */
export const SITE = '_site'

/** The store does not hold what it should. The message says all that the user needs. */
export class Unreadable extends Error {}

/** What every record has. */
export interface StoredRecord {
  format: number
}

/** One immutable value, which holds the entries from `first` up to the next pack's. */
export interface PackRef {
  digest: string
  first: string
  bytes: number
}

/** Names a release's packs. It is written last, so a reader sees all of a release or none. */
export interface ReleaseRecord extends StoredRecord {
  gem: Gem
  dependencies: ReleaseId[]
  /** A digest of the content, for cache keys. */
  digest: string
  /** A digest of all that the build read, so that an unchanged gem is not built again. */
  input: string
  /** The README's path, if there is one. */
  readme: string | null
  /** How many rows each list has. */
  counts: Record<ListName, number>
  packs: PackRef[]
  start?: Start
  /** How many sheets each namespace has that is too large for one page. */
  sheets?: Record<string, number>
  /** Only of Ruby itself, to which every gem links: the paths of its classes and modules, each between spaces. */
  namespaces?: string
  /** When its build ended, in milliseconds since 1970, and how long it took. */
  built?: { at: number; milliseconds: number }
  /** A digest of the URL of the gem server that it came from, if it came from one. */
  server?: string
}

/** Derived from a gem's release records. It holds the latest one, which saves most requests a round of reads. */
export interface GemRecord extends StoredRecord {
  name: string
  /** A digest of the content of all its releases, for cache keys. */
  digest: string
  /** When it was derived, in milliseconds since 1970. */
  written: number
  /** Newest first. */
  versions: string[]
  latest: ReleaseRecord
  /** The digest of a pack with one `history` entry for each namespace, if the gem has more than one release. */
  history: string | null
}

/** Leads from a plain spelling to the gem that is meant. */
export interface AliasRecord extends StoredRecord {
  name: string
}

export const LISTS = ['classes', 'methods', 'exceptions', 'constants', 'docs'] as const
export type ListName = (typeof LISTS)[number]

export type TreeName = 'classes' | 'exceptions' | 'docs'

/** The rows of three of the lists, made from the contents. Every whole page has one, and making it would double its time. */
export type Trees = Record<TreeName, Html>

/** The JSON entries of a release by kind, each named by a path or a file. Search adds kinds of its own. */
export interface Entries {
  /** Each of these three has one entry, with the empty name. */
  contents: Contents
  /** Its name puts it between the pages and the outlines, in a pack that a small gem's page reads anyway. */
  navigation: Trees
  build: BuildReport
  namespace: NamespacePage
  cover: Cover
  sheet: Sheet
  outline: Outline
  document: Document
  source: SourceFile
  image: Image
}

/** A namespace and what the rest of the release says of it. */
export interface NamespacePage extends PageHighlights {
  namespace: Namespace
  children: Brief[]
  descendants: Record<MixinKind | 'subclasses', Brief[]>
}

/** Enough of a namespace to list it. */
export interface Brief {
  path: string
  kind: 'class' | 'module' | 'exception'
  superclass: string | null
  nodoc: boolean
  private: boolean
  deprecated: boolean
}

export interface Contents {
  namespaces: Brief[]
  documents: Pick<Document, 'file' | 'title'>[]
  sources: string[]
  images: string[]
  /** The paths of the outlines that hold members of other gems. */
  borrowed: string[]
}

/** For each path in a namespace (itself included), the release that is proved to have added it. */
export type History = Record<string, string>

export const entryName = (kind: string, name: string): string => `${kind}/${name}`
