/** What a C expression is known to hold while an extension starts up. */
import type { Place } from '../../../src/model/docstring.ts'
import type { Unit } from './unit.ts'

/** A statement in a file. */
export interface CallSite {
  unit: Unit
  start: number
  place: Place
  /** True where loading the extension does not reach it: in `#if 0`, or in a method that defines others. */
  synthetic: boolean
}

export interface NamespaceValue {
  kind: 'namespace'
  /** Null until a constant gives it a name, as after `rb_class_new`. */
  path: string | null
  /** What is to be done once it has one. */
  waiting: ((path: string, site: CallSite) => void)[]
  /** Set for Ruby's own classes and modules. */
  core?: 'class' | 'module'
}

/** An array, a struct or a Ruby hash. */
export interface Table {
  kind: 'table'
  /** By position, field or key. */
  cells: Map<string, Value>
  /** How far a pointer into it has moved. */
  offset: number
  /** The last word of the type that it was declared with, and where. A hash has neither. */
  type: string
  site: CallSite | null
}

export type Value =
  | NamespaceValue
  | Table
  /** `&variable` */
  | { kind: 'address'; variable: string }
  | { kind: 'singleton'; of: NamespaceValue }
  /** A C string or an `ID`. Its site is where it is spelled, which is where its comment stands. */
  | { kind: 'string'; text: string; site: CallSite | null }
  | { kind: 'number'; number: number }
  /** A Ruby object as Ruby would write it, or a cell of a table as it is written. */
  | { kind: 'literal'; text: string }
  | { kind: 'unknown' }

export const UNKNOWN: Value = { kind: 'unknown' }

export const namespaceAt = (path: string | null): NamespaceValue => ({ kind: 'namespace', path, waiting: [] })

/** Equal for equal values; null for one that is not known. */
export function identityOf(value: Value): string | null {
  switch (value.kind) {
    case 'namespace':
      return value.path
    case 'singleton':
      return value.of.path && `#<Class:${value.of.path}>`
    case 'string':
      return JSON.stringify(value.text)
    case 'number':
      return String(value.number)
    case 'literal':
      return value.text
    case 'address':
      return `&${value.variable}`
    case 'table':
      return value.site && `${value.site.place.file}:${value.site.start}+${value.offset}`
    case 'unknown':
      return null
  }
}

export function stringAt(literal: string, site: CallSite | null): Value {
  return { kind: 'string', text: literal.slice(literal.indexOf('"') + 1, -1).replace(/\\(["'?\\])/g, '$1'), site }
}
