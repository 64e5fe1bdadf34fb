/** What an operator's config file exports by default. docs/extending.md describes it. */
import type { Param, Visibility } from '../../../src/model/registry.ts'
import type { CustomTag } from '../../languages/comments/tag-table.ts'

export interface Config {
  tags?: CustomTag[]
  handlers?: Handler[]
  site?: SiteConfig
}

/** Paths are relative to the config file. */
export interface SiteConfig {
  name?: string
  /** An image. */
  logo?: string
  /** A CSS file, which is loaded after the site's own. */
  stylesheet?: string
  /** A module, in JavaScript, TypeScript or JSX, whose exports replace the views of their names. */
  views?: string
}

/** Says what some methods of a DSL define. It is a row of the table that holds `attr_reader` and `delegate`. */
export interface Handler {
  names: string[]
  /** The module that has them as instance methods. By default `Module`, so that any class body can call them. */
  owner?: string
  handle(call: Call): void
}

/** As much of the resolver's own `Call` as is promised not to change. */
export interface Call {
  /** The method that was called. */
  readonly name: string
  /** Those arguments that are symbols or strings known in full, with arrays flattened. */
  readonly names: string[]
  /** A keyword argument: null if it is not given, undefined if its value cannot be known. A symbol is `Symbol.for(name)`. */
  option(key: string): unknown
  /** Defines an instance method of the receiver, documented by the comment above the call. */
  define(name: string, traits?: Traits): void
  defineSingleton(name: string, traits?: Traits): void
}

export interface Traits {
  params?: Param[]
  visibility?: Visibility
  attribute?: boolean
}
