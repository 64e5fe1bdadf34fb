/**
 * A module's includers are often in other gems. To show what its hooks would give them, each module is mixed into a
 * stand-in class once everything has loaded, while nothing real may change.
 */
import type { MixinEntry } from './entries.ts'
import type { Machine } from './machine.ts'
import type { RubyModule } from './objects.ts'
import { isModel, MODEL_MACROS } from './rails/models.ts'

export interface HookEffects {
  /** The stand-in, which holds what the hooks defined. */
  includer: RubyModule
  mixins: MixinEntry[]
}

export function simulateInclusion(machine: Machine, modules: RubyModule[]): Map<RubyModule, HookEffects> {
  const effects = new Map<RubyModule, HookEffects>()
  const models = machine.world.modules.filter(isModel)
  const anyModel = machine.world.create('class')
  anyModel.singleton.handlers = MODEL_MACROS
  machine.definer.frozen = new Set(machine.world.modules)
  for (const module of modules.filter(hasHooks)) {
    const place = module.openings[0]?.place
    if (!place) continue
    const frame = machine.topFrame({ file: place.file, absolute: `/${place.file}`, own: true })
    const site = { place, body: frame.body, comments: [], madeBy: null, outer: null, made: [] }
    const includer = machine.world.create('class', isForModels(module, models) ? anyModel : undefined)
    const verb = hookOf(module, 'prepended') && !hookOf(module, 'included') ? 'prepend' : 'include'
    machine.with({ site }, () => machine.send(frame, includer, verb, [module]))
    effects.set(module, { includer, mixins: includer.mixins.filter(({ via }) => via === module) })
  }
  return effects
}

/** One that a model includes, or that stands where Rails keeps them. */
function isForModels(module: RubyModule, models: RubyModule[]): boolean {
  const isAmongModels = module.openings.some(({ place }) => place.file.startsWith('app/models/'))
  return isAmongModels || models.some(({ segment }) => segment.includes(module))
}

function hookOf(module: RubyModule, name: string): boolean {
  const found = module.singleton.findMethod(name)
  return found?.entry && !found.owner.handlers ? true : module.variables.has(`concern ${name}`)
}

function hasHooks(module: RubyModule): boolean {
  const addsItself = module.singleton.findMethod('append_features')?.owner.path !== 'Module'
  return module.kind === 'module' && (addsItself || hookOf(module, 'included') || hookOf(module, 'prepended'))
}
