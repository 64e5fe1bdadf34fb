/** The index of a release's names, which serves the methods and constants lists and every search by name. */
import { type Address, documentAddress, memberAddress, namespaceAddress } from './addresses.ts'
import { type Badge, type Section, scopeOf } from './members.ts'
import { constantPath, methodPath } from './paths.ts'
import type { Brief, ListName } from './stored.ts'

/** The kind of the one entry that holds the index. */
export const NAMES_ENTRY = 'search-names'

export type Kind = Brief['kind'] | Section | 'document'

/** Anything that a list shows or a search finds. */
export interface Named {
  kind: Kind
  /** With no `#` or `.`. For a document, its title or one of its headings. */
  name: string
  /** The namespace that holds it, empty at the top level. For a document, its file. */
  owner: string
  /** For a document, its file. */
  path: string
  address: Address
  labels: Badge[]
}

/** Rows are in the order of their rank, so that equally good matches need no sorting. */
export interface NameColumns {
  /** A line break, and then each name followed by one. */
  names: string
  /** Where each row's name starts, and where one more would. */
  starts: Uint32Array
  /** Each row's kind, standing, flags and labels, and the release that it is borrowed from. */
  traits: Uint32Array
  /** Each row's line of `ownerPaths`. */
  owners: Uint32Array
  ownerPaths: string
  /** Each row's {@link letterSet}. */
  letters: Uint32Array
  /** The rows of the two long lists, alphabetically. */
  methods: Uint32Array
  constants: Uint32Array
  /** A list for each owner: the groups of members that it has, in call order, and then those that it gives its includers. */
  chains: Uint32Array
  /** A list for each group: its rows, each doubled, plus one where it is on the class side. */
  groups: Uint32Array
  /** Lines like `returns:rack::request`, and a list of rows for each. */
  types: string
  typed: Uint32Array
  /** {@link Extras}, as JSON. */
  extras: string
  /** Each row's {@link weightAt}. The first release stored none of the columns from here on. */
  weights?: Uint32Array
  /** The number of each row's gloss. */
  glosses?: Uint32Array
  /** The owner that each row returns or is another name for, plus one; or {@link ITSELF}; or 0 if that is unknown. */
  leads?: Uint32Array
  /** A line break, and then the name of each option followed by one; and a list of rows for each. */
  options?: string
  optioned?: Uint32Array
}

/** The lead of a method that returns its receiver. */
export const ITSELF = 0xffffffff

export interface Extras {
  /** What stands before an address in each release that rows come from. The first is this one's, and is empty. */
  releases: string[]
  /** The addresses of the few rows whose paths do not give them. */
  addresses: Record<number, Address>
}

export interface NameIndex extends Omit<NameColumns, 'ownerPaths' | 'extras'>, Extras {
  ownerPaths: string[]
  /** The names, folded. */
  folded: string
}

/** The order of kinds and of labels is part of the stored format. */
const KINDS: Kind[] = [
  'class',
  'module',
  'exception',
  'constant',
  'document',
  'class-method',
  'class-attribute',
  'instance-method',
  'instance-attribute',
]
const LABELS: Badge[] = [
  'constructor',
  'private',
  'protected',
  'rw',
  'readonly',
  'writeonly',
  'deprecated',
  'abstract',
  'mod_func',
  'nodoc',
  'doc',
]

/** From 0, for what is public and documented, to 3, for what is nodoc. */
export const STANDINGS = 4

/** A name that finds a member or a document which is listed under another: `title=`, `initialize`, `README.md`. */
export const ALTERNATE = 1 << 6
/** A constructor that is written as `initialize`. */
const INITIALIZE = 1 << 7
const STANDING_SHIFT = 4
const LABEL_SHIFT = 8
const RELEASE_SHIFT = 20

export function traitsOf(named: Named, standing: number, alternate: boolean, release: number): number {
  const labels = named.labels.reduce((bits, label) => bits | (1 << LABELS.indexOf(label)), 0)
  const initialize = named.name === 'new' && named.path.endsWith('#initialize')
  const flags = (alternate ? ALTERNATE : 0) | (initialize ? INITIALIZE : 0)
  const about = KINDS.indexOf(named.kind) | (standing << STANDING_SHIFT)
  return about | flags | (labels << LABEL_SHIFT) | (release << RELEASE_SHIFT)
}

export const kindIn = (traits: number): Kind => KINDS[traits & 15] ?? 'class'
export const standingIn = (traits: number): number => (traits >> STANDING_SHIFT) & (STANDINGS - 1)
export const isPublicIn = (traits: number): boolean => standingIn(traits) <= 1
export const releaseIn = (traits: number): number => traits >>> RELEASE_SHIFT
export const labelsIn = (traits: number): Badge[] => LABELS.filter((_, bit) => (traits >> (LABEL_SHIFT + bit)) & 1)

/** A quick test of whether a row's traits are of one of the accepted kinds. */
export function kindTest(accepts: (kind: Kind) => boolean): (traits: number) => boolean {
  const accepted = KINDS.reduce((bits, kind, bit) => (accepts(kind) ? bits | (1 << bit) : bits), 0)
  return (traits) => ((accepted >> (traits & 15)) & 1) === 1
}

export function listOf(kind: Kind): ListName {
  if (kind === 'class' || kind === 'module') return 'classes'
  if (kind === 'exception') return 'exceptions'
  if (kind === 'constant') return 'constants'
  return kind === 'document' ? 'docs' : 'methods'
}

export function isNamespace(kind: Kind): kind is Brief['kind'] {
  return kind === 'class' || kind === 'module' || kind === 'exception'
}

export function openNameIndex(columns: NameColumns): NameIndex {
  const extras: Extras = JSON.parse(columns.extras)
  return { ...columns, ...extras, ownerPaths: columns.ownerPaths.split('\n'), folded: fold(columns.names) }
}

export function nameAt({ names, starts }: NameIndex, row: number): string {
  return names.slice(starts[row], (starts[row + 1] ?? 0) - 1)
}

export const MAX_ROW_WEIGHT = 255
/** What makes a name twice as likely to be the one that is meant. */
export const DOUBLING = 5

/** How likely a row is to be meant, from 0 to {@link MAX_ROW_WEIGHT}. Where none is stored, its place tells. */
export function weightAt({ weights, traits }: NameIndex, row: number): number {
  if (weights) return weights[row] ?? 0
  const doublings = Math.log2(row + 1) + 3 * standingIn(traits[row] ?? 0)
  return Math.max(Math.round(160 - DOUBLING * doublings), 0)
}

export function namedAt(index: NameIndex, row: number): Named {
  const traits = index.traits[row] ?? 0
  const kind = kindIn(traits)
  const name = nameAt(index, row)
  const owner = index.ownerPaths[index.owners[row] ?? 0] ?? ''
  const path = traits & INITIALIZE ? `${owner}#initialize` : pathOf(kind, owner, name)
  const address = index.addresses[row] ?? `${index.releases[releaseIn(traits)]}${usualAddress(kind, path)}`
  return { kind, name, owner, path, address, labels: labelsIn(traits) }
}

function pathOf(kind: Kind, owner: string, name: string): string {
  if (kind === 'document') return owner
  if (kind === 'constant' || isNamespace(kind)) return constantPath(owner || 'Object', name)
  return methodPath(owner, scopeOf(kind), name)
}

export function usualAddress(kind: Kind, path: string): Address {
  if (kind === 'document') return documentAddress(path)
  return isNamespace(kind) ? namespaceAddress(path) : memberAddress(path)
}

/** Lower case with every character left in its place, as `toLowerCase` alone does not leave `İ` or a final sigma. */
export function fold(text: string): string {
  return text.replaceAll('İ', 'i').toLowerCase().replaceAll('ς', 'σ')
}

/** A bit for each letter that a name has, in either case. It rules out most names as near spellings at a glance. */
export function letterSet(name: string): number {
  let set = 0
  for (let at = 0; at < name.length; at++) set |= 1 << (name.charCodeAt(at) & 31)
  return set
}
