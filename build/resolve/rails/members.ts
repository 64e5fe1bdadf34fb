/** How a model's macro declares the members that its author means by it. */
import type { TypeText } from '../../languages/declaration.ts'
import { valueSignature } from '../../languages/rbs/signature.ts'
import type { Call, Effect } from '../call.ts'
import { type MethodTraits, ONE_VALUE } from '../entries.ts'
import { methodBehind } from '../evaluate/dispatch.ts'
import type { Machine } from '../machine.ts'
import type { RubyModule } from '../objects.ts'

export interface Member extends MethodTraits {
  name: string
  singleton?: boolean
  /** For a member that the macro's comment is not about. */
  text?: string
  /** Rails keeps most in a generated module, so they count as declared only. These it defines on the model. */
  real?: boolean
}

export function accessor(name: string, type?: TypeText, text?: string): Member[] {
  return [
    { name, text, attribute: true, params: [], types: type && [valueSignature('reader', type)] },
    { name: `${name}=`, text, attribute: true, params: ONE_VALUE, types: type && [valueSignature('writer', type)] },
  ]
}

/** Where Rails can be read, its own macro runs first. What that alone defines is its machinery, and is hidden. */
export function declaring(membersOf: (call: Call) => Member[]): Effect {
  const effect: Effect = (call) => {
    const { machine, receiver } = call
    const { site } = machine.state
    const behind = methodBehind(call, effect)
    if (!site || behind?.notes) return behind?.handler?.(call)
    // These come first, since Rails takes options out of the hash that it is given.
    const members = membersOf(call).filter((member) => !isWritten(receiver, member))
    const hidden = { ...site, comments: [], written: [], hides: 'members' as const, outer: null, made: [] }
    machine.with({ site: hidden, budget: null }, () => machine.bounded(() => void behind?.handler?.(call)))
    for (const member of members) declareMember(machine, receiver, member)
  }
  return effect
}

/** What the author has written in the class comes before what Rails generates. */
function isWritten(model: RubyModule, { name, singleton }: Member): boolean {
  const notes = (singleton ? model.singleton : model).methods.get(name)?.notes
  return Boolean(notes && !notes.synthetic && !notes.nodoc)
}

export function declareMember(machine: Machine, model: RubyModule, member: Member): void {
  const { name, singleton, text, real, ...traits } = member
  const { site } = machine.state
  if (!site) return
  const owner = singleton ? model.singleton : model
  const handler = owner.methods.get(name)?.handler
  const comments = text === undefined ? site.comments : [{ text, file: site.place.file, line: site.place.line }]
  const own = text === undefined ? site : { ...site, comments, written: [] }
  machine.with({ site: own }, () => machine.definer.method(owner, name, { params: [], handler, ...traits }))
  const notes = owner.methods.get(name)?.notes
  if (notes && !real) notes.synthetic = true
}
