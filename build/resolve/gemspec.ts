/** Works out the constants that a gemspec takes from its gem, with only a few of the gem's files loaded. */
import { posix } from 'node:path'
import { Failure } from '../base/problems.ts'
import type { Statement } from '../languages/ruby/code.ts'
import { readCode } from '../languages/ruby/read.ts'
import { loadParser } from '../languages/syntax/parser.ts'
import type { LoadEvaluator } from '../read/sources/gemspec/constants.ts'
import { ROOT } from '../read/sources/gemspec/methods.ts'
import type { Value as Attribute } from '../read/sources/specification.ts'
import type { KnownMethod } from './call.ts'
import { callBlock } from './evaluate/blocks.ts'
import { runString } from './known-methods/evaluation.ts'
import { KNOWN_METHODS } from './known-methods/known-methods.ts'
import { ownFile } from './loadables.ts'
import { Machine } from './machine.ts'
import { isKnown, nameIn, type Value } from './values.ts'

const GEM = { name: posix.basename(ROOT), requirePaths: ['lib'] }

export const loadEvaluator: LoadEvaluator = async (read) => {
  const parse = await loadParser('ruby')
  const parsed = new Map<string, Statement[]>()
  const statementsOf = (file: string): Statement[] => {
    try {
      if (!parsed.has(file)) parsed.set(file, readCode(parse, read(file) ?? '', { file, line: 1 }))
    } catch (error) {
      // The build warns of a file that is past the parser's limits.
      if (!(error instanceof Failure)) throw error
    }
    return parsed.get(file) ?? []
  }

  return (code, files) => {
    const loadables = files.map((file) => ({ ...ownFile(GEM, file, statementsOf(file)), own: false }))
    const machine = new Machine(GEM.name, loadables, [...KNOWN_METHODS, ...forGemspecs(read)], parse, () => undefined)
    const { world, loader } = machine
    world.bind(world.object, 'ENV', { value: new Map(), notes: null, visibility: 'public', written: '' })
    for (const loadable of loadables) {
      loader.require(loadable.absolute)
      const value = machine.bounded(() => runString(machine, code, machine.topFrame(loadables[0] ?? loadable), 1))
      if (isKnown(value) && attributeOf(value) !== undefined) return attributeOf(value)
    }
    return undefined
  }
}

/** Here the gem's own files can be read, and a version is its text. */
function forGemspecs(read: (file: string) => string | undefined): KnownMethod[] {
  const readFile: KnownMethod['handle'] = ({ names: [path] }) =>
    path && read(posix.relative(ROOT, posix.resolve(ROOT, path)))
  return [
    { owner: 'IO', singleton: true, names: ['read'], handle: readFile },
    { owner: 'Gem::Version', singleton: true, names: ['new', 'create'], handle: ({ args }) => args[0] },
    {
      owner: 'Gem::Specification',
      singleton: true,
      names: ['new'],
      handle: ({ machine, frame, block }) => void callBlock(machine, frame, block, [undefined]),
    },
  ]
}

function attributeOf(value: Value): Attribute {
  if (Array.isArray(value)) return value.map(attributeOf)
  if (value instanceof Map) return new Map([...value].map(([key, item]) => [nameIn(key) ?? '', attributeOf(item)]))
  return value === null ? null : typeof value === 'number' ? String(value) : nameIn(value)
}
