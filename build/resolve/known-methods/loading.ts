/** `require` and what is used to spell its paths. No real file is ever touched: the loader knows only the gems'. */
import { posix } from 'node:path'
import picomatch from 'picomatch'
import { constantPath } from '../../../src/model/paths.ts'
import type { Call, KnownMethod } from '../call.ts'
import { callBlock } from '../evaluate/blocks.ts'
import { nameIn, type Value } from '../values.ts'

const MAX_GLOB = 300

const here = ({ frame }: Call): string => posix.dirname(frame.unit.absolute)

function load({ machine, args }: Call, resolve: (feature: string) => string): Value {
  const feature = nameIn(args[0])
  // What only another platform requires waits for its turn by path.
  if (feature && !machine.state.branch?.fallbackIn) machine.loader.require(resolve(feature))
  return undefined
}

/** A method of File, over paths that are all known. */
function onPaths(name: string, compute: (first: string, ...others: string[]) => string): KnownMethod {
  const handle = ({ args, names: [first, ...others] }: Call): Value =>
    first !== undefined && others.length === args.flat().length - 1 ? compute(first, ...others) : undefined
  return { owner: 'File', singleton: true, names: [name], handle }
}

/** Only the Ruby files that are being read can be found, so no other pattern has a known answer. */
function glob(call: Call): Value {
  const { machine, frame, block, args } = call
  const [pattern = ''] = call.names
  const isSimple =
    pattern.length <= MAX_GLOB && /^\/[^*]*(?:\*[^*]*){0,4}\.rb$/.test(pattern) && !/[[(]|\{.*\{/.test(pattern)
  if (!isSimple || args.length > 1) return undefined
  const { paths } = machine.loader
  machine.spend(paths.length >> 2)
  const fits = picomatch(posix.normalize(pattern), { noextglob: true, nonegate: true })
  const found = paths.filter((path) => fits(path))
  for (const path of block === null ? [] : found) callBlock(machine, frame, block, [path])
  return block === null ? found : null
}

export const LOADING: KnownMethod[] = [
  { owner: 'Kernel', names: ['require', 'load'], handle: (call) => load(call, (feature) => feature) },
  {
    owner: 'Kernel',
    names: ['require_relative'],
    handle: (call) => load(call, (path) => posix.resolve(here(call), path)),
  },
  { owner: 'Kernel', names: ['__dir__'], handle: here },
  {
    owner: 'Kernel',
    names: ['autoload'],
    handle({ machine, receiver, names: [name] }) {
      if (name && receiver.path) machine.loader.announce(constantPath(receiver.path, name))
    },
  },
  { owner: 'Dir', singleton: true, names: ['[]', 'glob'], handle: glob },
  onPaths('basename', (path, suffix) => posix.basename(path, suffix === '.*' ? posix.extname(path) : suffix)),
  onPaths('join', posix.join),
  onPaths('dirname', (path) => posix.dirname(path)),
  onPaths('expand_path', (path, base = '/') => posix.resolve('/', base, path)),
]
