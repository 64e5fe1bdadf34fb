import type { MethodTraits } from './entries.ts'
import type { Frame } from './frame.ts'
import type { Machine } from './machine.ts'
import { RubyModule, type RubyObject } from './objects.ts'
import { nameIn, type Value } from './values.ts'

/** What a method does when it is called while a gem loads. It may return the call's value. */
// biome-ignore lint/suspicious/noConfusingVoidType: most handlers only define things, and return nothing
export type Effect = (call: Call) => Value | void

/** Methods whose effect is known without reading them. */
export interface KnownMethod {
  names: string[]
  /** The module that has them as instance methods. By default `Module`, so that any class body can call them. */
  owner?: string
  /** True if they are class methods of `owner` instead. */
  singleton?: boolean
  handle: Effect
}

/** A call, with its receiver and arguments evaluated. */
export class Call {
  constructor(
    readonly machine: Machine,
    /** Where it was called from. */
    readonly frame: Frame,
    readonly self: RubyObject,
    readonly name: string,
    readonly args: Value[],
    /** A Proc or a symbol; null if none is given. */
    readonly block: Value,
  ) {}

  /** The class or module that it was called on. At the top level of a file, Object. */
  get receiver(): RubyModule {
    return this.self instanceof RubyModule ? this.self : this.machine.world.object
  }

  /** Those arguments that are symbols or strings known in full, with arrays flattened. */
  get names(): string[] {
    return this.args.flat().flatMap((argument) => nameIn(argument) ?? [])
  }

  /** A keyword argument: null if it is not given, undefined if its value cannot be known. */
  option(key: string): Value {
    const options = this.args.at(-1)
    if (!(options instanceof Map)) return null
    if (options.has(Symbol.for(key))) return options.get(Symbol.for(key))
    return options.has(undefined) ? undefined : null
  }

  /** Defines an instance method of the receiver, documented by the comment above this call. */
  define(name: string, traits: MethodTraits = {}): void {
    this.machine.definer.method(this.receiver, name, traits)
  }

  defineSingleton(name: string, traits: MethodTraits = {}): void {
    this.machine.definer.method(this.self.singleton, name, traits)
  }

  /** Makes another call from the same place. */
  send(receiver: Value, name: string, args: Value[] = [], block: Value = null): Value {
    return this.machine.send(this.frame, receiver, name, args, block)
  }
}
