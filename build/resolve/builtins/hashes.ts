import { callBlock } from '../evaluate/blocks.ts'
import { RubyModule } from '../objects.ts'
import { equal, type Hash, HashWithDefault, isKnown, nameIn, not, toText, truthOf, type Value } from '../values.ts'
import { includes } from './arrays.ts'
import type { Builtin, Given } from './builtins.ts'
import { hashOf } from './enumerables.ts'
import { table } from './table.ts'

/** A key that is not known may be any key. Such a hash has the key `undefined`. */
function has(hash: Hash, key: Value): boolean | undefined {
  if (isKnown(key) && hash.has(key)) return true
  if (hash.has(undefined)) return undefined
  if (typeof key !== 'object' || key instanceof RubyModule) return isKnown(key) ? false : undefined
  return includes([...hash.keys()], key) && undefined
}

function fetch(hash: Hash, key: Value, otherwise: () => Value): Value {
  const present = has(hash, key)
  return present ? hash.get(key) : present === false ? otherwise() : undefined
}

function defaultOf(hash: Hash, { args: [key], machine, frame }: Given): Value {
  if (!(hash instanceof HashWithDefault)) return null
  return hash.block === null ? hash.fallback : callBlock(machine, frame, hash.block, [hash, key])
}

function copyOf(hash: Hash): Hash {
  return merge(hash instanceof HashWithDefault ? new HashWithDefault(hash.fallback, hash.block) : new Map(), [hash])
}

function merge(hash: Hash, others: Value[], settle?: Given['yields']): Hash {
  for (const other of others) {
    if (other instanceof Map)
      for (const [key, value] of [...other])
        hash.set(key, settle && hash.has(key) ? settle(key, hash.get(key), value) : value)
    else hash.set(undefined, undefined)
  }
  return hash
}

function filter(hash: Hash, test: (key: Value, value: Value) => boolean | undefined): Hash {
  const kept: Hash = new Map()
  for (const [key, value] of [...hash]) {
    const truth = test(key, value)
    if (truth !== false) kept.set(truth && key, truth && value)
  }
  return kept
}

const each =
  (part: (pair: [Value, Value]) => Value): Builtin<Hash> =>
  (hash, { yields }) => {
    const parts = [...hash].map(part)
    for (const one of parts) yields?.(one)
    return yields ? hash : parts
  }

export const HASH_METHODS = table<Hash>({
  'each each_pair': each((pair) => pair),
  'each_key keys': each(([key]) => key),
  'each_value values': each(([, value]) => value),
  '[]': (hash, given) => fetch(hash, given.args[0], () => defaultOf(hash, given)),
  fetch: (hash, { args: [key, fallback], yields }) => fetch(hash, key, () => (yields ? yields(key) : fallback)),
  'values_at fetch_values': (hash, { args }) => args.map((key) => fetch(hash, key, () => null)),
  dig: (hash, { args }) =>
    args.reduce(
      (held, key) => (held instanceof Map ? fetch(held, key, () => null) : held === null ? null : undefined),
      hash,
    ),
  'key? has_key? include? member?': (hash, { args }) => has(hash, args[0]),
  '[]= store': (hash, { args: [key, value], machine }) => {
    hash.set(isKnown(key) ? key : undefined, machine.state.branch && hash.has(key) ? undefined : value)
    return value
  },
  delete: (hash, { args: [key], yields }) => {
    const value = fetch(hash, key, () => (yields ? yields(key) : null))
    if (key !== undefined) hash.delete(key)
    return value
  },
  merge: (hash, { args, yields }) => merge(copyOf(hash), args, yields),
  'reverse_merge with_defaults': (hash, { args }) => merge(new Map(), [...args, hash]),
  'merge! update': (hash, { args, yields }) => merge(hash, args, yields),
  'dup clone to_hash': copyOf,
  compare_by_identity: (hash) => hash,
  key: (hash, { args }) => [...hash].find(([, value]) => equal(value, args[0]))?.[0],
  symbolize_keys: (hash) => hashOf([...hash].map(([key, value]) => [nameIn(key) && Symbol.for(toText(key)), value])),
  stringify_keys: (hash) => hashOf([...hash].map(([key, value]) => [toText(key), value])),
  invert: (hash) => new Map([...hash].map(([key, value]) => [isKnown(value) ? value : undefined, key])),
  'select filter': (hash, { yields }) => filter(hash, (key, value) => truthOf(yields?.(key, value))),
  reject: (hash, { yields }) => filter(hash, (key, value) => not(truthOf(yields?.(key, value)))),
  slice: (hash, { args }) => filter(hash, (key) => includes(args, key)),
  except: (hash, { args }) => filter(hash, (key) => not(includes(args, key))),
  compact: (hash) => filter(hash, (_, value) => value !== null),
  transform_keys: (hash, { yields }) => hashOf([...hash].map(([key, value]) => [yields?.(key), value])),
  transform_values: (hash, { yields }) => new Map([...hash].map(([key, value]) => [key, yields?.(value)])),
})
