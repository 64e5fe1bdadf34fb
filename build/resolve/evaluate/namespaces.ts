import { constantPath } from '../../../src/model/paths.ts'
import type { Statement } from '../../languages/ruby/code.ts'
import type { Opening } from '../entries.ts'
import { type Body, type Frame, Locals } from '../frame.ts'
import { runHook } from '../known-methods/mixins.ts'
import { hasOwnCode } from '../loadables.ts'
import type { Machine } from '../machine.ts'
import { RubyModule, RubyObject } from '../objects.ts'
import { HOLE, Unresolved, type Value } from '../values.ts'
import { MAX_NESTING } from '../world.ts'
import type { Evaluator } from './evaluate.ts'
import { ownerOf } from './variables.ts'

export const openNamespace: Evaluator<'namespace'> = ({ kind, name, superclass, body }, frame, machine) => {
  const owner = ownerOf(name, frame, machine)
  if (!owner || name.name.includes(HOLE)) return undefined
  const parent = superclass ? machine.world.superclassOf(machine.evaluate(superclass, frame)) : undefined
  if (owner.path !== null) machine.loader.beforeOpening(constantPath(owner.path, name.name))

  // Where the usual platform has this name for another class, the class that stands in for that is no reopening of it.
  const held = machine.world.own(owner, name.name)?.value
  const isAlias = held instanceof RubyModule && held.home?.name !== name.name && held.origin !== 'defined'
  if (isAlias && machine.state.branch?.fallbackIn) return undefined

  const { module, inherits } = reopen(
    machine,
    owner,
    name.name,
    kind,
    parent,
    hasOwnCode(body) || superclass ? 'body' : 'wrapper',
  )
  const { site } = machine.state
  if (parent && inherits) runHook(machine, frame, parent, 'inherited', module)
  const swept = frame.body.hidden === 'all' && site?.hides !== 'none' ? 'all' : undefined
  const hidden = swept ?? (site?.hides === 'none' ? undefined : site?.hides)
  return runBody(body, { definee: module, visibility: 'public', hidden }, frame, machine)
}

/** Finds or makes a class or module, and records that the running statement opens it. */
export function reopen(
  machine: Machine,
  owner: RubyModule,
  name: string,
  kind: 'class' | 'module',
  superclass: RubyModule | undefined,
  role: Opening['role'],
): { module: RubyModule; inherits: boolean } {
  const { world, definer, state } = machine
  const held = world.own(owner, name)?.value
  const existing = held instanceof RubyModule || held instanceof Unresolved ? world.moduleOf(held) : undefined
  if (!existing) machine.spendDefinition('namespace')
  const module = existing ? world.settle(existing, kind, true) : world.create(kind)
  if (!existing) machine.with({ site: null, branch: null }, () => definer.constant(owner, name, module, ''))

  if (module.path === null && state.site && owner.path?.split('::').length === MAX_NESTING - 1) {
    const message = `${name} is left out with all that it holds: namespaces are nested ${MAX_NESTING} levels deep`
    machine.warn({ file: state.site.place.file, line: state.site.place.line, kind: 'limit', message })
  }

  // A file that Ruby would load later may have opened it first, without its superclass.
  const unsettled = module.superclass === world.object || (module.origin === 'core' && !module.openings.length)
  const inherits = superclass?.kind === 'class' && unsettled && module.superclass !== superclass
  if (inherits) module.inherit(superclass)

  const notes = definer.notes(owner)
  const { site } = state
  if (notes && site && !definer.frozen.has(module)) {
    const swept = !site.hides && site.body.hidden === 'all'
    if (module.openings[0]?.role === 'mention') module.openings.shift()
    module.openings.push({ ...notes, nodoc: site.hides ? notes.nodoc : swept, swept, role })
    site.opened = module
    if (owner !== world.object) owner.namespace.mention(site.place)
  }
  return { module, inherits }
}

export const openSingleton: Evaluator<'singleton'> = ({ target, body }, frame, machine) => {
  const value = machine.evaluate(target, frame)
  const object = value instanceof RubyObject ? value : machine.world.moduleOf(value)
  if (!object) return undefined
  const hides = machine.state.site?.hides
  const hidden = hides === 'none' ? undefined : (hides ?? frame.body.hidden)
  return runBody(
    body,
    { definee: object.singleton, visibility: 'public', group: frame.body.group, hidden },
    frame,
    machine,
  )
}

function runBody(statements: Statement[], body: Body, outer: Frame, machine: Machine): Value {
  const { definee } = body
  const frame = { ...outer, self: definee, nesting: [definee, ...outer.nesting], body, locals: new Locals() }
  if (!frame.lexical || !frame.unit.own) return machine.run(statements, frame)
  return machine.with({ site: null }, () => machine.run(statements, frame))
}
