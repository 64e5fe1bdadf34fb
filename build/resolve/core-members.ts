/** What the table of Ruby's core says of the modules that come with Ruby, for code that asks about them. */
import type { Scope } from '../../src/model/paths.ts'
import type { Visibility } from '../../src/model/registry.ts'
import type { Written } from '../languages/core/section.ts'
import type { RubyModule } from './objects.ts'
import type { Value } from './values.ts'
import type { World } from './world.ts'

const scopeOf = ({ attached }: RubyModule): Scope => (attached ? 'class' : 'instance')

export function coreValue(written: Written | undefined, world: World): Value {
  if (written === undefined || written === null) return written
  if (Array.isArray(written)) return written.map((item) => coreValue(item, world))
  if (typeof written === 'object')
    return new Map(Object.entries(written).map(([key, item]) => [coreValue(key, world), coreValue(item, world)]))
  if (written.startsWith('::')) return world.at(written.slice(2))
  return written.startsWith(':') ? Symbol.for(written.slice(1)) : written
}

/** The methods that a module has itself, by name: Ruby's and the code's. Null stands for one that it undefines. */
export function ownMethods(holder: RubyModule, world: World): Map<string, Visibility | null> {
  const { core } = holder.namespace
  const methods = new Map<string, Visibility | null>()
  for (const method of core?.methods(scopeOf(holder)).values() ?? []) {
    if (method.require === core?.require || world.hasRequired(method.require))
      methods.set(method.name, method.visibility)
  }
  for (const name of [...(core?.undefines(scopeOf(holder)) ?? []), ...holder.undefines]) methods.set(name, null)
  for (const [name, { visibility, notes }] of holder.methods) if (!notes?.synthetic) methods.set(name, visibility)
  return methods
}

/** The method of Ruby's own that a call would reach, unless an ancestor that we cannot read comes before it. */
export function findCoreMethod(module: RubyModule, name: string): { owner: RubyModule; visibility: Visibility } | null {
  for (const owner of module.ancestors) {
    if (owner.namespace.origin === 'assumed' || owner.methods.has(name) || owner.undefines.has(name)) return null
    const method = owner.namespace.core?.methods(scopeOf(owner)).get(name)
    if (method) return { owner, visibility: method.visibility }
  }
  return null
}
