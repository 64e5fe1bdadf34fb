/**
 * A registry holds what Ruby sees; a member is what a reader sees. `initialize` becomes `.new`, and a reader and its
 * writer become one attribute. Pages, lists, search and the terminal all present members.
 */

import { type Address, constantAnchor, methodAnchor, namespaceAddress, withAnchor } from './addresses.ts'
import { findTag, type Reference } from './docstring.ts'
import { escapeHtml, type Html, safe } from './html.ts'
import { compareNames, type Scope, splitMethodPath } from './paths.ts'
import type { Constant, Method, Namespace, Visibility } from './registry.ts'
import { nearby } from './remarks.ts'

export type Section = 'constant' | `${Scope}-attribute` | `${Scope}-method`

/** In the order of a page. */
export const SECTIONS: Section[] = [
  'constant',
  'class-attribute',
  'class-method',
  'instance-attribute',
  'instance-method',
]

export type Badge =
  | 'constructor'
  | 'private'
  | 'protected'
  | 'doc'
  | 'rw'
  | 'readonly'
  | 'writeonly'
  | 'deprecated'
  | 'abstract'
  | 'mod_func'
  | 'nodoc'

/** Enough of a member to list it anywhere. */
export interface Member {
  /** As shown, with no `#` or `.`: `new` for a constructor, `title` for a read/write attribute. */
  name: string
  /** The path of the object behind it. */
  path: string
  address: Address
  section: Section
  labels: Badge[]
  /** What follows the name in its first signature; for a constant, its value in short. */
  signature: Html
  /** Its first sentence; for an alias, "Alias for" and a link. */
  summary: Html
  group?: string
  /** The name of the method that it is an alias of. */
  aliasOf?: string
  /** The aliases that its own namespace gives it, each with its `#` or `.`. */
  aliases?: string[]
  /** Set on what a module's hook or `included` block gives to its includers. */
  hook?: true
  refines?: string
}

/** A member together with what its detail shows. */
export interface Detail {
  member: Member
  object: Method | Constant
  /** The other half of a read/write attribute. */
  writer?: Method
  /** The ids that it answers to, its own first. */
  anchors: string[]
}

/** The members of one namespace, for the pages of those that inherit from it. */
export interface Outline {
  path: string
  members: Member[]
}

const SHORT_VALUE = 60

export const scopeOf = (section: Section): Scope =>
  section === 'class-method' || section === 'class-attribute' ? 'class' : 'instance'

/** What the author says of an object's visibility counts for more than what Ruby does. */
export function shownVisibility({ documentedAs, visibility }: Method | Constant | Namespace): Visibility {
  return documentedAs ?? visibility
}

/** `#save`, `.find` or `VERSION`. */
export function nameWithSigil({ name, section }: Pick<Member, 'name' | 'section'>): string {
  if (section === 'constant') return name
  return `${scopeOf(section) === 'class' ? '.' : '#'}${name}`
}

/** A cache that is bounded by the life of each namespace. One build asks for the same details several times. */
const knownDetails = new WeakMap<Namespace, readonly Detail[]>()

/** A namespace's native members, in the order of a summary. What a mixin's hook put here is listed under the mixin. */
export function detailsOf(namespace: Namespace): readonly Detail[] {
  const details = knownDetails.get(namespace) ?? makeDetails(namespace)
  knownDetails.set(namespace, details)
  return details
}

function makeDetails(namespace: Namespace): Detail[] {
  const mixedIn = namespace.instanceChain.filter(({ relation }) => relation === 'included' || relation === 'prepended')
  const native = namespace.methods.filter(({ via }) => via === null || !mixedIn.some(({ path }) => path === via))
  const find = finderOf(native)
  const details = namespace.constants.map(constantDetail)
  for (const method of native) {
    const detail = methodDetail(namespace, method, find)
    if (detail) details.push(detail)
  }
  settleAnchors(namespace, details)
  noteAliases(native, details)
  return inSummaryOrder(details)
}

export function inSummaryOrder<Listed extends Pick<Detail, 'member'>>(details: Listed[]): Listed[] {
  return details
    .map((detail) => ({ detail, rank: rankOf(detail.member.labels) }))
    .sort((a, b) => a.rank - b.rank || compareNames(a.detail.member.name, b.detail.member.name))
    .map(({ detail }) => detail)
}

export function outlineOf(namespace: Namespace): Outline {
  return { path: namespace.path, members: detailsOf(namespace).map((detail) => detail.member) }
}

type Finder = (scope: Scope, name: string, refines: string | null) => Method | undefined

function finderOf(methods: Method[]): Finder {
  const keyOf = (name: string, refines: string | null): string => (refines === null ? name : `${name} ${refines}`)
  const byScope = { class: new Map<string, Method>(), instance: new Map<string, Method>() }
  for (const method of methods) byScope[method.scope].set(keyOf(method.name, method.refines), method)
  return (scope, name, refines) => byScope[scope].get(keyOf(name, refines))
}

/** Run into one line, since the first line of a table is a bare bracket. */
function openingOf(value: string): string {
  const start = value.slice(0, 20 * SHORT_VALUE)
  const line = start.replace(/\s# .*/g, '').replace(/\s+/g, ' ')
  return start === value && line.length <= SHORT_VALUE ? line : `${line.slice(0, SHORT_VALUE).trimEnd()} …`
}

function constantDetail(constant: Constant): Detail {
  const short = constant.value.length <= SHORT_VALUE && !constant.value.includes('\n')
  const value = short ? constant.valueHtml : escapeHtml(openingOf(constant.value))
  const member = memberOf(constant, constant.name, 'constant', [], value && safe` = ${value}`)
  return { member, object: constant, anchors: [constantAnchor(constant.name)] }
}

/** Null for a method that another one's detail shows. */
function methodDetail(owner: Namespace, method: Method, find: Finder): Detail | null {
  const { name, scope, refines } = method
  const anchors = [methodAnchor(scope, name)]
  const signature = method.signatures.find(({ origin }) => origin !== 'call-seq')?.html ?? ''

  if (method.moduleFunction && scope === 'instance' && find('class', name, refines)) return null
  if (scope === 'class' && find('instance', name, refines)?.moduleFunction) anchors.push(methodAnchor('instance', name))

  if (owner.kind === 'class' && name === (scope === 'class' ? 'new' : 'initialize') && !refines) {
    const definesNew = find('class', 'new', null) !== undefined
    if (!definesNew) anchors.push(methodAnchor('class', 'new'))
    const member = memberOf(method, 'new', 'class-method', ['constructor'], signature)
    // Ruby makes every `initialize` private, but what a reader calls is `new`.
    if (scope === 'instance') member.labels = member.labels.filter((label) => label !== 'private')
    return { member, object: method, anchors }
  }

  // Operators such as `==` and `[]=` are not writers.
  const isWord = /^[\w\u0080-\uffff]/.test(name)
  const isWriter = isWord && name.endsWith('=')
  const reader = isWriter ? find(scope, name.slice(0, -1), refines) : method
  const writer = isWriter ? method : isWord ? find(scope, `${name}=`, refines) : undefined
  if (!isAttribute(reader, writer)) {
    return { member: memberOf(method, name, `${scope}-method`, [], signature), object: method, anchors }
  }

  const section: Section = `${scope}-attribute`
  if (!reader || !writer || !showAsOne(reader, writer)) {
    const access = method === reader ? 'readonly' : 'writeonly'
    const paired = reader && writer && shownVisibility(reader) === shownVisibility(writer)
    return { member: memberOf(method, name, section, [paired ? 'rw' : access], signature), object: method, anchors }
  }
  if (method === writer) return null
  const member = memberOf(reader, name, section, ['rw'], signature)
  if (!member.summary) member.summary = writer.doc.summaryHtml
  return { member, object: reader, writer, anchors: [...anchors, methodAnchor(scope, writer.name)] }
}

function isAttribute(reader: Method | undefined, writer: Method | undefined): boolean {
  const reads = !reader || reader.attribute || reader.params.length === 0
  if (!writer) return reader?.attribute ?? false
  return reads && (writer.attribute || (writer.params.length === 1 && writer.params[0]?.kind === 'req'))
}

/** A pair is listed once unless its halves have something different to say. */
function showAsOne(reader: Method, writer: Method): boolean {
  const sameText = writer.doc.html === reader.doc.html || writer.doc.html === '' || reader.doc.html === ''
  const sameKind = shownVisibility(reader) === shownVisibility(writer) && reader.nodoc === writer.nodoc
  const sameAlias = (reader.aliasOf === null) === (writer.aliasOf === null)
  return sameText && sameKind && sameAlias && !reader.moduleFunction
}

function memberOf(object: Method | Constant, name: string, section: Section, role: Badge[], signature: Html): Member {
  const labels = [...role]
  const visibility = shownVisibility(object)
  if (visibility !== 'public') labels.splice(role[0] === 'constructor' ? 1 : 0, 0, visibility)
  if (visibility === 'private' && object.kind === 'method' && object.shown) labels.push('doc')
  if (findTag(object.doc, 'deprecated')) labels.push('deprecated')
  if (findTag(object.doc, 'abstract')) labels.push('abstract')
  if (object.kind === 'method' && object.moduleFunction) labels.push('mod_func')
  if (object.nodoc) labels.push('nodoc')

  const member: Member = {
    name,
    path: object.path,
    address: '',
    section,
    labels,
    signature,
    summary: object.doc.summaryHtml,
  }
  if (object.group !== null) member.group = object.group
  if (object.kind === 'constant') return member
  if (object.aliasOf) {
    member.aliasOf = splitMethodPath(object.aliasOf.path)?.name ?? object.aliasOf.path
    member.summary = aliasSummary(nearby(object.aliasOf, object))
  }
  if (object.via && object.via === splitMethodPath(object.path)?.owner) member.hook = true
  if (object.refines) member.refines = object.refines
  return member
}

function aliasSummary({ path, address }: Reference): Html {
  const name = safe`<code>${escapeHtml(path)}</code>`
  return safe`Alias for ${address ? safe`<a href="${escapeHtml(address)}">${name}</a>` : name}.`
}

function noteAliases(methods: Method[], details: Detail[]): void {
  if (!methods.some(({ aliasOf }) => aliasOf)) return
  const members = new Map<string, Member>()
  for (const { member, writer } of details) {
    members.set(member.path, member)
    if (writer) members.set(writer.path, member)
  }
  for (const { aliasOf, name, scope } of methods) {
    const main = aliasOf && members.get(aliasOf.path)
    if (!main) continue
    main.aliases ??= []
    main.aliases.push(nameWithSigil({ name, section: `${scope}-method` }))
  }
}

/** Two refinements in one module may define the same name; the later one's anchor says which class it refines. */
function settleAnchors(owner: Namespace, details: Detail[]): void {
  const page = namespaceAddress(owner.path)
  const taken = new Set<string>()
  for (const { member, anchors } of details) {
    anchors.forEach((anchor, index) => {
      if (taken.has(anchor)) anchors[index] = `${member.refines ?? 'own'}-${anchor}`
      taken.add(anchor)
    })
    member.address = withAnchor(page, anchors[0] ?? '')
  }
}

/** Nodoc last; then by visibility; then the constructor first, and module functions and each kind of attribute apart. */
const RANKS: Partial<Record<Badge, number>> = {
  nodoc: 100,
  private: 20,
  protected: 10,
  writeonly: 2,
  readonly: 1,
  mod_func: 3,
  constructor: -1,
}

function rankOf(labels: Badge[]): number {
  return labels.reduce((rank, label) => rank + (RANKS[label] ?? 0), 0)
}

/** By path. Outlines of one path are joined, and empty ones dropped. */
export function mergeOutlines(outlines: Outline[]): Map<string, Outline> {
  const merged = new Map<string, Outline>()
  for (const { path, members } of outlines) {
    if (members.length > 0) merged.set(path, { path, members: [...(merged.get(path)?.members ?? []), ...members] })
  }
  return merged
}
