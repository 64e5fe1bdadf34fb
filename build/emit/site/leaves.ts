/** Cuts sorted lines into the tree of values that is one part of the index across gems, and reads them back. */
import { deflateSync, inflateSync } from 'node:zlib'
import { decodeLine, gemIn, keyOf, type Part, type Shard } from '../../../src/model/site-index.ts'
import type { Run } from './sorting.ts'
import type { Values } from './values.ts'

/** In characters of lines. A lookup inflates a few blocks, so each must be a small fraction of a millisecond. */
const BLOCK_SIZE = 40 * 1024
/** In bytes as stored. Large enough that merging takes few writes. */
const LEAF_BYTES = 160 * 1024
/** A leaf does not end within this much of a term's start, so the best lines of a term take one read. */
const HEAD_SIZE = 3 * BLOCK_SIZE
const SHARDS_PER_DIRECTORY = 256
const LEAVES_AT_ONCE = 64

export const packLines = (lines: string[]): string => deflateSync(lines.join('\n'), { level: 3 }).toString('base64')
export const unpackLines = (packed: string): string[] =>
  inflateSync(Buffer.from(packed, 'base64')).toString().split('\n')

/** Looks lines up among packed ones. */
export function unpacking(packed: Map<string, string>): (key: string) => string[] | undefined {
  return (key) => (packed.has(key) ? unpackLines(packed.get(key) ?? '') : undefined)
}

interface Block {
  first: string
  lines: string[]
  size: number
  mayStartLeaf: boolean
}

export async function writePart(run: Run, values: Values): Promise<Part> {
  const leaves: Shard[] = []
  let blocks: Shard[] = []
  let [bytes, size] = [0, 0]
  for await (const block of blocksOf(run)) {
    if (bytes >= LEAF_BYTES && block.mayStartLeaf) {
      leaves.push(await writeShards(blocks, values))
      ;[blocks, bytes] = [[], 0]
    }
    const packed = packLines(block.lines)
    blocks.push([block.first, packed])
    bytes += packed.length
    size += block.size
  }
  if (blocks.length > 0) leaves.push(await writeShards(blocks, values))
  if (leaves.length <= SHARDS_PER_DIRECTORY) return { shards: leaves, depth: 1, size, superseded: [] }

  const directories: Shard[] = []
  while (leaves.length > 0) directories.push(await writeShards(leaves.splice(0, SHARDS_PER_DIRECTORY), values))
  return { shards: directories, depth: 2, size, superseded: [] }
}

async function writeShards(shards: Shard[], values: Values): Promise<Shard> {
  return [shards[0]?.[0] ?? '', await values.put(shards)]
}

async function* blocksOf(run: Run): AsyncIterable<Block> {
  let block: Block | undefined
  let [term, sizeOfTerm] = ['\n', 0]
  for await (const lines of run) {
    for (const line of lines) {
      if (!line.startsWith(term)) [term, sizeOfTerm] = [line.slice(0, line.indexOf('\t') + 1), 0]
      // A block waits a while for its last term to end.
      if (!block || block.size >= (sizeOfTerm === 0 ? 1 : 1.25) * BLOCK_SIZE) {
        if (block) yield block
        const first = sizeOfTerm === 0 ? term.slice(0, -1) : keyOf(decodeLine(line))
        block = { first, lines: [], size: 0, mayStartLeaf: sizeOfTerm === 0 || sizeOfTerm > HEAD_SIZE }
      }
      block.lines.push(line)
      block.size += line.length
      sizeOfTerm += line.length
    }
  }
  if (block) yield block
}

/** The lines of a part that still hold. */
export async function* readPart(part: Part, values: Values): AsyncIterable<string[]> {
  const superseded = new Set(part.superseded)
  const leaves = await leavesOf(part, values)
  while (leaves.length > 0) {
    for (const [, packed] of (await values.get<Shard[]>(leaves.splice(0, LEAVES_AT_ONCE))).flat()) {
      const lines = unpackLines(packed)
      yield superseded.size === 0 ? lines : lines.filter((line) => !superseded.has(gemIn(line)))
    }
  }
}

export const digestsOf = (shards: Shard[]): string[] => shards.map(([, digest]) => digest)

export async function leavesOf({ shards, depth }: Pick<Part, 'shards' | 'depth'>, values: Values): Promise<string[]> {
  return digestsOf(depth === 1 ? shards : (await values.get<Shard[]>(digestsOf(shards))).flat())
}
