/** Adds what C and RBS files declare to the same world that Ruby's statements build. */
import { isGlobal, splitConstantPath } from '../../src/model/paths.ts'
import { readDirectives } from '../languages/comments/directives.ts'
import type { Declaration } from '../languages/declaration.ts'
import type { CallSite } from './call-site.ts'
import { siteFor } from './directives.ts'
import { reopen } from './evaluate/namespaces.ts'
import { documentGlobal } from './globals.ts'
import type { Machine } from './machine.ts'
import type { RubyModule } from './objects.ts'
import type { Value } from './values.ts'

/** `own` is false for those of a dependency. */
export function declare(machine: Machine, declarations: Declaration[], own: boolean): void {
  const { macros } = machine.directives
  for (const { comment } of own ? declarations : []) if (comment) macros.learn(comment)
  // The declaration that others add overloads to gives the method its place and its comment.
  for (const declaration of declarations.toSorted((a, b) => Number(addsOverloads(a)) - Number(addsOverloads(b)))) {
    const { place, comment, group, synthetic = false } = declaration
    const body = { definee: machine.world.object, visibility: 'public' } as const
    const base: CallSite = { place, body: { ...body }, comments: [], madeBy: null, outer: null, made: [], group }
    const site = own ? siteFor(base, comment ? [readDirectives(macros.writtenOut(comment))] : []) : null
    machine.with({ site, synthetic }, () => apply(machine, declaration, own))
  }
}

const addsOverloads = (declaration: Declaration): boolean =>
  declaration.kind === 'method' && declaration.types?.every(({ added }) => added) === true

function apply(machine: Machine, declaration: Declaration, own: boolean): void {
  const { world, definer } = machine
  // A dependency's paths are whole, and looking them up would load files that the gem may never need.
  const find = (path: string, from: RubyModule): Value =>
    own ? world.lookupPath(path, nestingOf(from)) : world.at(path)
  if ('path' in declaration) {
    const { owner, name } = splitConstantPath(declaration.path)
    const outer = owner === null ? world.object : world.at(owner)
    const named = declaration.superclass && find(declaration.superclass, outer)
    reopen(machine, outer, name, declaration.kind, named ? world.superclassOf(named) : undefined, 'body')
    return
  }

  const namespace = world.at(declaration.owner)
  const owner = 'scope' in declaration && declaration.scope === 'class' ? namespace.singleton : namespace
  switch (declaration.kind) {
    case 'method': {
      const { name, params, visibility, attribute, moduleFunction, types } = declaration
      const earlier = owner.methods.get(name)
      if (earlier?.types && addsOverloads(declaration)) earlier.types = earlier.types.concat(types ?? [])
      if (!declaration.synthetic || !describesInherited(owner, name)) {
        definer.method(owner, name, { params, visibility, attribute, moduleFunction, types })
      }
      break
    }
    case 'constant': {
      if (isGlobal(declaration.name)) {
        documentGlobal(machine, declaration.name, declaration)
        break
      }
      const entry = definer.constant(owner, declaration.name, undefined, declaration.value)
      if (entry) entry.types ??= declaration.types
      break
    }
    case 'alias':
      definer.alias(owner, declaration.name, declaration.original)
      break
    case 'undef':
      definer.remove(owner, declaration.name, true)
      break
    case 'call': {
      const { place, message, names } = declaration
      machine.send(machine.topFrame({ file: place.file, absolute: '', own: true }), owner, message, names)
      break
    }
    case 'mixin': {
      const { how } = declaration
      const module = world.moduleOf(find(declaration.module, namespace))
      const host = how === 'extended' ? namespace.singleton : namespace
      if (!module) break
      definer.noteMixin(host, module, how)
      definer.mixIn(host, module, how === 'prepended' ? how : 'included')
    }
  }
}

/** A signature may give `self.new` for what the code has as `initialize`. */
function describesInherited(owner: RubyModule, name: string): boolean {
  return (
    name === 'new' && !owner.methods.has(name) && owner.attached !== null && owner.namespace.methods.has('initialize')
  )
}

function nestingOf(module: RubyModule): RubyModule[] {
  const outer = module.home?.owner
  return outer ? [module, ...nestingOf(outer)] : []
}
