/** A registry is all that is known of one release, as Ruby would see it. It is plain JSON. */

import type { Address, ReleaseId } from './addresses.ts'
import type { Docstring, Markup, Place, Reference } from './docstring.ts'
import type { Heading, Html } from './html.ts'
import type { Outline } from './members.ts'
import type { Scope } from './paths.ts'

export interface Registry {
  gem: Gem
  /** The releases that this one was resolved against, direct or not. */
  dependencies: ReleaseId[]
  /** By path. Top-level methods and constants are in `Object`. */
  namespaces: Namespace[]
  /** The members of those ancestors that come from other gems, so that a release is read without them. */
  borrowed: Outline[]
  /** The README comes first, if there is one. */
  documents: Document[]
  sources: SourceFile[]
  images: Image[]
}

export interface Gem extends ReleaseId {
  /** The title that the gem gives its docs. */
  title: string | null
  summary: string
  description: string
  authors: string[]
  licenses: string[]
  /** `YYYY-MM-DD`, from the gemspec. */
  date: string | null
  /** An http(s) URL. */
  homepage: string | null
  repository: Repository | null
  /** Runtime dependencies only. A requirement reads `~> 6.1, >= 6.1.2`. */
  dependencies: { name: string; requirement: string }[]
  requirePaths: string[]
  /** The versions of Ruby that it runs on, such as `>= 3.2`, if it says. */
  rubyVersion?: string
  /** http(s) URLs. */
  changelog?: string
  issues?: string
}

/** http(s) URLs. Those of `blob` and `raw` end in `/`, and a path inside the gem completes them. */
export interface Repository {
  url: string
  blob: string | null
  raw: string | null
}

export type Visibility = 'public' | 'protected' | 'private'

interface Documented {
  path: string
  doc: Docstring
  /** As Ruby has it. Readers are shown `documentedAs`, which comes from `@!visibility`, where there is one. */
  visibility: Visibility
  documentedAs: Visibility | null
  nodoc: boolean
  /** The `@!group` or `:section:` that holds it. */
  group: string | null
  /** True if Ruby would not list it here, as when only a comment or a signature declares it. */
  synthetic: boolean
  /** In Ruby itself: what to require for it. A member has this only where that differs from its namespace's. */
  require?: string
  /** In Ruby itself, whose places are those of signatures: the file of Ruby's source that holds it. */
  implementation?: Reference
}

export interface Namespace extends Documented {
  kind: 'class' | 'module'
  /** Every place that opens it, the main one first. Never empty. */
  places: Place[]
  superclass: Reference | null
  exception: boolean
  /** As `ancestors` gives it. */
  instanceChain: Ancestor[]
  /** As `singleton_class.ancestors` gives it, up to the singleton of BasicObject. */
  classChain: Ancestor[]
  /** What is mixed into this namespace itself, in source order. */
  mixins: Mixin[]
  /** What its hooks mix into a class that includes it, such as its `ClassMethods`. */
  gives: Mixin[]
  /** The inherited methods that `undef` takes away. */
  undefines: { scope: Scope; name: string }[]
  groups: Group[]
  /** In the order of their definition, as are the constants. */
  methods: Method[]
  constants: Constant[]
}

export type MixinKind = 'included' | 'prepended' | 'extended'

export interface Mixin extends Reference {
  kind: MixinKind
}

export interface Ancestor extends Reference {
  /** How it came into the chain. */
  relation: 'self' | 'inherited' | MixinKind
  /** True where the link in the chain is the singleton class of `path`, which holds its class methods. */
  singleton: boolean
}

export interface Group {
  name: string
  doc: Docstring
}

export interface Method extends Documented {
  kind: 'method'
  name: string
  scope: Scope
  /** For a generated method, the call that made it. */
  place: Place
  params: Param[]
  /** The ways to call it. Never empty. */
  signatures: Signature[]
  /** True if an attribute statement made it. */
  attribute: boolean
  moduleFunction: boolean
  /** RDoc's `:doc:` asks for it to be shown, even if it is private. */
  shown?: true
  aliasOf: Reference | null
  /** The module whose hook or `included` block put it here. On that module itself, it is the method's own owner. */
  via: string | null
  /** The class that it refines. */
  refines: string | null
  /** The call that generated it, such as `define_method` or `class_attribute`. */
  madeBy: string | null
  /** The receiver as written (`@songs`), and the method that is called, where that is known. */
  delegation: { receiver: string; name: string; target: Reference | null } | null
}

/** The kinds are those of `Method#parameters`. */
export interface Param {
  kind: 'req' | 'opt' | 'rest' | 'keyreq' | 'key' | 'keyrest' | 'nokey' | 'block'
  name: string | null
  /** As written. */
  default?: string
}

export interface Signature {
  origin: 'definition' | 'overload' | 'call-seq' | 'rbs'
  /** What follows the name: `(name = nil) {|tag| ... } ⇒ Array<Tag>`. For `call-seq`, the whole line. */
  html: Html
  /** The names of the types that it takes and returns, as written. */
  takes: string[]
  returns: string[]
  /** An overload's own text and tags. */
  doc?: Docstring
}

export interface Constant extends Documented {
  kind: 'constant'
  name: string
  place: Place
  /** The assigned expression as written; long ones are cut. Empty if unknown. */
  value: string
  valueHtml: Html
  /** Its linked type, from a signature. */
  typeHtml: Html | null
  /** The class or module that it is another name for. */
  aliasOf: Reference | null
}

export interface Document {
  file: string
  title: string
  readme: boolean
  markup: Markup
  text: string
  html: Html
  headings: Heading[]
}

export interface SourceFile {
  file: string
  language: 'ruby' | 'c' | 'rust' | 'rbs'
  /** Highlighted. No element spans a line break, so any run of lines stands alone. */
  html: Html
  /** What is defined here, by line. */
  definitions: { line: number; path: string; address: Address }[]
}

export interface Image {
  file: string
  mediaType: string
  base64: string
}
