/** Active Support's attribute macros, as its guides document them. */
import type { Call, Effect, KnownMethod } from '../call.ts'
import { ONE_VALUE } from '../entries.ts'
import { callBlock, evalBlock } from '../evaluate/blocks.ts'
import { reopen } from '../evaluate/namespaces.ts'
import { RubyObject } from '../objects.ts'
import { Proc } from '../values.ts'

const READER = { attribute: true, params: [] }
const WRITER = { attribute: true, params: ONE_VALUE }

/** These options are on unless they are turned off. */
const allows = (call: Call, ...options: string[]): boolean => options.every((key) => call.option(key) !== false)

const classAttribute: Effect = (call) => {
  const allowed = (key: string): boolean => allows(call, call.option(key) === null ? 'instance_accessor' : key)
  const predicate = allows(call, 'instance_predicate')
  for (const name of call.names) {
    call.defineSingleton(name, READER)
    call.defineSingleton(`${name}=`, WRITER)
    if (predicate) call.defineSingleton(`${name}?`, { params: [] })
    if (allowed('instance_reader')) call.define(name, READER)
    if (allowed('instance_writer')) call.define(`${name}=`, WRITER)
    if (allowed('instance_reader') && predicate) call.define(`${name}?`, { params: [] })
  }
}

const moduleAttribute: Effect = (call) => {
  for (const name of call.names) {
    if (!call.name.endsWith('writer')) {
      call.defineSingleton(name, READER)
      if (allows(call, 'instance_reader', 'instance_accessor')) call.define(name, READER)
    }
    if (!call.name.endsWith('reader')) {
      call.defineSingleton(`${name}=`, WRITER)
      if (allows(call, 'instance_writer', 'instance_accessor')) call.define(`${name}=`, WRITER)
    }
  }
}

const internalAttribute: Effect = (call) => {
  for (const name of call.names) {
    if (!call.name.endsWith('writer')) call.define(name, READER)
    if (!call.name.endsWith('reader')) call.define(`${name}=`, WRITER)
  }
}

/** `concern` makes a concern of a block, and `concerning` also mixes it in. */
const inlineConcern: Effect = (call) => {
  const { machine, receiver, block } = call
  const [name] = call.names
  if (!name) return
  const { module } = reopen(machine, receiver, name, 'module', undefined, 'body')
  call.send(module, 'extend', [machine.world.at('ActiveSupport::Concern')])
  evalBlock(machine, block, module, module, [module])
  if (call.name === 'concerning') call.send(receiver, call.option('prepend') === true ? 'prepend' : 'include', [module])
}

/** The block is given an object that passes every call on with more options, or runs as that object. */
const withOptions: Effect = ({ machine, frame, self, args: [defaults], block }) => {
  if (!(block instanceof Proc)) return undefined
  const merger = new RubyObject(machine.world.object)
  merger.relay = ({ name, args, block }) => {
    const last = args.at(-1)
    const options = new Map([...(defaults instanceof Map ? defaults : []), ...(last instanceof Map ? last : [])])
    return machine.send(frame, self, name, [...(last instanceof Map ? args.slice(0, -1) : args), options], block)
  }
  return callBlock(machine, frame, block, [merger], block.block.params.length === 0 ? { self: merger } : {})
}

const variants = (...stems: string[]): string[] =>
  stems.flatMap((stem) => ['reader', 'writer', 'accessor'].map((kind) => `${stem}_${kind}`))

export const ACTIVE_SUPPORT: KnownMethod[] = [
  { names: ['class_attribute'], handle: classAttribute },
  { names: variants('mattr', 'cattr', 'thread_mattr', 'thread_cattr'), handle: moduleAttribute },
  { names: ['attr_internal', ...variants('attr_internal')], handle: internalAttribute },
  { owner: 'Kernel', names: ['with_options'], handle: withOptions },
  { names: ['concern', 'concerning'], handle: inlineConcern },
]
