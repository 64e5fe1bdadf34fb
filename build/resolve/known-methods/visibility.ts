import type { Visibility } from '../../../src/model/registry.ts'
import type { Call, KnownMethod } from '../call.ts'
import type { Body } from '../frame.ts'
import type { Value } from '../values.ts'

/** With no arguments, these set the default of the body that says so. In a method they do nothing. */
function applyTo(call: Call, mode: Body['visibility'], apply: (name: string) => void): Value {
  const { args, frame, receiver, names } = call
  if (args.length === 0 && frame.body.definee === receiver) frame.body.visibility = mode
  for (const name of names) apply(name)
  return args.length > 1 ? args : (args[0] ?? null)
}

const forInstances = (visibility: Visibility): KnownMethod => ({
  owner: 'Kernel',
  names: [visibility],
  handle: (call) => applyTo(call, visibility, (name) => call.machine.definer.restrict(call.receiver, name, visibility)),
})

const forClass = (visibility: Visibility): KnownMethod => ({
  names: [`${visibility}_class_method`],
  handle({ machine, receiver, names }) {
    for (const name of names) machine.definer.restrict(receiver.singleton, name, visibility)
  },
})

function makeModuleFunction({ machine: { definer }, receiver }: Call, name: string): void {
  const { entry, owner } = receiver.findMethod(name) ?? {}
  if (entry && owner === receiver) entry.moduleFunction = true
  if (entry) definer.copy(entry, receiver.singleton, name, { visibility: 'public', moduleFunction: true })
  else definer.method(receiver.singleton, name, { moduleFunction: true })
  definer.restrict(receiver, name, 'private')
}

export const VISIBILITY: KnownMethod[] = [
  forInstances('public'),
  forInstances('protected'),
  forInstances('private'),
  forClass('public'),
  forClass('private'),
  {
    names: ['module_function'],
    handle: (call) => applyTo(call, 'module_function', (name) => makeModuleFunction(call, name)),
  },
]
