/** A list, or a header of macros and tables, need not mention Ruby. It is read when a file that does includes it. */
import { posix } from 'node:path'
import type { Warn } from '../../base/problems.ts'
import type { NativeFile } from '../declaration.ts'
import { readUnit, type Unit } from './unit.ts'

/** A file that is larger, and does not mention Ruby, is a library and no list. */
const MAX_LIST = 500_000
const MAX_INCLUDED_TOKENS = 1_000_000
const MAX_DEPTH = 16

export function readUnits(wanted: NativeFile[], all: NativeFile[], warn: Warn): Unit[] {
  const lists = all.filter(({ text }) => text.length <= MAX_LIST)
  const byName = new Map(lists.toReversed().map((each) => [posix.basename(each.file), each]))
  const units = new Map<NativeFile, Unit | undefined>()
  let tokens = 0

  function read(source: NativeFile | undefined, depth = 0): Unit | undefined {
    if (!source || units.has(source)) return source && units.get(source)
    // A file that includes itself finds nothing there.
    units.set(source, undefined)
    const unit = readUnit(source.file, source.text, (name) => {
      const list = depth < MAX_DEPTH ? read(byName.get(name), depth + 1) : undefined
      tokens += list?.code.length ?? 0
      if (!list || tokens <= MAX_INCLUDED_TOKENS) return list
      warn({ file: source.file, line: 1, kind: 'limit', message: `left out: ${name}, since too much is included` })
      return undefined
    })
    units.set(source, unit)
    return unit
  }

  for (const unit of wanted.map((source) => read(source)))
    for (const name of unit?.includes ?? []) read(byName.get(name))
  return [...units.values()].filter((unit) => unit !== undefined)
}
