/** The JSON export: a flat list of what Ruby would see. Its fields are a promise; docs/export.md describes them. */
import type { Docstring, Place, Tag } from './docstring.ts'
import { textOf } from './html.ts'
import { isGlobal } from './paths.ts'
import type { Ancestor, Constant, Method, Namespace, Param, Registry, Visibility } from './registry.ts'

export interface Export {
  name: string
  version: string
  objects: ExportedObject[]
  globals: ExportedGlobal[]
}

export interface ExportedGlobal
  extends Pick<ExportedObject, 'file' | 'line' | 'doc' | 'summary' | 'nodoc' | 'tags' | 'aliasOf'> {
  name: string
  type: string | null
}

export interface ExportedObject {
  path: string
  kind: 'class' | 'module' | 'method' | 'constant'
  file: string
  line: number
  doc: string
  summary: string
  nodoc: boolean
  group: string | null
  tags: ExportedTag[]
  visibility: Visibility
  documentedAs: Visibility | null
  aliasOf: string | null
  via: string | null
  synthetic: boolean
  /** In Ruby itself, the library that brings it. */
  require?: string
  /** Of methods. */
  params?: Param[]
  signatures?: string[]
  attribute?: boolean
  refines?: string | null
  madeBy?: string | null
  /** Of constants. */
  value?: string
  /** Of classes and modules. */
  superclass?: string | null
  exception?: boolean
  instanceChain?: string[]
  classChain?: string[]
}

export interface ExportedTag extends Pick<Tag, 'tag' | 'text' | 'key' | 'default'> {
  name: string | null
  types: string[]
}

export function exportJson({ gem, namespaces }: Registry): Export {
  const globals = namespaces.flatMap(({ constants }) => constants.filter(({ path }) => isGlobal(path)))
  const objects = namespaces.filter((namespace) => !holdsOnlyGlobals(namespace)).flatMap(exportNamespace)
  return { name: gem.name, version: gem.version, objects, globals: globals.map(exportGlobal) }
}

/** Object has a page for their sake, but the gem does not open it. */
function holdsOnlyGlobals({ constants, methods, mixins, doc }: Namespace): boolean {
  const isBare = methods.length === 0 && mixins.length === 0 && doc.text === ''
  return isBare && constants.length > 0 && constants.every(({ path }) => isGlobal(path))
}

function exportGlobal(global: Constant): ExportedGlobal {
  const { file, line, doc, summary, nodoc, tags, aliasOf } = exportConstant(global)
  return {
    name: global.name,
    file,
    line,
    doc,
    summary,
    nodoc,
    tags,
    aliasOf,
    type: global.typeHtml && textOf(global.typeHtml),
  }
}

/** A class or module, and then its constants and methods. */
export function exportNamespace(namespace: Namespace): ExportedObject[] {
  const itself: ExportedObject = {
    ...common(namespace, namespace.places[0] ?? { file: '', line: 1 }),
    superclass: namespace.superclass?.path ?? null,
    exception: namespace.exception,
    instanceChain: namespace.instanceChain.map(chainName),
    classChain: namespace.classChain.map(chainName),
  }
  const constants = namespace.constants.filter(({ path }) => !isGlobal(path))
  return [itself, ...constants.map(exportConstant), ...namespace.methods.map(exportMethod)]
}

const chainName = ({ path, singleton }: Ancestor): string => (singleton ? `#<Class:${path}>` : path)

function exportConstant(constant: Constant): ExportedObject {
  return { ...common(constant, constant.place), aliasOf: constant.aliasOf?.path ?? null, value: constant.value }
}

function exportMethod(method: Method): ExportedObject {
  const { name, params, attribute, via, refines, madeBy } = method
  const signatures = method.signatures.map(({ origin, html }) => (origin === 'call-seq' ? '' : name) + textOf(html))
  const aliasOf = method.aliasOf?.path ?? null
  return { ...common(method, method.place), aliasOf, via, params, signatures, attribute, refines, madeBy }
}

function common(object: Namespace | Method | Constant, { file, line }: Omit<Place, 'endLine'>): ExportedObject {
  const { path, kind, doc, nodoc, group, visibility, documentedAs, synthetic, require } = object
  const described = {
    doc: doc.text,
    summary: doc.summary,
    nodoc,
    group,
    tags: tagsOf(doc),
    ...(require && { require }),
  }
  return { path, kind, file, line, ...described, visibility, documentedAs, aliasOf: null, via: null, synthetic }
}

function tagsOf({ tags }: Docstring): ExportedTag[] {
  return tags.map(({ tag, name = null, types = [], text, key, default: byDefault }) => {
    return { tag, name, types, text, ...(tag === 'option' && { key, default: byDefault }) }
  })
}
