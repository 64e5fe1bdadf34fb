/** Global variables belong to no class. The documented ones are listed with Object's constants, as a group. */
import type { TypeSignature } from '../languages/declaration.ts'
import type { Machine } from './machine.ts'
import { Unresolved } from './values.ts'

const GROUP = 'Global Variables'

/** A gem that sets one of Ruby's own does not define it, and its comment tells why it does so. */
const RUBYS_OWN =
  /^\$(?:\W|\d|_$|std(?:in|out|err)$|(?:DEBUG|VERBOSE|FILENAME|LOAD_PATH|LOADED_FEATURES|PROGRAM_NAME|SAFE|KCODE)$)/

interface Global {
  /** The assigned expression. */
  value?: string
  /** The global that it is another name for. */
  original?: string
  types?: TypeSignature[]
}

/** An assignment counts if it has a comment of its own, and an alias or a signature always. */
export function documentGlobal(machine: Machine, name: string, { value = '', original, types }: Global): void {
  const { world, definer, state } = machine
  const notes = definer.notes(world.object)
  const isMeant = original || types || (notes?.comments.length && !state.site?.madeBy && !RUBYS_OWN.test(name))
  if (!notes || !isMeant || definer.frozen.size > 0) return
  const earlier = world.object.constants.get(name)
  if (earlier) {
    earlier.types ??= types
    return
  }
  machine.spendDefinition('member')
  world.object.mention(notes.place)
  world.object.constants.set(name, {
    value: original ? new Unresolved(original) : undefined,
    notes: { ...notes, group: GROUP },
    visibility: 'public',
    written: value,
    types,
  })
}
