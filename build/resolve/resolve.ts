import type { Gem, Registry } from '../../src/model/registry.ts'
import type { Warn } from '../base/problems.ts'
import type { Collected } from '../collect/collect.ts'
import { SCHEMA_FILE } from '../languages/extensions.ts'
import { loadParser } from '../languages/syntax/parser.ts'
import type { KnownMethod } from './call.ts'
import { declare } from './declarations.ts'
import { documentedModules, draftNamespace } from './draft-namespaces.ts'
import { simulateInclusion } from './hook-effects.ts'
import { KNOWN_METHODS } from './known-methods/known-methods.ts'
import { compiledNamespaces, dependencyFiles, ownFile } from './loadables.ts'
import { Machine } from './machine.ts'
import type { Program } from './program.ts'
import { addColumns } from './rails/schema.ts'

export interface ResolveOptions {
  gem: Gem
  dependencies: Registry[]
  /** More known methods, which win over the built-in ones, and over the gem's own methods. */
  handlers: KnownMethod[]
  warn: Warn
}

/** Works out what Ruby would see with the whole gem loaded. */
export async function resolve(
  collected: Collected,
  { gem, dependencies, handlers, warn }: ResolveOptions,
): Promise<Program> {
  const parse = await loadParser('ruby')
  const schemas = collected.ruby.filter(({ file }) => SCHEMA_FILE.test(file))
  const files = [
    ...collected.ruby
      .filter((each) => !schemas.includes(each))
      .map(({ file, statements }) => ownFile(gem, file, statements)),
    ...dependencies.flatMap((dependency) => dependencyFiles(dependency, parse)),
  ]
  const machine = new Machine(gem.name, files, [...KNOWN_METHODS, ...handlers], parse, warn)
  for (const { owner, names, handle } of handlers)
    for (const name of owner ? [] : names) machine.overrides.set(name, handle)
  for (const { statements } of collected.ruby) machine.directives.macros.gather(statements)

  declare(machine, dependencies.flatMap(compiledNamespaces), false)
  declare(machine, collected.c, true)
  machine.loader.loadGem(gem.name, (load) => machine.world.object.keepAncestors(load))
  addColumns(machine, schemas)
  declare(machine, collected.rbs, true)

  const modules = documentedModules(machine.world)
  const effects = simulateInclusion(machine, modules)
  return { namespaces: modules.map((module) => draftNamespace(module, effects.get(module))) }
}
