import type { PackEntry } from '../../src/model/pack.ts'
import type { Registry } from '../../src/model/registry.ts'
import { contentsMarkdown, markdownAddress, ROOT_MARK, releaseMarkdownInPieces } from '../../src/prose/pages.ts'
import { compressedEntry, plainEntry } from './packs.ts'

const MIB = 1024 * 1024

/** `/llms.txt` and `/llms-full.txt` speak of a whole release, which is more than one request may read. */
export function llmsEntries(registry: Registry): PackEntry[] {
  const contents = contentsMarkdown(registry, (address) => ROOT_MARK + markdownAddress(address))
  const full = Buffer.concat(Array.from(releaseMarkdownInPieces(registry), (piece) => Buffer.from(piece)))
  // Inflating a long text would spend a request's CPU, so that is stored as it is while it fits in a KV value.
  const fullEntry = full.length > MIB && full.length < 24 * MIB ? plainEntry : compressedEntry
  return [compressedEntry('llms', 'contents', contents), fullEntry('llms', 'full', full)]
}
