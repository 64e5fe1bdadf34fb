/** Offers the loader the Ruby files of a gem and of its dependencies. */
import type { Place } from '../../src/model/docstring.ts'
import { textOf } from '../../src/model/html.ts'
import type { Gem, Registry, SourceFile } from '../../src/model/registry.ts'
import { Failure } from '../base/problems.ts'
import type { Declaration } from '../languages/declaration.ts'
import { abridge } from '../languages/ruby/abridge.ts'
import type { Expression, Statement } from '../languages/ruby/code.ts'
import { readCode } from '../languages/ruby/read.ts'
import type { Parse } from '../languages/syntax/parser.ts'
import type { Loadable } from './loader.ts'

/** A cache that lives as long as each dependency does, since many gems of one run depend on the same few. */
const offered = new WeakMap<Registry, Loadable[]>()

type Named = Pick<Gem, 'name' | 'requirePaths'>

export function ownFile(gem: Named, file: string, statements: Statement[]): Loadable {
  const defines = new Map<string, boolean>()
  noteConstants(statements, [], defines)
  return { ...namesOf(gem, file), own: true, defines, statements: () => statements }
}

/** A dependency's hooks and macros must run to be understood, so its code is read back from its listings. */
export function dependencyFiles(dependency: Registry, parse: Parse): Loadable[] {
  const files = offered.get(dependency) ?? filesOf(dependency, parse)
  offered.set(dependency, files)
  return files
}

function filesOf({ gem, sources, namespaces }: Registry, parse: Parse): Loadable[] {
  const files = new Map<string, Loadable>()
  const methods = new Map(sources.map(({ file }): [string, Place[]] => [file, []]))
  for (const namespace of namespaces) {
    for (const { place, madeBy } of namespace.methods) if (!madeBy) methods.get(place.file)?.push(place)
  }
  for (const source of sources.filter(({ language }) => language === 'ruby')) {
    let read: Statement[] | undefined
    const statements = (): Statement[] => {
      read ??= reread(source, methods.get(source.file) ?? [], parse)
      return read
    }
    files.set(source.file, { ...namesOf(gem, source.file), own: false, defines: new Map(), statements })
  }
  for (const { path, places, constants } of namespaces) {
    for (const [index, { file }] of places.entries()) files.get(file)?.defines.set(path, index === 0)
    for (const constant of constants) files.get(constant.place.file)?.defines.set(constant.path, true)
  }
  return [...files.values()]
}

/** The classes and modules that a dependency makes in C or Rust, which no Ruby file would bring. */
export function compiledNamespaces({ sources, namespaces }: Registry): Declaration[] {
  const compiled = new Set(
    sources.filter(({ language }) => language === 'c' || language === 'rust').map(({ file }) => file),
  )
  return namespaces.flatMap(({ kind, path, places, superclass, mixins }): Declaration[] => {
    const place = places.find(({ file }) => compiled.has(file))
    if (!place) return []
    const declared = { place, comment: null }
    return [
      { ...declared, kind, path, superclass: superclass?.path },
      ...mixins.map((mixin): Declaration => {
        return { ...declared, kind: 'mixin', owner: path, how: mixin.kind, module: mixin.path }
      }),
    ]
  })
}

function reread(source: SourceFile, places: Place[], parse: Parse): Statement[] {
  const { text, methods } = abridge(textOf(source.html), places)
  try {
    return readCode(parse, text, { file: source.file, line: 1, methods })
  } catch (error) {
    // Its own build has warned of it.
    if (!(error instanceof Failure)) throw error
    return []
  }
}

function namesOf(gem: Named, file: string): Pick<Loadable, 'file' | 'absolute' | 'features'> {
  const roots = gem.requirePaths.map((root) => (root === '.' ? '' : root.replace(/^\.\//, '').replace(/\/?$/, '/')))
  const features = roots.filter((root) => file.startsWith(root)).map((root) => file.slice(root.length, -'.rb'.length))
  return { file, absolute: `/${gem.name}/${file}`, features }
}

export function hasOwnCode(body: Statement[]): boolean {
  return body.some(({ expression }) => expression !== null && expression.type !== 'namespace')
}

function noteConstants(body: Statement[], outer: string[], defines: Map<string, boolean>): void {
  for (const { expression } of body) {
    if (expression?.type === 'if' || expression?.type === 'begin') {
      const parts = expression.type === 'if' ? [expression.consequence, expression.alternative] : [expression.body]
      for (const part of parts) noteConstants(part, outer, defines)
    } else if (expression?.type === 'assign') {
      const path = pathOf(expression.target, outer)
      if (path) defines.set(path.join('::'), true)
    } else if (expression?.type === 'namespace') {
      const path = pathOf(expression.name, outer) ?? []
      const key = path.join('::')
      const { body, superclass } = expression
      defines.set(key, defines.get(key) || superclass !== null || body.length === 0 || hasOwnCode(body))
      noteConstants(body, path, defines)
    }
  }
}

/** A guess from the text alone, which is good enough to choose a file by. */
function pathOf(name: Expression, outer: string[]): string[] | null {
  if (name.type !== 'constant') return null
  if (name.scope === null || name.scope === 'top') return [...(name.scope ? [] : outer), name.name]
  const { scope } = name
  const enclosing = scope.type === 'constant' && scope.scope === null ? outer.indexOf(scope.name) : -1
  const path = enclosing >= 0 ? outer.slice(0, enclosing + 1) : pathOf(scope, outer)
  return path && [...path, name.name]
}
