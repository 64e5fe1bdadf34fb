/** Reads one stretch of the index across gems. Its reads and its time are bounded, whatever the size of the site. */
import { fromBase64 } from '../model/base64.ts'
import { bytesOf } from '../model/pack.ts'
import { decodeLine, gemIn, keyOf, type Part, type Shard, type SiteLine } from '../model/site-index.ts'
import { SITE } from '../model/stored.ts'
import { earlierLines, earlierParts } from './earlier-index.ts'
import type { Kv } from './kv.ts'
import { readValue } from './records.ts'
import { readSite } from './site.ts'

export interface Lookup {
  /** What the lines start with: the start of a term, or a whole one and a tab. */
  prefix: string
  /** Leaves out the lines before this key. */
  from?: string
  /** Only the lines of these gems, if there are any. */
  gems?: ReadonlySet<string> | null
  accepts?(line: SiteLine): boolean
  /** The most lines to take from each part. */
  limit: number
}

export interface Stretch {
  /** Each part's are in order. */
  lines: SiteLine[]
  /** If it goes on beyond what was read, the key before which nothing is missing. */
  cut: string | null
}

interface Block {
  text: string
  /** Where the next one starts. */
  next: string
}

/**
 * The most blocks of one part that a lookup inflates. The lines of chosen gems lie far apart, so it goes on for those,
 * and furthest while it has less than a page of a whole term.
 */
const BLOCKS = { usual: 3, chosen: 8, sparse: 24 }
const PAGE = 50
const MOST_VALUES = 6
/** Stands after every line. */
const END = '\uffff'

export async function readLines(kv: Kv, lookup: Lookup): Promise<Stretch> {
  const site = await readSite(kv)
  const parts = site ? (site.index ?? earlierParts(site.search)) : []
  const stretches = await Promise.all(parts.map((part) => new Scan(kv, part, lookup, !site?.index).run()))
  const [cut = null] = stretches.flatMap((stretch) => stretch.cut ?? []).sort()
  return { lines: stretches.flatMap(({ lines }) => lines), cut }
}

/** One lookup's way through one part. */
class Scan {
  readonly #kv: Kv
  readonly #part: Part
  readonly #lookup: Lookup
  readonly #isEarlier: boolean
  readonly #superseded: Set<string>
  readonly #lines: SiteLine[] = []
  #blocks = 0
  #values = 0

  constructor(kv: Kv, part: Part, lookup: Lookup, isEarlier: boolean) {
    this.#kv = kv
    this.#part = part
    this.#lookup = lookup.gems?.size ? lookup : { ...lookup, gems: null }
    this.#isEarlier = isEarlier
    this.#superseded = new Set(part.superseded)
  }

  async run(): Promise<Stretch> {
    for await (const { text, next } of this.#blocksIn(this.#part.shards, this.#part.depth, END)) {
      const cut = this.#take(`\n${text}\n`)
      if (cut) return { lines: this.#lines, cut }
      if (!next.startsWith(this.#lookup.prefix)) break
      if (!this.#mayGoOn(next)) return { lines: this.#lines, cut: next }
    }
    return { lines: this.#lines, cut: null }
  }

  #mayGoOn(next: string): boolean {
    const { gems, prefix } = this.#lookup
    const found = this.#lines.length
    const isSparse = gems && found < PAGE && next.startsWith(`${prefix.trimEnd()}\t`)
    const most = isSparse ? BLOCKS.sparse : gems && found < gems.size ? BLOCKS.chosen : BLOCKS.usual
    return ++this.#blocks < most && this.#values < MOST_VALUES
  }

  /** Gives the key of the first line for which there was no room. */
  #take(text: string): string | null {
    const { prefix, from = '', gems, accepts, limit } = this.#lookup
    const sought = `\n${prefix}`
    for (let start = text.indexOf(sought); start >= 0 && text.startsWith(sought, start); ) {
      const end = text.indexOf('\n', start + 1)
      const whole = text.slice(start + 1, end)
      start = end
      const gem = gemIn(whole)
      if (whole < from || (gems && !gems.has(gem)) || this.#superseded.has(gem)) continue
      const line = decodeLine(whole)
      if (accepts && !accepts(line)) continue
      if (this.#lines.length === limit) return keyOf(line)
      this.#lines.push(line)
    }
    return null
  }

  async *#blocksIn(shards: Shard[], depth: number, end: string): AsyncIterable<Block> {
    for (const [at, [first, content]] of shards.entries()) {
      const next = shards[at + 1]?.[0] ?? end
      if (!this.#mayHold(first, next)) continue
      if (depth === 0) {
        yield { text: await inflated(fromBase64(content)), next }
        continue
      }
      this.#values++
      const value = new Uint8Array(await readValue(this.#kv, SITE, content))
      if (this.#isEarlier && depth === 1) yield { text: earlierLines(await inflated(value), this.#lookup.prefix), next }
      else yield* this.#blocksIn(JSON.parse(new TextDecoder().decode(value)), depth - 1, next)
    }
  }

  #mayHold(first: string, next: string): boolean {
    const { prefix, from = prefix, gems } = this.#lookup
    if (next <= from || first > prefix + END) return false
    if (!gems) return true
    // Lines of one term and rank are in the order of their gems.
    const shared = first.slice(0, first.lastIndexOf('\t') + 1)
    if (this.#isEarlier || !shared || !next.startsWith(shared)) return true
    const [least, most] = [first.slice(shared.length), next.slice(shared.length)]
    return [...gems].some((gem) => least <= gem && gem <= most)
  }
}

async function inflated(bytes: Uint8Array): Promise<string> {
  return new TextDecoder().decode(await bytesOf({ name: '', bytes, deflated: true }))
}
