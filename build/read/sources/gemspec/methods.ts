/** The few methods of Ruby that gemspecs use to put a name or a version together. */
import { posix } from 'node:path'
import { textOf, type Value } from '../specification.ts'
import { readIfPossible, type Tree } from '../tree.ts'

/** The gemspec stands in this folder, as far as it can tell. */
export const ROOT = '/gem'

const MAX_SEPARATOR_LENGTH = 10
const UNCHANGED = new Set(['freeze', 'dup', 'clone', 'to_s', 'to_a', 'untaint', 'force_encoding'])

export function callOnValue(receiver: Value, name: string, [first]: Value[]): Value {
  if (UNCHANGED.has(name)) return receiver
  const argument = typeof first === 'string' ? first : undefined
  if (receiver instanceof Map) return receiver.get(name === '[]' || name === 'fetch' ? (argument ?? '') : name)
  if (typeof receiver === 'string') {
    if (/^(strip|chomp|rstrip)$/.test(name)) return receiver.trim()
    if (name === 'downcase') return receiver.toLowerCase()
    if (name === 'lines') return receiver.split('\n')
    if (name === 'split') return receiver.trim().split(argument ?? /\s+/)
    if (name === '+' && argument !== undefined) return receiver + argument
  }
  if (Array.isArray(receiver)) {
    if (name === 'compact') return receiver.filter((item) => item !== null)
    if (name === 'first') return receiver[0]
    if (name === '[]') return receiver.at(Number(argument))
    if (name === '+' || name === 'concat') return receiver.concat(first)
    if (name === '<<' || name === 'push') return [...receiver, first]
    const joins = (name === 'join' || name === '*') && (argument?.length ?? 0) <= MAX_SEPARATOR_LENGTH
    if (joins && areStrings(receiver)) return receiver.join(argument ?? '')
  }
  return undefined
}

/** `method` is a path, as in `File.read`. Only the gem's own files can be read. */
export function callOnClass(method: string, args: Value[], tree: Tree): Value {
  const [first, second] = args
  if (typeof first !== 'string') return undefined
  const read = (): string | undefined => {
    const bytes = readIfPossible(tree, posix.relative(ROOT, posix.resolve(ROOT, first)))
    return bytes ? new TextDecoder().decode(bytes) : undefined
  }
  switch (method) {
    case 'Gem::Version.new':
    case 'Gem::Version.create':
    case 'Gem::Requirement.new':
      return args.length > 1 ? args : first
    case 'File.read':
    case 'IO.read':
      return read()
    case 'File.readlines':
      return read()?.split('\n')
    case 'File.dirname':
      return posix.dirname(first)
    case 'File.basename':
      return posix.basename(first, second === '.*' ? posix.extname(first) : textOf(second))
    case 'File.join':
      return areStrings(args) ? posix.join(...args.slice(0, 100)) : undefined
    case 'File.expand_path':
      return posix.resolve(ROOT, textOf(second), first)
    default:
      return undefined
  }
}

function areStrings(values: Value[]): values is string[] {
  return values.every((value) => typeof value === 'string')
}
