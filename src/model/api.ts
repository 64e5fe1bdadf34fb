/**
 * What a release offers to callers, in short, for comparing it with another. It is stored as one line for each
 * namespace: its path, its JSON and the JSON of each member, each followed by a tab. So a comparison skips the lines
 * that are equal, and in the others decodes only the members that differ.
 */
import type { Visibility } from './registry.ts'

export const API_ENTRY = 'api'

/** Each field is left out where it has its usual value. */
export interface Standing {
  visibility?: Exclude<Visibility, 'public'>
  /** Marked `:nodoc:`, `@private` or `@api private`. */
  internal?: true
  deprecated?: true
  /** Set where Ruby has it, but it is on no page. */
  unlisted?: true
}

export interface ApiMember extends Standing {
  /** What follows the owner in its path: `#save`, `.find` or `::VERSION`. */
  key: string
  /** Each as Ruby writes it. Left out for a constant, and where they are not known. */
  params?: string[]
  /** The namespace that a constant is another name for. */
  aliasOf?: string
  /** Set where a module's hook put it here; its changes are reported on that module. */
  lent?: true
  /** Set where `undef` takes an inherited method away. */
  undefined?: true
}

/** A link in a chain is a path and a sigil: `Comparable#` for instance methods, `Car.` for singleton methods. */
export interface ApiNamespace extends Standing {
  kind: 'class' | 'module'
  superclass: string | null
  /** Set for one of Ruby's own, which exists whether or not the gem adds to it. */
  core?: true
  /** Each stops short of the superclass's own chain if `continued` is set. */
  instanceChain: string[]
  classChain: string[]
  continued?: true
  /** Such as `include Comparable`. */
  mixins: string[]
}

export interface Found {
  owner: string
  member: ApiMember
}

/** Starts a line with the members that an ancestor has from Ruby or from another gem. */
const FOREIGN = '+'

/** A stored member is `[key, flags, params or aliasOf]`, with one letter for each flag. */
const FLAGS = [
  ['p', 'visibility', 'private'],
  ['o', 'visibility', 'protected'],
  ['i', 'internal', true],
  ['d', 'deprecated', true],
  ['n', 'unlisted', true],
  ['l', 'lent', true],
  ['u', 'undefined', true],
] as const

function encodeMember(member: ApiMember): string {
  const flags = FLAGS.map(([letter, field, value]) => (member[field] === value ? letter : '')).join('')
  return JSON.stringify([member.key, flags, member.params ?? member.aliasOf ?? 0])
}

function decodeMember(field: string): ApiMember {
  const [key, flags, rest]: [string, string, string[] | string | 0] = JSON.parse(field)
  const member: ApiMember = typeof rest === 'string' ? { key, aliasOf: rest } : { key, params: rest || undefined }
  for (const [letter, field, value] of FLAGS) if (flags.includes(letter)) Reflect.set(member, field, value)
  return member
}

/** A namespace of null stands for members that come from outside the gem. */
export function encodeApi(lines: { path: string; namespace: ApiNamespace | null; members: ApiMember[] }[]): string {
  return lines
    .map(({ path, namespace, members }) => {
      const fields = [namespace ? path : FOREIGN + path, JSON.stringify(namespace), ...members.map(encodeMember)]
      return `${fields.join('\t')}\t`
    })
    .join('\n')
}

export class Api {
  /** By path, all that follows it. */
  readonly #lines = new Map<string, string>()
  readonly #foreign = new Map<string, string>()
  readonly #namespaces = new Map<string, ApiNamespace>()

  constructor(encoded: Uint8Array | string) {
    for (const line of (typeof encoded === 'string' ? encoded : new TextDecoder().decode(encoded)).split('\n')) {
      const tab = line.indexOf('\t')
      if (line.startsWith(FOREIGN)) this.#foreign.set(line.slice(1, tab), line.slice(tab + 1))
      else this.#lines.set(line.slice(0, tab), line.slice(tab + 1))
    }
  }

  /** The paths of the namespaces that are not the same in both. */
  differences(other: Api): string[] {
    const paths = new Set([...this.#lines.keys(), ...other.#lines.keys()])
    return [...paths].filter((path) => this.#lines.get(path) !== other.#lines.get(path))
  }

  namespace(path: string): ApiNamespace | undefined {
    const line = this.#lines.get(path)
    if (line && !this.#namespaces.has(path)) this.#namespaces.set(path, JSON.parse(line.slice(0, line.indexOf('\t'))))
    return this.#namespaces.get(path)
  }

  /** Those that the gem defines there, less any that another release has in just the same form. */
  ownMembers(path: string, except?: Api): ApiMember[] {
    const same = new Set(except ? fieldsOf(except.#lines.get(path)) : [])
    return fieldsOf(this.#lines.get(path))
      .filter((field) => !same.has(field))
      .map(decodeMember)
      .filter(({ lent }) => !lent)
  }

  /** With those that it has from outside the gem. */
  members(path: string): ApiMember[] {
    return [...fieldsOf(this.#lines.get(path)), ...fieldsOf(this.#foreign.get(path))].map(decodeMember)
  }

  /** The whole chain in which Ruby looks for instance methods (`#`) or singleton methods (`.`). */
  chain(path: string, sigil: '#' | '.'): string[] {
    const parts: string[][] = []
    for (let part = this.namespace(path); part; part = part.continued && this.namespace(part.superclass ?? '')) {
      parts.push(sigil === '.' ? part.classChain : part.instanceChain)
    }
    return parts.flat()
  }

  /** What a caller reaches by a key, in the namespace itself or in an ancestor. */
  find(path: string, key: string): Found | undefined {
    const found = this.#in(path, openingOf(key)) ?? this.#inherited(path, key)
    return found?.member.undefined ? undefined : found
  }

  /** What one of Ruby's own namespaces answers to without the gem. */
  findForeign(path: string, key: string): Found | undefined {
    const links = [path + (key.startsWith('.') ? '.' : '#'), ...this.chain(path, key.startsWith('.') ? '.' : '#')]
    for (const link of key.startsWith('::') ? [] : links) {
      const member = memberIn(this.#foreign.get(link.slice(0, -1)), openingOf(link.slice(-1) + key.slice(1)))
      if (member) return { owner: link.slice(0, -1), member }
    }
    return undefined
  }

  #inherited(path: string, key: string): Found | undefined {
    const isConstant = key.startsWith('::')
    const instance = openingOf(isConstant ? key : `#${key.slice(1)}`)
    const singleton = openingOf(`.${key.slice(1)}`)
    for (const link of this.chain(path, key.startsWith('.') ? '.' : '#')) {
      // `Car::String` does not find a constant of Object.
      if (isConstant && link === 'Object#') break
      const found = this.#in(link.slice(0, -1), link.endsWith('.') ? singleton : instance)
      if (found) return found
    }
    return undefined
  }

  #in(owner: string, opening: string): Found | undefined {
    const member = memberIn(this.#lines.get(owner), opening) ?? memberIn(this.#foreign.get(owner), opening)
    return member && { owner, member }
  }
}

const fieldsOf = (line: string | undefined): string[] => line?.split('\t').slice(1, -1) ?? []
const openingOf = (key: string): string => `\t[${JSON.stringify(key)},`

function memberIn(line: string | undefined, opening: string): ApiMember | undefined {
  const at = line?.indexOf(opening) ?? -1
  return line && at >= 0 ? decodeMember(line.slice(at + 1, line.indexOf('\t', at + 1))) : undefined
}

export const memberPath = (owner: string, key: string): string =>
  owner === 'Object' && key.startsWith('::') ? key.slice(2) : owner + key
