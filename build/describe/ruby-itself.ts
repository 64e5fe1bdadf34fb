/** What only Ruby's own classes and methods have: a library to require, and a file in Ruby's source. */
import type { Reference } from '../../src/model/docstring.ts'
import type { Constant, Method, Namespace } from '../../src/model/registry.ts'
import { coreNamespace, gemSince } from '../languages/core/core.ts'

/** The folders of rbs whose names do not give the feature to require. */
const FEATURES: Record<string, string> = { 'open-uri': 'open-uri', observable: 'observer' }

/** Ruby loads these by itself. */
const PRELOADED = /^(?:rubygems|did_you_mean|rbconfig|io\/wait)$/

/** A signature is all that we have of these, but Ruby has each for real, and so none is synthetic. */
export function asRubyHasThem(namespaces: Namespace[], origins: Map<string, string>, version: string): Namespace[] {
  const sourceOf = (path: string, library: string | undefined): { implementation?: Reference } => {
    const file = origins.get(path)
    const hasLeft = library !== undefined && (gemSince(library) ?? '9') <= version
    if (!file || hasLeft) return {}
    const address = `https://github.com/ruby/ruby/blob/ruby_${version.replace('.', '_')}/${encodeURI(file)}`
    return { implementation: { path: file, address } }
  }

  return namespaces.map((namespace): Namespace => {
    const core = coreNamespace(namespace.path)
    const home = namespace.places.find(({ file }) => file.startsWith('core/')) ?? namespace.places[0]
    const require = libraryOf(home?.file ?? '', core?.require)
    const beyond = (library: string | undefined) => (library && library !== require ? { require: library } : {})

    const methods = namespace.methods.map((method): Method => {
      const reflected = core?.methods(method.scope).get(method.name)
      const library = libraryOf(method.place.file, reflected?.require)
      const moduleFunction = reflected?.moduleFunction ?? method.moduleFunction
      const source = sourceOf(method.path, library ?? require)
      return {
        ...withTypesOfOriginal(method, namespace),
        synthetic: false,
        moduleFunction,
        ...beyond(library),
        ...source,
      }
    })
    const constants = namespace.constants.map((constant): Constant => {
      const library = libraryOf(constant.place.file, core?.constants.get(constant.name)?.require)
      return { ...constant, synthetic: false, ...beyond(library) }
    })
    const source = sourceOf(namespace.path, require)
    return { ...namespace, synthetic: false, methods, constants, ...(require && { require }), ...source }
  })
}

/** The table knows the latest Ruby. What has since joined the core, as Set has, is told by its folder in rbs. */
function libraryOf(file: string, reflected: string | null | undefined): string | undefined {
  const [, folder] = /^stdlib\/([^/]+)/.exec(file) ?? []
  const library = reflected ?? (folder && (FEATURES[folder] ?? folder.replaceAll('-', '/')))
  return library && !PRELOADED.test(library) ? library : undefined
}

/** rbs gives an alias no types of its own. */
function withTypesOfOriginal(method: Method, { methods }: Namespace): Method {
  const original = method.aliasOf && methods.find(({ path }) => path === method.aliasOf?.path)
  if (!original) return method
  const calls = method.signatures.filter(({ origin }) => origin === 'call-seq')
  return { ...method, signatures: [...calls, ...original.signatures.filter(({ origin }) => origin !== 'call-seq')] }
}
