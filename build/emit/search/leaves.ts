/** The values of the index across gems. */
import { deflateSync, inflateSync } from 'node:zlib'
import { decodeLine, LEAF_OVERLAP, placeOf, type Shard } from '../../../src/model/site-index.ts'
import { Failure } from '../../base/problems.ts'
import type { Run } from './sorting.ts'

/** Immutable values, by the digests of their content. */
export interface Values {
  get(digest: string): Promise<Uint8Array | null>
  put(value: Uint8Array): Promise<string>
}

export type ReadableValues = Pick<Values, 'get'>

/** In characters. A leaf is what a search inflates, so it must stay a matter of a millisecond or two. */
export const LEAF_SIZE = 256 * 1024
const OVERLAP_SIZE = 64 * 1024
const LEAVES_PER_DIRECTORY = 256

export async function writeLeaves(run: Run, values: Values): Promise<{ shards: Shard[]; size: number }> {
  const shards: Shard[] = []
  const waiting: string[] = []
  let waitingSize = 0
  let size = 0
  const writeLeaf = async (): Promise<void> => {
    const own = waiting.splice(0, linesWithin(waiting, LEAF_SIZE))
    const overlap = waiting.slice(0, linesWithin(waiting, OVERLAP_SIZE))
    const value = deflateSync(own.join('\n') + LEAF_OVERLAP + overlap.join('\n'), { level: 3 })
    shards.push([placeOf(decodeLine(own[0] ?? '')), await values.put(value)])
    waitingSize -= own.reduce((sum, line) => sum + line.length, 0)
  }

  for await (const lines of run) {
    for (const line of lines) {
      waiting.push(line)
      waitingSize += line.length
      size += line.length
    }
    while (waitingSize > LEAF_SIZE + 2 * OVERLAP_SIZE) await writeLeaf()
  }
  while (waiting.length > 0) await writeLeaf()
  return { shards, size }
}

/** How many lines it takes to fill a size. */
function linesWithin(lines: string[], size: number): number {
  let count = 0
  for (let filled = 0; filled < size && count < lines.length; count++) filled += lines[count]?.length ?? 0
  return count
}

/** The lines of some leaves, but for those of the dropped gems. */
export async function* readLeaves(
  leaves: Shard[],
  dropped: Set<string>,
  values: ReadableValues,
): AsyncIterable<string[]> {
  for (const [, digest] of leaves) {
    const [own = ''] = inflateSync(await mustGet(digest, values))
      .toString()
      .split(LEAF_OVERLAP)
    const lines = own.split('\n')
    yield dropped.size === 0 ? lines : lines.filter((line) => !dropped.has(decodeLine(line).gem))
  }
}

export async function writeDirectories(leaves: Shard[], values: Values): Promise<Shard[]> {
  const directories: Shard[] = []
  for (let at = 0; at < leaves.length; at += LEAVES_PER_DIRECTORY) {
    const listed = leaves.slice(at, at + LEAVES_PER_DIRECTORY)
    directories.push([listed[0]?.[0] ?? '', await values.put(Buffer.from(JSON.stringify(listed)))])
  }
  return directories
}

export async function readDirectories(directories: Shard[], values: ReadableValues): Promise<Shard[]> {
  const leaves: Shard[] = []
  for (const [, digest] of directories)
    leaves.push(...JSON.parse(new TextDecoder().decode(await mustGet(digest, values))))
  return leaves
}

/** The digest of each gem's indexed release, by the gem's name. */
export type GemList = Map<string, string>

export async function writeGemList(gems: GemList, values: Values): Promise<string | null> {
  if (gems.size === 0) return null
  return values.put(deflateSync(JSON.stringify([...gems.keys()].sort().map((name) => [name, gems.get(name)]))))
}

export async function readGemList(digest: string | null, values: ReadableValues): Promise<GemList> {
  return new Map(digest ? JSON.parse(inflateSync(await mustGet(digest, values)).toString()) : [])
}

/** Part of the previous index is not in the store, so the next one must be made from nothing. */
export class LostValue extends Failure {}

async function mustGet(digest: string, values: ReadableValues): Promise<Uint8Array> {
  const value = await values.get(digest)
  if (!value) throw new LostValue(`The value ${digest} of the search index is not in the store`)
  return value
}
