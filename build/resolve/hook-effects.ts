/**
 * A module's includers are often in other gems. To show what its hooks would give them, each module is mixed into a
 * stand-in class once everything has loaded, while nothing real may change.
 */
import type { MixinEntry } from './entries.ts'
import type { Machine } from './machine.ts'
import type { RubyModule } from './objects.ts'

export interface HookEffects {
  /** The stand-in, which holds what the hooks defined. */
  includer: RubyModule
  mixins: MixinEntry[]
}

export function simulateInclusion(machine: Machine, modules: RubyModule[]): Map<RubyModule, HookEffects> {
  const effects = new Map<RubyModule, HookEffects>()
  machine.definer.frozen = new Set(machine.world.modules)
  for (const module of modules.filter(hasHooks)) {
    const place = module.openings[0]?.place
    if (!place) continue
    const frame = machine.topFrame({ file: place.file, absolute: `/${place.file}`, own: true })
    const site = { place, body: frame.body, comments: [], madeBy: null, outer: null, made: [] }
    const includer = machine.world.create('class')
    const verb = hookOf(module, 'prepended') && !hookOf(module, 'included') ? 'prepend' : 'include'
    machine.with({ site }, () => machine.send(frame, includer, verb, [module]))
    effects.set(module, { includer, mixins: includer.mixins.filter(({ via }) => via === module) })
  }
  return effects
}

function hookOf(module: RubyModule, name: string): boolean {
  const found = module.singleton.findMethod(name)
  return found?.entry && !found.owner.handlers ? true : module.variables.has(`concern ${name}`)
}

function hasHooks(module: RubyModule): boolean {
  const addsItself = module.singleton.findMethod('append_features')?.owner.path !== 'Module'
  return module.kind === 'module' && (addsItself || hookOf(module, 'included') || hookOf(module, 'prepended'))
}
